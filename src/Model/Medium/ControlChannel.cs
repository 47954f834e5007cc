using D2DActors.Model.Nodes;
using D2DActors.Model.Scheduling;

namespace D2DActors.Model.Medium;

/// <summary>
/// The control messages of one slot, and the allocation that they end in. A scheduler sends its messages here, and
/// asks who heard them. They are counted as they are sent, whether or not they arrive.
/// </summary>
internal sealed class ControlChannel(Setup setup)
{
    /// <summary><c>report_cost</c> pays for a pilot, for this many values, or for the grant.</summary>
    private const double ValuesPerCost = 3;

    private readonly ReportSizes _sizes = new(setup);
    private AirCount _count;
    private long _slot;
    private Hearing? _signals;
    private Hearing? _lastData;

    public Setup Setup => setup;

    /// <summary>Who is to send data. After <see cref="Close"/> it is in the order of the pairs.</summary>
    public List<Assignment> Allocation { get; } = [];

    /// <summary>The pairs that are on.</summary>
    public int ActivePairs { get; private set; }

    private long Pilots => _sizes.HasCrossGains ? (long)ActivePairs * setup.Protocol.Subchannels : 0;

    private Hearing Signals => _signals ??= NewHearing();

    private Hearing LastData => _lastData ??= NewHearing();

    public void Open(in Broadcast broadcast)
    {
        (_count, _slot, ActivePairs) = (default, broadcast.Slot, setup.Protocol.Pairs - broadcast.PairsOff);
        Allocation.Clear();
        _signals?.Begin(_slot, miniSlot: null, totalPower: 0);
        _lastData?.Begin(_slot, miniSlot: null, totalPower: 0);
    }

    /// <summary>
    /// A report from every pair that is on: its Q or its W, and in a slot of measuring its pilots and its gains.
    /// </summary>
    public void Report()
    {
        bool hasGains = setup.ReportsGains && (setup.MeasuresEvery == 1 || _slot % setup.MeasuresEvery == 0);
        long bits = ((long)ActivePairs * setup.Protocol.BitsPerValue) + (hasGains ? _sizes.GainBits(ActivePairs) : 0);
        _count = _count with { Uplink = _count.Uplink + ActivePairs, UplinkBits = _count.UplinkBits + bits };
        CountSignals(hasGains ? Pilots : 0);
    }

    /// <summary>
    /// What the reports and the grant leave for data at <c>report_cost</c>. The gains are spread over their slots.
    /// </summary>
    /// <param name="powers">How many the grant has.</param>
    public double AirtimeAfterReports(long powers = 0)
    {
        if (setup.Protocol.ReportCost == 0)
        {
            return 1;
        }

        double gains = (double)_sizes.GainBits(ActivePairs) / setup.Protocol.BitsPerValue / setup.MeasuresEvery;
        double costs = ((double)Pilots / setup.MeasuresEvery) + ((ActivePairs + gains + powers) / ValuesPerCost) + 1;
        return Math.Max(0, 1 - (costs * setup.Protocol.ReportCost));
    }

    /// <summary>One message of the eNB.</summary>
    public void Downlink(long bits) =>
        _count = _count with { Downlink = _count.Downlink + 1, DownlinkBits = _count.DownlinkBits + bits };

    /// <summary>The message that opens a slot of a distributed scheduler.</summary>
    public void BroadcastPrice(int moreValues = 0) =>
        Downlink((setup.Protocol.BroadcastValues + moreValues) * setup.Protocol.BitsPerValue);

    public void CountSignals(long signals) => _count = _count with { Signals = _count.Signals + signals };

    public void CountProbe() => _count = _count with { Probes = _count.Probes + 1 };

    /// <summary>A contention signal that the other pairs listen for.</summary>
    public void Signal(int pair)
    {
        CountSignals(1);
        Signals.HearAlso(new Tone(pair, Power: 1));
    }

    /// <summary>Whether a pair has heard any other's signal so far in this slot.</summary>
    public bool HasHeardSignal(int listener) => !setup.Errors.MissesAll(listener, _slot, (int)Signals.At(listener).Sum);

