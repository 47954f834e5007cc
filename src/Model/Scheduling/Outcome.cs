namespace D2DActors.Model.Scheduling;

/// <summary>What came of one slot's bids.</summary>
/// <param name="Kind">How contention ended.</param>
/// <param name="Winner">The pair that sends; <see cref="Nobody"/> unless the kind is success.</param>
/// <param name="Airtime">The share of the slot that is left for data.</param>
/// <param name="Air">What real radios would have sent.</param>
/// <param name="Memory">Comes back in the next slot's broadcast.</param>
public readonly record struct Outcome(
    OutcomeKind Kind, int Winner, double Airtime, AirCount Air, SchedulerMemory Memory = default)
{
    public const int Nobody = -1;

    /// <summary>Whether the pairs took turns in an order that they had to tell each other.</summary>
    internal bool IsSorted { get; init; }

    /// <summary>Whether a tone was cut down to the power of data.</summary>
    internal bool HasCutTones { get; init; }

    /// <summary>The outcome on a channel where one signal wins and two or more collide.</summary>
    public static Outcome OfSignals(ReadOnlySpan<Bid> signals, double airtime, AirCount air) => signals.Length switch
    {
        0 => new(OutcomeKind.Idle, Nobody, airtime, air),
        1 => new(OutcomeKind.Success, signals[0].Pair, airtime, air),
        _ => new(OutcomeKind.Collision, Nobody, airtime, air),
    };
}

/// <summary>
/// Messages on the air. They have nothing to do with grain calls, which are the cost of emulating them.
/// </summary>
/// <param name="Uplink">Reports to the eNB.</param>
/// <param name="UplinkBits">Their bits in all.</param>
/// <param name="Downlink">Broadcasts, grants and answers from the eNB.</param>
/// <param name="DownlinkBits">Their bits in all.</param>
/// <param name="Signals">Contention signals of one bit each.</param>
/// <param name="Probes">Rounds of a multi-round search.</param>
public readonly record struct AirCount(
    long Uplink, long UplinkBits, long Downlink, long DownlinkBits, long Signals, long Probes = 0)
{
    /// <summary>The broadcast of Z, with N if the eNB sends it, and some signals.</summary>
    public static AirCount OfContention(Nodes.Protocol protocol, long signals) =>
        new(0, 0, 1, protocol.BroadcastValues * protocol.BitsPerValue, signals);
}

/// <summary>
/// Two numbers that every node can work out from what it has heard, such as a common threshold. They start at 0.
/// </summary>
public readonly record struct SchedulerMemory(double First, double Second);
