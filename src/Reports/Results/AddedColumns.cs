using System.Collections.Immutable;

namespace D2DActors.Reports.Results;

/// <summary>
/// The quantities of real devices and real places, as the CSV files of comparisons and sweeps name them. They come
/// after all other columns, which users' scripts may read by position.
/// </summary>
internal static class AddedColumns
{
    /// <summary>A value is null where a run has no such quantity.</summary>
    public static ImmutableArray<(string Name, Func<Summary, double?> Of)> All { get; } =
    [
        ("data_collision_fraction", run => run.DataCollisionFraction ?? 0),
        ("unused_grant_fraction", run => run.UnusedGrantFraction ?? 0),
        ("senders_per_slot", run => run.SendersPerSlot ?? SuccessFraction(run)),
        ("active_pairs_mean", run => run.ActivePairsMean),
        ("dropped_rate", run => run.DroppedRate),
        ("packets_offered", run => run.Packets?.Offered),
        ("packets_delivered", run => run.Packets?.Delivered),
        ("packets_dropped", run => run.Packets?.Dropped),
        ("packets_late", run => run.Packets?.Late),
        ("delay_slots_mean", run => run.DelaySlots?.Mean),
        ("delay_slots_p50", run => run.DelaySlots?.P50),
        ("delay_slots_p95", run => run.DelaySlots?.P95),
        ("delay_slots_p99", run => run.DelaySlots?.P99),
        ("sum_rate_mbps", run => run.SumRateMbps),
        ("mean_delay_ms", run => run.MeanDelayMs),
        ("delay_ms_mean", run => run.DelayMs?.Mean),
        ("delay_ms_p50", run => run.DelayMs?.P50),
        ("delay_ms_p95", run => run.DelayMs?.P95),
        ("delay_ms_p99", run => run.DelayMs?.P99),
        ("interference_mean_dbm", run => run.InterferenceMeanDbm),
        ("interference_peak_dbm", run => run.InterferencePeakDbm),
        ("sinr_db_p5", run => run.SinrDb?.P5),
        ("sinr_db_p50", run => run.SinrDb?.P50),
        ("sinr_db_p95", run => run.SinrDb?.P95),
        ("mean_power", run => run.MeanPower ?? ((run.SendersPerSlot ?? SuccessFraction(run)) / run.Pairs)),
        ("mean_power_dbm", run => run.MeanPowerDbm),
        ("bits_per_joule", run => run.BitsPerJoule),
        ("weighted_sum_rate", run => run.WeightedSumRate),
        .. ChannelUseSummary.Parts.Select(part => (
            $"channel_uses_{part.Name}",
            (Func<Summary, double?>)(run => run.ChannelUses is { } uses ? part.Of(uses) : null))),
        ("channel_uses_counted", run => run.ChannelUses is { } uses ? uses.Counted ? 1 : 0 : null),
    ];

    /// <summary>For a result of release 1.0.0, in which every other slot had one sender.</summary>
    private static double SuccessFraction(Summary run) =>
        Math.Round((1 - run.CollisionFraction - run.IdleFraction) * run.Slots) / run.Slots;
}
