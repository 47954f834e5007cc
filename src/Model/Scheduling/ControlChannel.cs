using D2DActors.Model.Nodes;

namespace D2DActors.Model.Scheduling;

/// <summary>
/// The control messages of one slot. A scheduler sends its messages here, and they are counted as they are sent.
/// </summary>
internal sealed class ControlChannel(Protocol protocol)
{
    private AirCount _count;

    /// <summary>The pairs that send data, in the order in which they decided to.</summary>
    public List<int> Senders { get; } = [];

    public void Open()
    {
        _count = default;
        Senders.Clear();
    }

    public void Report(long pairs, long values) => _count = _count with
    {
        Uplink = _count.Uplink + pairs,
        UplinkBits = _count.UplinkBits + (pairs * values * protocol.BitsPerValue),
    };

    /// <summary>One message of the eNB.</summary>
    public void Downlink(long bits) =>
        _count = _count with { Downlink = _count.Downlink + 1, DownlinkBits = _count.DownlinkBits + bits };

    /// <summary>The message that opens a slot of a distributed scheduler, with Z.</summary>
    public void BroadcastPrice() => Downlink(protocol.BitsPerValue);

    public void CountSignals(long signals) => _count = _count with { Signals = _count.Signals + signals };

    public void CountProbe() => _count = _count with { Probes = _count.Probes + 1 };

    /// <param name="airtime">The share of the slot that is left for data.</param>
    /// <param name="collided">Whether a collision of signals is to blame if nobody sends.</param>
    public Outcome Close(double airtime, bool collided = false) => Senders.Count == 0
        ? new(collided ? OutcomeKind.Collision : OutcomeKind.Idle, Outcome.Nobody, airtime, _count)
        : new(OutcomeKind.Success, Senders[0], airtime, _count);
}
