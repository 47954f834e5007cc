using D2DActors.Reports.Files;
using D2DActors.Reports.Results;

namespace D2DActors.Reports.Comparisons;

/// <summary>comparison.csv: a row per run with every digit. Columns are named as the keys of summary.json.</summary>
internal static class ComparisonCsv
{
    public const string FileName = "comparison.csv";

    public static void Write(string folder, Comparison comparison)
    {
        (string Name, Func<Summary, object?> Cell)[] columns =
        [
            ("scheduler", run => run.Scheduler),
            ("pairs", run => run.Pairs),
            ("report_cost", run => Comparison.IsDistributed(run.Scheduler) || run.Tariff is not null
                ? null
                : comparison.Find(run.Scheduler, run.Pairs)!.Scenario.ReportCost),
            ("slots", run => run.Slots),
            ("warmup", run => run.Warmup),
            ("seed", run => run.Seed),
            ("sum_rate", run => run.SumRate),
            ("sum_rate_ci95", run => run.Ci95.SumRate),
            ("share_of_centralized", run => comparison.ShareOf(Comparison.Centralized, run)),
            ("against_paid", run => AgainstPaid(comparison, run)),
            ("share_of_optimum", run => run.Optimum?.RateShare),
            ("admitted_rate", run => run.AdmittedRate),
            ("utility", run => run.Utility ?? double.NegativeInfinity),
            ("utility_gap", run => run.Optimum?.UtilityGap),
            ("fairness", run => run.Fairness),
            ("queue_mean", run => run.QueueMean),
            ("mean_delay_slots", run => run.MeanDelaySlots),
            ("interference_mean", run => run.InterferenceMean),
            ("interference_mean_ci95", run => run.Ci95.InterferenceMean),
            ("interference_peak", run => run.InterferencePeak),
            ("collision_fraction", run => run.CollisionFraction),
            ("idle_fraction", run => run.IdleFraction),
            ("messages_per_slot", run => run.Air.MessagesPerSlot),
            ("uplink_per_slot", run => run.Air.UplinkPerSlot),
            ("downlink_per_slot", run => run.Air.DownlinkPerSlot),
            ("contention_per_slot", run => run.Air.ContentionPerSlot),
            ("bits_per_slot", run => run.Air.BitsPerSlot),
            ("uplink_bits_per_slot", run => run.Air.UplinkBitsPerSlot),
            ("downlink_bits_per_slot", run => run.Air.DownlinkBitsPerSlot),
            ("probes_per_slot", run => run.Air.ProbesPerSlot),
            ("data_airtime", run => run.Air.DataAirtime),
            ("beta", run => run.WeightShare?.Beta),
            ("weight_share", run => run.WeightShare?.Share),
            ("alpha_bound", run => run.WeightShare?.Alpha),
            ("grain_calls", run => run.Runtime.GrainCalls),
            ("cross_silo_calls", run => run.Runtime.CrossSiloCalls),
            ("seconds", run => run.Runtime.Seconds),
            ("fingerprint", run => run.Fingerprint),
            .. AddedColumns.All.Select(added => (added.Name, (Func<Summary, object?>)(run => added.Of(run)))),
            ("share_of_max_weight", run =>
                comparison.HasMaxWeight ? comparison.ShareOf(Comparison.MaxWeight, run) : null),
            ("share_of_free", run =>
                RowName.Of(comparison.Baseline).IsFree ? comparison.ShareOf(comparison.Baseline, run) : null),
        ];
        CsvFile.Write(
            Path.Combine(folder, FileName),
            columns.Select(column => column.Name),
            comparison.Summaries.Select(run => columns.Select(column => column.Cell(run))));
    }

    private static string? AgainstPaid(Comparison comparison, Summary run) =>
        comparison.BestPaid(run.Pairs) is not { } paid || paid.Name == run.Scheduler || run.DeclaresCost
            ? null
            : comparison.Find(run.Scheduler, run.Pairs)!.Score.Against(paid.Score) switch
            {
                Standing.Above => "ahead",
                Standing.Below => "behind",
                _ => "undecided",
            };
}
