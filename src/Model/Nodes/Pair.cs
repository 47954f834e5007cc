using D2DActors.Model.Channels;
using D2DActors.Model.Learning;
using D2DActors.Model.Scenarios;
using D2DActors.Model.Scheduling;

namespace D2DActors.Model.Nodes;

/// <summary>
/// One D2D pair: its own queue, channel and weight CDF, and nothing of any other node. The public members
/// are what a scheduler may read when the pair bids.
/// </summary>
public sealed class Pair
{
    private readonly ILinkGain _direct;
    private readonly ILinkGain _interference;
    private readonly FlowControl _flow;
    private readonly long _seed;
    private readonly CdfLearner? _learner;
    private WeightCdf? _cdf;
    private PairQueue _queue;
    private double _interferenceQueue;

    /// <summary>The last slot that the pair may be called for; beyond it, it may have missed a grant.</summary>
    private long _horizon;

    /// <param name="scenario">The run's settings.</param>
    /// <param name="index">From 0.</param>
    /// <param name="state">What <see cref="Save"/> gave, or null to start at slot 0.</param>
    internal Pair(Scenario scenario, int index, byte[]? state = null)
    {
        var profile = PairProfile.Of(scenario, index);
        Protocol = Protocol.Of(scenario);
        Index = index;
        _seed = scenario.Seed;
        _direct = scenario.Direct.GainOf(profile.Direct, _seed, index, Purpose.DirectGain);
        _interference = scenario.Interference.GainOf(profile.Interference, _seed, index, Purpose.InterferenceGain);
        _flow = new FlowControl(scenario.V, new Utility(profile.Weight, scenario.Alpha), scenario.MaxAdmission);
        if (Protocol.Scheduler.UsesCdf)
        {
            _learner = Protocol.LearnsCdf ? new CdfLearner(Protocol.Refreshes) : null;
            _cdf = scenario.Cdf == CdfSource.Known ? KnownCdf.Of(profile, Protocol) : null;
        }

        State.Read(state, Read);
    }

    public Protocol Protocol { get; }

    /// <summary>From 0.</summary>
    public int Index { get; }

    /// <summary>Q at the start of this slot.</summary>
    public double Backlog => _queue.Backlog;

    /// <summary>R = ln(1 + P·h) in this slot.</summary>
    public double Rate { get; private set; }

    /// <summary>P·g in this slot.</summary>
    public double Interference { get; private set; }

    /// <summary>W = Q·R − Z·P·g, the paper's equation (21).</summary>
    public double Weight => (Backlog * Rate) - (_interferenceQueue * Interference);

    /// <summary>W &gt; 0, and P·g ≤ ν as the paper's equation (2) asks.</summary>
    public bool IsEligible => Weight > 0 && Interference <= Protocol.Nu;

    internal long Slot { get; private set; }

    internal PairQueue Queue => _queue;

    internal FlowControl Flow => _flow;

    internal ILinkGain Direct => _direct;

    internal WeightCdf Cdf => _cdf ??= _learner?.Estimate() ?? throw new SchedulerException(
        $"The scheduler '{Protocol.Scheduler.Name}' reads the weight CDF, so it must override {nameof(Scheduler.UsesCdf)}.");

    /// <summary>For an eligible pair: the probability, by its own CDF, of a slot in which it is eligible with a larger weight.</summary>
    public double WeightTail() => Cdf.Tail(RankedRate(Rate, Slot), Interference, _interferenceQueue / Backlog);

    /// <summary>For an eligible pair: the probability, by its own CDF, of being eligible at this Q and Z.</summary>
    public double EligibleProbability() => Cdf.EligibleProbability(_interferenceQueue / Backlog);

    /// <summary>A number uniform in (0, 1), fixed by the seed, this pair, this slot and <paramref name="stream"/>.</summary>
    public double Draw(byte stream) => DrawAt(Slot, stream);

    internal double DrawAt(long slot, byte stream) =>
        new DrawStream(_seed, Index, Purpose.Scheduler + stream).Uniform(slot);

    internal double RateAt(long slot) => Math.Log(1 + (Protocol.Power * _direct.At(slot)));

    internal double InterferenceAt(long slot) => Protocol.Power * _interference.At(slot);

    internal double RankedRate(double rate, long slot) =>
        Cdf.Dither(rate, new DrawStream(_seed, Index, Purpose.RankInTie).Uniform(slot));

    /// <summary>Brings the pair to the start of the view's slot. Hearing one view twice changes nothing.</summary>
    internal void Hear(in PairView view)
    {
        if (view.Broadcast.Slot != Slot)
        {
            CatchUp(view);
        }

        _horizon = Math.Max(_horizon, Slot + 1);
        _interferenceQueue = view.Broadcast.InterferenceQueue;
        Rate = RateAt(Slot);
        Interference = InterferenceAt(Slot);
    }

    internal Bid Bid(in PairView view)
    {
        Hear(view);
        try
        {
            return Protocol.Scheduler.Bid(this, view.Broadcast);
        }
        catch (Exception exception) when (SchedulerException.ShouldWrap(exception))
        {
            throw SchedulerException.From(Protocol.Scheduler, exception, Slot);
        }
    }

    /// <summary>What the medium needs of the pair in this slot.</summary>
    internal Signal Signal(Bid bid) => new(bid, Backlog, Rate, Interference, IsEligible ? Weight : 0);

    /// <summary>Lets the pair go uncalled until <paramref name="slot"/>.</summary>
    internal void AllowSilenceUntil(long slot) => _horizon = slot;

    internal byte[] Save() => State.Write(writer =>
    {
        writer.Write(Slot);
        _queue.Write(writer);
        _learner?.Write(writer);
    });

    private void Read(BinaryReader reader)
    {
        Slot = _horizon = reader.ReadInt64();
        _queue = PairQueue.Read(reader);
        _learner?.Read(reader);
    }

    private void CatchUp(in PairView view)
    {
        (long slot, long measureFrom) = (view.Broadcast.Slot, view.Broadcast.MeasureFrom);
        if (slot < Slot || slot > (view.LastCapacity is null ? _horizon : Slot + 1))
        {
            throw new InvalidOperationException($"Pair {Index} is at slot {Slot} and was asked for slot {slot}.");
        }

        if (Slot <= measureFrom && measureFrom < slot)
        {
            _queue.Wait(_flow, measureFrom - Slot);
            _queue.BeginMeasuring();
            Slot = measureFrom;
        }

        if (view.LastCapacity is double capacity)
        {
            _queue.CountTransmission(Interference);
            _queue.EndSlot(_flow.Admit(Backlog), delivered: Math.Min(Backlog, capacity));
        }
        else
        {
            _queue.Wait(_flow, slot - Slot);
        }

        Slot = slot;
        if (_learner?.TryRefresh(this) == true)
        {
            _cdf = null;
        }
    }
}
