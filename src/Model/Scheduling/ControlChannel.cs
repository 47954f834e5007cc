using D2DActors.Model.Nodes;

namespace D2DActors.Model.Scheduling;

/// <summary>
/// The control messages of one slot. A scheduler sends its messages here, and asks who heard them. They are counted
/// as they are sent, whether or not they arrive.
/// </summary>
internal sealed class ControlChannel(Protocol protocol)
{
    private AirCount _count;
    private long _slot;
    private int _signals;
    private bool _isBusy;

    /// <summary>
    /// With a sensing range: for each pair, how many signals have reached it, and whether a sender is near.
    /// </summary>
    private (int Signals, bool IsBusy)[] _nearby = [];

    /// <summary>The pairs that send data.</summary>
    public List<int> Senders { get; } = [];

    /// <summary>The pairs that are on.</summary>
    public int ActivePairs { get; private set; }

    public void Open(in Broadcast broadcast)
    {
        (_count, _slot, _signals, _isBusy) = (default, broadcast.Slot, 0, false);
        ActivePairs = protocol.Pairs - broadcast.PairsOff;
        Senders.Clear();
        if (protocol.HasSensingRange)
        {
            _nearby = _nearby.Length == 0 ? new (int, bool)[protocol.Pairs] : _nearby;
            Array.Clear(_nearby);
        }
    }

    /// <summary>A report from every pair that is on.</summary>
    public void Report(long values) => _count = _count with
    {
        Uplink = _count.Uplink + ActivePairs,
        UplinkBits = _count.UplinkBits + (ActivePairs * values * protocol.BitsPerValue),
    };

    /// <summary>One message of the eNB.</summary>
    public void Downlink(long bits) =>
        _count = _count with { Downlink = _count.Downlink + 1, DownlinkBits = _count.DownlinkBits + bits };

    /// <summary>
    /// The message that opens a slot of a distributed scheduler: Z, and N if it changes and is needed.
    /// </summary>
    public void BroadcastPrice(int moreValues = 0)
    {
        int values = 1 + moreValues + (protocol.HasChurn && protocol.Scheduler.UsesActivePairs ? 1 : 0);
        Downlink(values * protocol.BitsPerValue);
    }

    public void CountSignals(long signals) => _count = _count with { Signals = _count.Signals + signals };

    public void CountProbe() => _count = _count with { Probes = _count.Probes + 1 };

    /// <summary>A contention signal that the other pairs listen for.</summary>
    public void Signal(int pair)
    {
        CountSignals(1);
        _signals++;
        foreach (int listener in protocol.SensedBy?[pair] ?? [])
        {
            _nearby[listener].Signals++;
        }
    }

    /// <summary>Whether a pair has heard any other's signal so far in this slot.</summary>
    public bool HasHeardSignal(int listener, bool hasSignalled)
    {
        int reached = protocol.HasSensingRange ? _nearby[listener].Signals : _signals - (hasSignalled ? 1 : 0);
        return !protocol.Errors.MissesAll(listener, _slot, reached);
    }

    /// <summary>Notes a pair that sent data in the slot before. That lasts too long to be missed.</summary>
    public void MarkBusy(int sender)
    {
        _isBusy = true;
        foreach (int listener in protocol.SensedBy?[sender] ?? [])
        {
            _nearby[listener].IsBusy = true;
        }
    }

    public bool IsBusyAt(int listener) => protocol.HasSensingRange ? _nearby[listener].IsBusy : _isBusy;

    /// <summary>Sends the signals of one probe to the eNB.</summary>
    /// <returns>How many it heard.</returns>
    public int Probe(Bid[] signals)
    {
        int heard = 0;
        foreach (ref readonly Bid signal in signals.AsSpan())
        {
            heard += protocol.Errors.EnbMisses(signal.Pair, _slot, (int)_count.Probes) ? 0 : 1;
        }

        CountSignals(signals.Length);
        CountProbe();
        return heard;
    }

    /// <summary>Those of the pairs that have heard the eNB's answer to every probe so far.</summary>
    public Bid[] WhoHeardAllAnswers(Bid[] bids) =>
        protocol.Errors.DownlinkLoss == 0 ? bids : WhoHeard(bids, (int)_count.Probes);

    /// <param name="airtime">The share of the slot that is left for data.</param>
    /// <param name="ifNobodySends">Why the slot is then lost.</param>
    public Outcome Close(double airtime, OutcomeKind ifNobodySends = OutcomeKind.Idle)
    {
        Senders.Sort();
        return Senders.Count switch
        {
            0 => new(ifNobodySends, Outcome.Nobody, airtime, _count),
            1 => new(OutcomeKind.Success, Senders[0], airtime, _count),
            _ => new(OutcomeKind.DataCollision, Outcome.Nobody, airtime, _count),
        };
    }

    private Bid[] WhoHeard(Bid[] bids, int answers) =>
        Array.FindAll(bids, bid => protocol.Errors.HearsAnswers(bid.Pair, _slot, answers));
}
