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

    public static ImmutableArray<Metric> All { get; } =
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

    /// <summary>Those that a report shows, each with its axis.</summary>
    public static ImmutableArray<(Metric Metric, FigureAxis Axis)> Shown { get; } =
    [
        (SumRate, new FigureAxis("Sum rate", Units.Rate)),
        (Backlog, new FigureAxis("Backlog", Units.Backlog)),
        (Interference, new FigureAxis("Mean interference", Units.Interference)),
        (Messages, new FigureAxis("Air messages", "per slot")),
    ];
}
