using System.Diagnostics;
using System.Diagnostics.Metrics;

namespace D2DActors.Grains.Telemetry;

/// <summary>
/// Every metric and span of the product. They cost next to nothing while nobody listens. None has a label for a
/// pair or a run, so the number of series is the same for ten pairs and a million.
/// </summary>
internal static class Instruments
{
    public const string Name = "D2DActors";

    public static readonly Meter Meter = new(Name);

    /// <summary>Spans are named run, batch, checkpoint and recovery.</summary>
    public static readonly ActivitySource Spans = new(Name);

    private static readonly InstrumentAdvice<double> SecondBuckets = new()
    {
        HistogramBucketBoundaries = [1e-5, 3e-5, 1e-4, 3e-4, 1e-3, 3e-3, 0.01, 0.03, 0.1, 0.3, 1, 3, 10, 30],
    };

    public static readonly Counter<long> Slots = Meter.CreateCounter<long>(
        "d2d.slots", "{slot}", "Slots emulated, warm-up included.");

    public static readonly Histogram<double> SlotSeconds =
        Meter.CreateHistogram("d2d.slot.duration", "s", "Wall time of one slot.", tags: null, SecondBuckets);

    public static readonly Histogram<double> BarrierWaitSeconds =
        Meter.CreateHistogram(
            "d2d.barrier.wait",
            "s",
            "Wall time for which the root barrier waits for the others.",
            tags: null,
            SecondBuckets);

    public static readonly Gauge<double> InterferenceQueue =
        Meter.CreateGauge<double>(
            "d2d.interference_queue", unit: null, "Z, the virtual interference queue, in the latest slot.");

    public static readonly Counter<long> Recoveries = Meter.CreateCounter<long>(
        "d2d.recoveries", "{recovery}", "Rollbacks to a checkpoint.");

    public static readonly Counter<long> ClusterRecoveries =
        Meter.CreateCounter<long>(
            "d2d.cluster.recoveries",
            "{recovery}",
            "Faults after which a coordinator found the cluster healthy again.");

    public static readonly Histogram<double> CheckpointSeconds =
        Meter.CreateHistogram(
            "d2d.checkpoint.duration", "s", "Wall time to take and write one checkpoint.", tags: null, SecondBuckets);

    private static readonly Counter<long> AirMessages = Meter.CreateCounter<long>(
        "d2d.air.messages", "{message}", "Messages on the emulated air.");

    private static readonly Counter<long> GrainCalls = Meter.CreateCounter<long>(
        "d2d.grain.calls", "{call}", "Grain calls made by emulations.");

    /// <summary>Adds the air messages since the last call.</summary>
    public static void AddAirMessages(long uplink, long downlink, long contention)
    {
        AirMessages.Add(uplink, new KeyValuePair<string, object?>("kind", "uplink"));
        AirMessages.Add(downlink, new KeyValuePair<string, object?>("kind", "downlink"));
        AirMessages.Add(contention, new KeyValuePair<string, object?>("kind", "contention"));
    }

    /// <summary>
    /// Adds the grain calls since the last call: all of them, and those among them that went to another silo.
    /// </summary>
    public static void AddGrainCalls(long all, long crossSilo)
    {
        GrainCalls.Add(all - crossSilo, new KeyValuePair<string, object?>("route", "local"));
        GrainCalls.Add(crossSilo, new KeyValuePair<string, object?>("route", "cross_silo"));
    }
}
