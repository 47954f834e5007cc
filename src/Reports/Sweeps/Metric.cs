using System.Collections.Immutable;
using D2DActors.Reports.Figures;
using D2DActors.Reports.Results;
using D2DActors.Reports.Text;

namespace D2DActors.Reports.Sweeps;

/// <summary>A measured column of a sweep's tables, named as in summary.json.</summary>
/// <param name="Of">NaN where a run has no such value.</param>
/// <param name="HalfWidthOf">Of the interval that a single run gives, for the metrics that have one.</param>
internal sealed record Metric(string Name, Func<Summary, double> Of, Func<Summary, double?>? HalfWidthOf = null)
{
    public static Metric SumRate { get; } = new("sum_rate", run => run.SumRate, run => run.Ci95.SumRate);

    public static Metric Utility { get; } = new("utility", run => run.Utility ?? double.NegativeInfinity);

    public static Metric Backlog { get; } = new("queue_mean", run => run.QueueMean);

    public static Metric Interference { get; } = new(
        "interference_mean", run => run.InterferenceMean, run => run.Ci95.InterferenceMean);

    public static Metric Messages { get; } = new("messages_per_slot", run => run.Air.MessagesPerSlot);

    /// <summary>The columns before those of real devices and real places.</summary>
    public static ImmutableArray<Metric> Basic { get; } =
    [
        SumRate,
        new("admitted_rate", run => run.AdmittedRate),
        Utility,
        new("fairness", run => run.Fairness),
        Backlog,
        new("mean_delay_slots", run => run.MeanDelaySlots ?? double.NaN),
        Interference,
        new("interference_peak", run => run.InterferencePeak),
        new("collision_fraction", run => run.CollisionFraction),
        new("idle_fraction", run => run.IdleFraction),
        new("uplink_per_slot", run => run.Air.UplinkPerSlot),
        new("downlink_per_slot", run => run.Air.DownlinkPerSlot),
        new("contention_per_slot", run => run.Air.ContentionPerSlot),
        Messages,
        new("bits_per_slot", run => run.Air.BitsPerSlot),
        new("data_airtime", run => run.Air.DataAirtime),
    ];

    public static ImmutableArray<Metric> Added { get; } =
        [.. AddedColumns.All.Select(column => new Metric(column.Name, run => column.Of(run) ?? double.NaN))];

    public static ImmutableArray<Metric> All { get; } = [.. Basic, .. Added];

    public static Metric Mbps { get; } = Named("sum_rate_mbps");

    public static Metric PacketDelay { get; } = Named("delay_slots_mean");

    public static Metric PacketDelayP99 { get; } = Named("delay_slots_p99");

    public static Metric WeightedSumRate { get; } = Named("weighted_sum_rate");

    /// <summary>Those that a report may show, each with its axis.</summary>
    public static ImmutableArray<(Metric Metric, FigureAxis Axis)> Shown { get; } =
    [
        (SumRate, new FigureAxis("Sum rate", Units.Rate)),
        (Backlog, new FigureAxis("Backlog", Units.Backlog)),
        (Interference, new FigureAxis("Mean interference", Units.Interference)),
        (Messages, new FigureAxis("Air messages", "per slot")),
        (Mbps, new FigureAxis("Sum rate", Units.Mbps)),
        (PacketDelay, new FigureAxis("Mean packet delay", "slots") { IsLogarithmic = true }),
        (PacketDelayP99, new FigureAxis("99th percentile of delay", "slots") { IsLogarithmic = true }),
        (WeightedSumRate, new FigureAxis("Weighted sum rate", Units.Rate)),
        (Named("mean_power_dbm"), new FigureAxis("Mean power", "dBm")),
        (Named("bits_per_joule"), new FigureAxis("Energy efficiency", Units.BitsPerJoule)),
    ];

    /// <summary>Whether it is worth a column or a plot of these cells.</summary>
    public bool IsIn(IEnumerable<CellMeans> cells) =>
        Basic.Contains(this) || cells.Any(means => double.IsFinite(means[this].Mean));

    private static Metric Named(string name) => Added.Single(metric => metric.Name == name);
}