    /// <summary>Notes a pair that sent data in the slot before. That lasts too long to be missed.</summary>
    public void MarkBusy(int sender) => LastData.HearAlso(new Tone(sender, Power: 1));

    public bool IsBusyAt(int listener) => LastData.At(listener).Sum > 0;

    /// <summary>
    /// Contention in which not everyone hears everything. The bids come in their mini-slots, the highest priority
    /// first. A pair signals unless it has heard an earlier signal, and sends if it then hears no other.
    /// </summary>
    /// <param name="ideal">How it ends if all is heard.</param>
    /// <param name="first">
    /// The signals of the first mini-slot in use, which <paramref name="ideal"/> has counted.
    /// </param>
    /// <param name="later">The bids that those signals should silence.</param>
    public Outcome Race(in Outcome ideal, Bid[] first, Span<Bid> later)
    {
        _count = ideal.Air with { Signals = ideal.Air.Signals - first.Length };
        RunMiniSlot(first);
        if (first.Length == 1 && ideal.Kind != OutcomeKind.Success)
        {
            // This pair has missed nobody, so the scheduler's word holds.
            Allocation.Clear();
        }

        later.Sort(static (left, right) => right.Priority.CompareTo(left.Priority));
        for (int start = 0, end = 0; start < later.Length; start = end)
        {
            while (end < later.Length && later[end].Priority == later[start].Priority)
            {
                end++;
            }

            RunMiniSlot(later[start..end]);
        }

        OutcomeKind ifNobodySends = ideal.Kind == OutcomeKind.Success ? OutcomeKind.Collision : ideal.Kind;
        return Close(ideal.Airtime, ifNobodySends) with { Memory = ideal.Memory };
    }

    /// <summary>Sends the signals of one probe to the eNB.</summary>
    /// <returns>How many it heard.</returns>
    public int Probe(Bid[] signals)
    {
        int heard = 0;
        foreach (ref readonly Bid signal in signals.AsSpan())
        {
            heard += setup.Errors.EnbMisses(signal.Pair, _slot, (int)_count.Probes) ? 0 : 1;
        }

        CountSignals(signals.Length);
        CountProbe();
        return heard;
    }

    /// <summary>Those of the pairs that have heard the eNB's answer to every probe so far.</summary>
    public Bid[] WhoHeardAllAnswers(Bid[] bids) => setup.Errors.DownlinkLoss == 0
        ? bids
        : Array.FindAll(bids, bid => setup.Errors.HearsAnswers(bid.Pair, _slot, (int)_count.Probes));

    /// <param name="airtime">The share of the slot that is left for data.</param>
    /// <param name="ifNobodySends">Why the slot is then lost.</param>
    public Outcome Close(double airtime, OutcomeKind ifNobodySends = OutcomeKind.Idle)
    {
        Allocation.Sort(static (left, right) => left.Pair - right.Pair);
        return Allocation.Count switch
        {
            0 => new(ifNobodySends, Outcome.Nobody, airtime, _count),
            1 => new(OutcomeKind.Success, Allocation[0].Pair, airtime, _count),
            _ => new(OutcomeKind.DataCollision, Outcome.Nobody, airtime, _count),
        };
    }

    private Hearing NewHearing() => setup.SensedBy is int[][] sensedBy
        ? new SensedHearing(sensedBy)
        : new SharedHearing(setup.Errors, 0, setup.Protocol.Pairs);

    /// <summary>Overwrites the bids.</summary>
    private void RunMiniSlot(Span<Bid> bids)
    {
        int signallers = 0;
        foreach (Bid bid in bids)
        {
            if (!HasHeardSignal(bid.Pair))
            {
                bids[signallers++] = bid;
            }
        }

        foreach (Bid bid in bids[..signallers])
        {
            Signal(bid.Pair);
        }

        foreach (Bid bid in bids[..signallers])
        {
            if (!HasHeardSignal(bid.Pair))
            {
                Allocation.Add(new Assignment(bid.Pair));
            }
        }
    }
}
