using System.Collections.Immutable;
using D2DActors.Model.Scheduling;

namespace D2DActors.Model.Results;

/// <summary>
/// What a run measured after its warm-up. It depends on the scenario alone, never on the engine.
/// Rates are in nats per channel use.
/// </summary>
public sealed record RunResult
{
    /// <summary>The slots that the warm-up took.</summary>
    public required long Warmup { get; init; }

    /// <summary>The delivered rate of all pairs together.</summary>
    public required Estimate SumRate { get; init; }

    public required double AdmittedRate { get; init; }

    /// <summary>Σ U(delivered rate); −∞ when a pair with an α-fair utility, α ≥ 1, delivered nothing.</summary>
    public required double Utility { get; init; }

    /// <summary>Jain's index of the delivered rates; 1 when nothing was delivered.</summary>
    public required double Fairness { get; init; }

    /// <summary>The mean backlog of a pair.</summary>
    public required double QueueMean { get; init; }

    /// <summary>How long data stays in Q until it is sent or dropped, by Little's law; null if none was sent.</summary>
    public required double? MeanDelaySlots { get; init; }

    public required Estimate Interference { get; init; }

    public required double InterferencePeak { get; init; }

    public required double CollisionFraction { get; init; }

    public required double IdleFraction { get; init; }

    public required AirUse Air { get; init; }

    /// <summary>Present for <c>cads-uniform</c>, if any observed slot had a winner.</summary>
    public required WeightShare? WeightShare { get; init; }

    /// <summary>16 hex digits: a hash of every slot's winner and Z, and of the final queues.</summary>
    public required string Fingerprint { get; init; }

    /// <summary>What to check before trusting the result, each with what to change.</summary>
    public required ImmutableArray<string> Warnings { get; init; }

    public required ImmutableArray<PairResult> Pairs { get; init; }

    /// <summary>At most about 1,024 points over the whole run, warm-up included.</summary>
    public required ImmutableArray<SeriesPoint> Series { get; init; }

    /// <summary>The share of slots in which two or more pairs sent data, and none delivered.</summary>
    public double DataCollisionFraction { get; init; }

    /// <summary>The share of slots whose chosen pair missed its grant, had no data, or was above ν.</summary>
    public double UnusedGrantFraction { get; init; }

    /// <summary>The mean number of pairs that send data in a slot.</summary>
    public double SendersPerSlot { get; init; }

    /// <summary>The mean number of pairs that are on.</summary>
    public double MeanActivePairs { get; init; }

    /// <summary>The backlog that pairs gave up when they left, per slot.</summary>
    public double DroppedRate { get; init; }

    /// <summary>
    /// The power of a pair's data as a share of full power, over all pairs and slots, silent ones too.
    /// </summary>
    public double MeanPower { get; init; }

    /// <summary>
    /// With a layout, what was delivered over the energy that the senders radiated; null if none sent.
    /// </summary>
    public double? BitsPerJoule { get; init; }

    /// <summary>With fixed weights, Σ w·(delivered rate).</summary>
    public double? WeightedSumRate { get; init; }

    /// <summary>
    /// Under <c>control.cost: radio</c>, the means per slot. They sum to bandwidth × duration: where control asks for
    /// more than a slot, its parts are cut alike.
    /// </summary>
    public ChannelUses? ChannelUses { get; init; }

    /// <summary>Null for sources that always have data.</summary>
    public PacketResult? Packets { get; init; }

    /// <summary>With gains between the pairs, the SINR of the transmissions; null if there were none.</summary>
    public Distribution? SinrDb { get; init; }

    /// <summary>
    /// With gains between the pairs, or sub-channels, the pairs that sent in the last slot, counted from 0.
    /// </summary>
    public ImmutableArray<int> LastSenders { get; init; } = [];

    /// <summary>The same pairs, with their powers and sub-channels.</summary>
    public ImmutableArray<Assignment> LastAllocation { get; init; } = [];
}

/// <summary>A mean and the half-width of its 95% interval, which is null when the run has too few slots.</summary>
public readonly record struct Estimate(double Mean, double? HalfWidth);

/// <summary>Means per slot of what real radios would send.</summary>
/// <param name="Uplink">Reports to the eNB.</param>
/// <param name="Downlink">Broadcasts, grants and answers from the eNB.</param>
/// <param name="Contention">One-bit signals.</param>
/// <param name="UplinkBits">The bits of the reports.</param>
/// <param name="DownlinkBits">The bits from the eNB.</param>
/// <param name="DataAirtime">The share of a slot that the scheduler leaves for data, used or not.</param>
/// <param name="UsedAirtime">The share of all time in which data was sent.</param>
/// <param name="Probes">Rounds of a multi-round search; 0 for other schedulers.</param>
public sealed record AirUse(
    double Uplink,
    double Downlink,
    double Contention,
    double UplinkBits,
    double DownlinkBits,
    double DataAirtime,
    double UsedAirtime,
    double Probes)
{
    public double Messages => Uplink + Downlink + Contention;

    public double Bits => UplinkBits + DownlinkBits + Contention;
}

/// <summary>How close contention came to the best weight, in the slots that the observer sampled.</summary>
/// <param name="Beta">β: in slots with a winner, the share of the best weight lost by picking another pair.</param>
/// <param name="Share">
/// Σ airtime·(winner's weight) over Σ best weight, in all sampled slots. α bounds it from below.
/// </param>
/// <param name="Slots">How many slots were sampled.</param>
public sealed record WeightShare(double Beta, double Share, long Slots);

/// <summary>One pair's means per slot, and the number of slots in which it sent.</summary>
public readonly record struct PairResult(
    double Rate, double AdmittedRate, double QueueMean, double Interference, long Wins)
{
    /// <summary>As a share of full power, over all slots.</summary>
    public double MeanPower { get; init; }
}

/// <summary>
/// The queues at the start of <paramref name="Slot"/>, and means over the slots since the point before.
/// </summary>
public readonly record struct SeriesPoint(
    long Slot, double QueueMean, double InterferenceQueue, double SumRate, double Interference);
