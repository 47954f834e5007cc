using D2DActors.Model.Channels;
using D2DActors.Model.Learning;
using D2DActors.Model.Packets;
using D2DActors.Model.Scenarios;
using D2DActors.Model.Scheduling;

namespace D2DActors.Model.Nodes;

/// <summary>
/// One D2D pair: its own queue, channel and weight CDF, and nothing of any other node. The public members are what a
/// scheduler may read. A centralized scheduler reads the pair's report, which may be old or quantised. Among several
/// sub-channels, what names none is of the first, at full power.
/// </summary>
public sealed class Pair
{
    private readonly FlowControl _flow;

    // Each of these is null while its feature is off, as all are in the paper's network.
    private readonly ControlLink? _control;
    private readonly Presence? _presence;
    private readonly SubchannelLinks? _subchannels;
    private CdfLearner? _learner;

    private WeightCdf? _cdf;
    private PairQueue _queue;
    private Measurement _known;
    private int _pairsOff;

    /// <summary>The last slot that the pair may be called for; beyond it, it may have missed a grant.</summary>
    private long _horizon;

    /// <param name="state">What <see cref="Save"/> gave, or null to start at slot 0.</param>
    internal Pair(Setup setup, int index, byte[]? state = null)
    {
        Scenario scenario = setup.Scenario;
        var profile = PairProfile.Of(scenario, index);
        (Setup, Index) = (setup, index);
        (Direct, TowardsEnb) = (setup.Gains.OwnLink(index, profile), setup.Gains.EnbLink(index, profile));
        _flow = new FlowControl(scenario.V, new Utility(profile.Weight, scenario.Alpha), scenario.MaxAdmission);
        _control = ControlLink.IsPerfect(scenario.Control) ? null : new ControlLink(setup, index, profile);
        _presence = setup.HasChurn ? new Presence(scenario, index) : null;
        _subchannels = scenario.Subchannels > 1 && setup.Scheduler is MessageScheduler ? new(setup, index) : null;
        Packets = scenario.Traffic.HasPackets ? new PacketBuffer(scenario, index) : null;
        Agent = setup.Scheduler is MessageScheduler scheduler ? new AgentHost(scheduler, this) : null;
        _known = new Measurement { Backlog = scenario.Weights == Weights.Fixed ? profile.Weight : 1 };
        _cdf = setup.KnownCdf?.Of(profile);
        StartLearning();
        State.Read(state, Read);
    }

    public Protocol Protocol => Setup.Protocol;

    /// <summary>From 0.</summary>
    public int Index { get; }

    /// <summary>From 0, warm-up included.</summary>
    public long Slot { get; private set; }

    /// <summary>Q at the start of this slot.</summary>
    public double Backlog => _known.Backlog;

    /// <summary>R in this slot, if it sends alone.</summary>
    public double Rate => Protocol.RateAlone(_known.Rate);

    /// <summary>The power of its own link over the noise, in this slot.</summary>
    public double Snr => Protocol.SnrAt(_known.Rate);

    /// <summary>P·g in this slot.</summary>
    public double Interference => _known.Interference;

    /// <summary>Z, as the pair last heard it.</summary>
    public double InterferencePrice { get; private set; }

    /// <summary>How many pairs are on, as it last heard. See <see cref="Scheduler.UsesActivePairs"/>.</summary>
    public int ActivePairs => Math.Max(1, Protocol.Pairs - _pairsOff);

    /// <summary>W = Q·R − Z·P·g, the paper's equation (21).</summary>
    public double Weight => (Backlog * Rate) - (InterferencePrice * Interference);

    /// <summary>W &gt; 0, and P·g ≤ ν as the paper's equation (2) asks.</summary>
    public bool IsEligible => Weight > 0 && Protocol.IsWithinNu(Interference);

    internal Setup Setup { get; }

    internal PairQueue Queue => _queue;

    internal FlowControl Flow => _flow;

    internal ILinkGain Direct { get; }

    internal ILinkGain TowardsEnb { get; }

    internal PacketBuffer? Packets { get; }

    internal AgentHost? Agent { get; }

    /// <summary>Whether the scheduler hears from it in this slot.</summary>
    internal bool TakesPart { get; private set; }

    internal bool SentLastSlot { get; private set; }

    /// <summary>A saturated source always has data, even before its queue has any.</summary>
    internal bool HasData => IsOn && (Packets is null || _queue.Backlog > 0);

    private double MostToDeliver => Setup.HasQueues ? _queue.Backlog : double.PositiveInfinity;

    private bool IsOn => _presence?.IsOn ?? true;

    internal WeightCdf Cdf => _cdf ??= _learner?.Estimate() ?? throw new SchedulerException(
        $"The scheduler '{Setup.Scheduler.Name}' reads the weight CDF, "
        + $"so it must override {nameof(Scheduler.UsesCdf)}.");

