using D2DActors.Model.Channels;
using D2DActors.Model.Learning;
using D2DActors.Model.Packets;
using D2DActors.Model.Scenarios;
using D2DActors.Model.Scheduling;

namespace D2DActors.Model.Nodes;

/// <summary>
/// One D2D pair: its own queue, channel and weight CDF, and nothing of any other node. The public members are what a
/// scheduler may read. A centralized scheduler reads the pair's report, which may be old or quantised.
/// </summary>
public sealed class Pair
{
    private readonly ILinkGain _direct;
    private readonly ILinkGain _interference;
    private readonly FlowControl _flow;
    private readonly RealDevice? _device;
    private CdfLearner? _learner;
    private WeightCdf? _cdf;
    private PairQueue _queue;
    private Measurement _known;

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
        _direct = scenario.Direct.GainOf(profile.Direct, scenario.Seed, index, Purpose.DirectGain);
        _interference =
            scenario.Interference.GainOf(profile.Interference, scenario.Seed, index, Purpose.InterferenceGain);
        _flow = new FlowControl(scenario.V, new Utility(profile.Weight, scenario.Alpha), scenario.MaxAdmission);
        _device = Protocol.HasIdealPairs ? null : new RealDevice(scenario, this, profile);
        _learner = Protocol.LearnsCdf ? new CdfLearner(Protocol.Refreshes, firstSlot: 0) : null;
        _cdf = Protocol.Scheduler.UsesCdf && !Protocol.LearnsCdf ? KnownCdf.Of(profile, Protocol) : null;
        State.Read(state, Read);
    }

    public Protocol Protocol { get; }

    /// <summary>From 0.</summary>
    public int Index { get; }

    /// <summary>From 0, warm-up included.</summary>
    public long Slot { get; private set; }

    /// <summary>Q at the start of this slot.</summary>
    public double Backlog => _known.Backlog;

    /// <summary>R = ln(1 + SNR/Γ) in this slot, if it sends alone.</summary>
    public double Rate => _known.Rate;

    /// <summary>The power of its own link over the noise, in this slot.</summary>
    public double Snr => Protocol.SnrAt(Rate);

    /// <summary>P·g in this slot.</summary>
    public double Interference => _known.Interference;

    /// <summary>Z, as the pair last heard it.</summary>
    public double InterferencePrice { get; private set; }

    /// <summary>How many pairs are on, as it last heard. See <see cref="Scheduler.UsesActivePairs"/>.</summary>
    public int ActivePairs => Math.Max(1, Protocol.Pairs - (_device?.Heard.PairsOff ?? 0));

    /// <summary>W = Q·R − Z·P·g.</summary>
    public double Weight => _known.WeightAt(InterferencePrice);

    /// <summary>W &gt; 0, and P·g ≤ ν as the paper's equation (2) asks.</summary>
    public bool IsEligible => Weight > 0 && Interference <= Protocol.Nu;

    internal PairQueue Queue => _queue;

    internal FlowControl Flow => _flow;

    internal ILinkGain Direct => _direct;

    internal ILinkGain TowardsEnb => _interference;

    /// <summary>Null in the paper's ideal network.</summary>
    internal RealDevice? Device => _device;

    internal WeightCdf Cdf => _cdf ??= _learner?.Estimate() ?? throw new SchedulerException(
        $"The scheduler '{Protocol.Scheduler.Name}' reads the weight CDF, "
        + $"so it must override {nameof(Scheduler.UsesCdf)}.");

    /// <summary>
    /// For an eligible pair: the probability, by its own CDF, of a slot in which it is eligible with a larger weight.
    /// </summary>
    public double WeightTail() => Cdf.Tail(RankedRate(Rate, Slot), Interference, InterferencePrice / Backlog);

    /// <summary>For an eligible pair: the probability, by its own CDF, of being eligible at this Q and Z.</summary>
    public double EligibleProbability() => Cdf.EligibleProbability(InterferencePrice / Backlog);

    /// <summary>
    /// A number uniform in (0, 1), fixed by the seed, this pair, this slot and <paramref name="stream"/>.
    /// </summary>
    public double Draw(byte stream) => DrawAt(Slot, stream);

    internal double DrawAt(long slot, byte stream) => Draws(stream).Uniform(slot);

    internal DrawStream Draws(byte stream) => new(Protocol.Seed, Index, Purpose.Scheduler + stream);

    internal double RateAt(long slot) => Math.Log(1 + (Protocol.Power * _direct.At(slot)));

    internal double InterferenceAt(long slot) => Protocol.Power * _interference.At(slot);

    /// <summary>Finds the slots from <paramref name="first"/> whose rate may reach <paramref name="rate"/>.</summary>
    /// <returns>How many offsets from the first slot were written.</returns>
    internal int FindRatesFrom(double rate, long first, Span<int> offsets)
    {
        // Far more than a fading law's tables disagree by between their two directions, and than ln(1 + x) rounds by.
        const double GainMargin = 0.999, RateRounding = 1e-15;
        double gain = rate > 0 ? GainMargin * (Math.Exp(rate) - 1 - RateRounding) / Protocol.Power : 0;
        return _direct.FindAtLeast(gain, first, offsets);
    }

    internal double RankedRate(double rate, long slot) =>
        Cdf.Dither(rate, new DrawStream(Protocol.Seed, Index, Purpose.RankInTie).Uniform(slot));

    /// <summary>Brings the pair to the start of the view's slot. Hearing one view twice changes nothing.</summary>
    internal void Hear(in PairView view)
    {
        if (view.Broadcast.Slot != Slot)
        {
            CatchUp(view);
        }

        _horizon = Math.Max(_horizon, Slot + 1);
        _known = new Measurement(_queue.Backlog, RateAt(Slot), InterferenceAt(Slot));
        InterferencePrice = view.Broadcast.InterferenceQueue;
        if (_device is not null)
        {
            _known = _device.Observe(view, _known);
            InterferencePrice = _device.Heard.InterferenceQueue;
        }
    }

    internal Bid Bid(in PairView view)
    {
        Hear(view);
        try
        {
            return _device is null ? Protocol.Scheduler.Bid(this, view.Broadcast)
                : _device.TakesPart ? Protocol.Scheduler.Bid(this, _device.Heard)
                : Scheduling.Bid.None;
        }
        catch (Exception exception) when (SchedulerException.ShouldWrap(exception))
        {
            throw SchedulerException.From(Protocol.Scheduler, exception, Slot);
        }
    }

    /// <summary>What the medium needs of the pair in this slot.</summary>
    internal Signal Signal(Bid bid)
    {
        double weight = IsEligible ? Weight : 0;
        if (_device is null)
        {
            return new Signal(bid, _known, _known, weight, _queue.Backlog, KeepsSilent: false);
        }

        double held = _queue.Backlog + (_device.Packets?.Waiting ?? 0);
        bool keepsSilent = !_device.IsOn || _device.Actual.Interference > Protocol.Nu;
        return new Signal(bid, _device.Actual, _known, weight, held, keepsSilent);
    }

    /// <summary>Lets the pair go uncalled until <paramref name="slot"/>.</summary>
    internal void AllowSilenceUntil(long slot) => _horizon = slot;

    /// <summary>For a pair with packets, at the end of a run.</summary>
    internal PacketTotals ClosePackets() => _device!.Packets!.Close(_queue.Backlog);

    internal byte[] Save() => State.Write(writer =>
    {
        writer.Write(Slot);
        _queue.Write(writer);
        _learner?.Write(writer);
        _device?.Write(writer, _queue);
    });

    private void Read(BinaryReader reader)
    {
        Slot = _horizon = reader.ReadInt64();
        _queue = PairQueue.Read(reader);
        _device?.SkipTo(Slot);
        ForgetCdfOfEarlierPeriod();
        _learner?.Read(reader);
        _device?.Read(reader, ref _queue);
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
            WaitUntil(measureFrom);
            _queue.BeginMeasuring();
            _device?.Packets?.BeginMeasuring();
        }

        if (view.LastCapacity is double capacity)
        {
            Send(capacity);
        }

        WaitUntil(slot);
        if (_learner is not null)
        {
            ForgetCdfOfEarlierPeriod();
            _cdf = _device?.IsOn != false && _learner.TryRefresh(this) ? null : _cdf;
        }
    }

    private void Send(double capacity)
    {
        _queue.CountTransmission(_device?.Actual.Interference ?? Interference);
        if (_device is null)
        {
            _queue.EndSlot(_flow.Admit(Backlog), delivered: Math.Min(Backlog, capacity));
        }
        else
        {
            _device.EndSlot(ref _queue, _flow, Slot, capacity);
        }

        Slot++;
    }

    private void WaitUntil(long slot)
    {
        if (_device is null)
        {
            _queue.Wait(_flow, slot - Slot);
            Slot = slot;
            return;
        }

        for (; Slot < slot; Slot++)
        {
            _device.EndSlot(ref _queue, _flow, Slot, capacity: null);
        }
    }

    /// <summary>A pair that has left and come back learns anew.</summary>
    private void ForgetCdfOfEarlierPeriod()
    {
        if (_device is not null && _learner is not null && _learner.FirstSlot != _device.Since)
        {
            (_learner, _cdf) = (new CdfLearner(Protocol.Refreshes, _device.Since), null);
        }
    }
}