    /// <summary>
    /// For an eligible pair: the probability, by its own CDF, of a slot in which it is eligible with a larger weight.
    /// </summary>
    public double WeightTail() => Cdf.Tail(RankedRate(_known.Rate, Slot), Interference, InterferencePrice / Backlog);

    /// <summary>For an eligible pair: the probability, by its own CDF, of being eligible at this Q and Z.</summary>
    public double EligibleProbability() => Cdf.EligibleProbability(InterferencePrice / Backlog);

    /// <summary>
    /// A number uniform in (0, 1), fixed by the seed, this pair, this slot and <paramref name="stream"/>.
    /// </summary>
    public double Draw(byte stream) => DrawAt(Slot, stream);

    /// <summary>The power of its own link on a sub-channel, over that sub-channel's noise, in this slot.</summary>
    public double SnrOn(int subchannel) => Protocol.SnrAt(On(subchannel).Rate);

    /// <summary>P·g on a sub-channel, in this slot.</summary>
    public double InterferenceOn(int subchannel) => On(subchannel).Interference;

    /// <summary><see cref="IsEligible"/> on a sub-channel.</summary>
    internal bool IsEligibleOn(int subchannel) => subchannel == 0 ? IsEligible
        : Backlog * Protocol.RateAlone(On(subchannel).Rate) > InterferencePrice * InterferenceOn(subchannel)
            && Protocol.IsWithinNu(InterferenceOn(subchannel));

    internal double DrawAt(long slot, byte stream) => Draws(stream).Uniform(slot);

    internal DrawStream Draws(byte stream) => new(Setup.Scenario.Seed, Index, Purpose.Scheduler + stream);

    internal double RateAt(long slot) => Math.Log(1 + (Protocol.Power * Direct.At(slot)));

    internal double InterferenceAt(long slot) => Protocol.Power * TowardsEnb.At(slot);

    /// <summary>Finds the slots from <paramref name="first"/> whose rate may reach <paramref name="rate"/>.</summary>
    /// <returns>How many offsets from the first slot were written.</returns>
    internal int FindRatesFrom(double rate, long first, Span<int> offsets)
    {
        // Far more than a fading law's tables disagree by between their two directions, and than ln(1 + x) rounds by.
        const double GainMargin = 0.999, RateRounding = 1e-15;
        double gain = rate > 0 ? GainMargin * (Math.Exp(rate) - 1 - RateRounding) / Protocol.Power : 0;
        return Direct.FindAtLeast(gain, first, offsets);
    }

    internal double RankedRate(double rate, long slot) =>
        Cdf.Dither(rate, new DrawStream(Setup.Scenario.Seed, Index, Purpose.RankInTie).Uniform(slot));

    /// <summary>Brings the pair to the start of the view's slot. Hearing one view twice changes nothing.</summary>
    internal void Hear(in PairView view)
    {
        Packets?.MeasureFrom = view.Broadcast.MeasureFrom;
        if (view.Broadcast.Slot != Slot)
        {
            CatchUp(view);
        }

        _horizon = Math.Max(_horizon, Slot + 1);

        // Without a queue the weight stays what it was at the start.
        double weight = Setup.HasQueues ? _queue.Backlog : _known.Backlog;
        _known = new Measurement(weight, RateAt(Slot), InterferenceAt(Slot));
        (InterferencePrice, _pairsOff) = (view.Broadcast.InterferenceQueue, view.Broadcast.PairsOff);
        (TakesPart, SentLastSlot) = (IsOn, view.Last.HasValue);
        if (_control is not null)
        {
            HearThrough(_control, view.Broadcast);
        }
    }

    internal Bid Bid(in PairView view)
    {
        Hear(view);
        try
        {
            return !TakesPart ? Scheduling.Bid.None
                : _control is null ? Setup.Scheduler.Bid(this, view.Broadcast)
                : Setup.Scheduler.Bid(this, _control.Heard);
        }
        catch (Exception exception) when (SchedulerException.ShouldWrap(exception))
        {
            throw SchedulerException.From(Setup.Scheduler, exception, Slot);
        }
    }

    internal PairStatus Status() => Status(Scheduling.Bid.None with { Pair = Index });

    internal PairStatus Status(Bid bid) => new(
        bid,
        Actual: (_control?.Measured ?? _known) with { Backlog = MostToDeliver },
        _known,
        Weight: IsEligible ? Weight : 0,
        Held: _queue.Backlog + (Packets?.Waiting ?? 0),
        HasData);

    /// <summary>Lets the pair go uncalled until <paramref name="slot"/>.</summary>
    internal void AllowSilenceUntil(long slot) => _horizon = slot;

    /// <summary>For a pair with packets, at the end of a run.</summary>
    internal PacketTotals ClosePackets() => Packets!.Close(Slot, _queue.Backlog);

    internal byte[] Save() => State.Write(writer =>
    {
        writer.Write(Slot);
        _queue.Write(writer);
        _learner?.Write(writer);

        // The state of an ideal pair ends here.
        if (!Setup.IsIdeal)
        {
            writer.Write(_queue.Dropped);
            writer.Write(_control is null ? new byte[ControlLink.StoredBytes] : State.Write(_control.Write));
            Packets?.Write(writer);
            Agent?.Write(writer);

            // Format 2 ends here.
            writer.Write(_queue.PowerSum);
        }
    });

    private void Read(BinaryReader reader)
    {
        Slot = _horizon = reader.ReadInt64();
        _queue = PairQueue.Read(reader);
        _queue.PowerSum = _queue.Wins;
        _presence?.AdvanceTo(Slot);
        StartLearning();
        _learner?.Read(reader);
        if (reader.HasMore())
        {
            _queue.Dropped = reader.ReadDouble();
            reader.ReadBytes(_control is null ? ControlLink.StoredBytes : 0);
            _control?.Read(reader);
            Packets?.Read(reader);
            Agent?.Read(reader);
            _queue.PowerSum = reader.HasMore() ? reader.ReadDouble() : _queue.PowerSum;
        }
    }

    private Measurement On(int subchannel)
    {
        if ((uint)subchannel >= Protocol.Subchannels)
        {
            throw new ArgumentOutOfRangeException(
                nameof(subchannel), $"It must be from 0 to {Protocol.Subchannels - 1}.");
        }

        if (subchannel == 0 || _subchannels is null)
        {
            return _known;
        }

        Measurement exact = _subchannels.On(subchannel, Slot, _known, rateSlot: Setup.LastMeasurement(Slot));
        return _control?.WithSentRate(exact) ?? exact;
    }

    private void HearThrough(ControlLink control, in Broadcast broadcast)
    {
        Measurement? known = control.Exchange(broadcast, _known, IsOn);
        (TakesPart, _known) = (known.HasValue, known ?? _known);
        _known = Setup.HasQueues ? _known : _known with { Backlog = control.Measured.Backlog };
        (InterferencePrice, _pairsOff) = (control.Heard.InterferenceQueue, control.Heard.PairsOff);
    }

    /// <summary>The last step of a slot, booking, for each slot since the pair was last called.</summary>
    private void CatchUp(in PairView view)
    {
        (long slot, long measureFrom) = (view.Broadcast.Slot, view.Broadcast.MeasureFrom);
        if (slot < Slot || slot > (view.Last is null ? _horizon : Slot + 1))
        {
            throw new InvalidOperationException($"Pair {Index} is at slot {Slot} and was asked for slot {slot}.");
        }

        if (Slot <= measureFrom && measureFrom < slot)
        {
            WaitUntil(measureFrom);
            _queue.BeginMeasuring();
            Packets?.BeginMeasuring();
        }

        if (view.Last is Delivery delivery)
        {
            _queue.CountTransmission(delivery);
            Agent?.Sent(delivery.Nats);
            EndSlot(delivery.Nats);
        }

        WaitUntil(slot);
        if (IsOn && _learner?.TryRefresh(Slot, new OwnLinks(Direct, TowardsEnb, Protocol.Power, Protocol.Nu)) == true)
        {
            _cdf = null;
        }
    }

    private void WaitUntil(long slot)
    {
        if (_presence is null && Packets is null && Setup.HasQueues)
        {
            _queue.Wait(_flow, slot - Slot);
            Slot = slot;
        }

        while (Slot < slot)
        {
            EndSlot(delivered: 0);
        }
    }

    private void EndSlot(double delivered)
    {
        if (IsOn && Packets is not null)
        {
            EndSlotWithPackets(Packets, delivered);
        }
        else if (IsOn)
        {
            _queue.EndSlot(admitted: Setup.HasQueues ? _flow.Admit(_queue.Backlog) : delivered, delivered);
        }

        // A pair that leaves gives up its data, and one that joins starts anew.
        if (++Slot == _presence?.Until)
        {
            _presence.AdvanceTo(Slot);
            _queue.DropBacklog();
            Packets?.DropAll(Slot);
            Agent?.Restart();
            StartLearning();
        }
    }

    private void EndSlotWithPackets(PacketBuffer packets, double delivered)
    {
        if (delivered > 0)
        {
            packets.Serve(Slot, delivered, emptiesQueue: delivered == _queue.Backlog);
        }

        bool isAllSent = packets.IsEmpty;
        packets.Arrive(Slot);
        double admitted = packets.Waiting > 0 ? packets.Admit(_flow.Admit(_queue.Backlog)) : 0;
        _queue.EndSlot(admitted, delivered);

        // A remainder from rounding would make the pair contend for nothing.
        _queue.Backlog = isAllSent ? admitted : _queue.Backlog;
    }

    private void StartLearning()
    {
        long since = _presence?.Since ?? 0;
        if (Setup.Refreshes is RefreshSchedule refreshes && _learner?.FirstSlot != since)
        {
            (_learner, _cdf) = (new CdfLearner(refreshes, since), null);
        }
    }
}
