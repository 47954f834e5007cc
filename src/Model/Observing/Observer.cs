using D2DActors.Model.Channels;
using D2DActors.Model.Medium;
using D2DActors.Model.Nodes;
using D2DActors.Model.Scenarios;

namespace D2DActors.Model.Observing;

/// <summary>
/// Measures a run from outside. It sees what no node can, and all that it tells them is the slot from which to count.
/// Every engine shows it the slots one by one, which is why their statistics agree to the bit.
/// </summary>
internal sealed class Observer
{
    private const long Undecided = long.MaxValue;

    private readonly Scenario _scenario;
    private readonly int _censusStride;

    /// <summary>Whether a lone sender's rate depends on more than a released scenario could set.</summary>
    private readonly bool _hashesLoneSender;

    /// <summary>Without queues nothing else in the fingerprint depends on a tariff.</summary>
    private readonly bool _hashesAirtime;

    private double _delivered;
    private double _interference;
    private int _settledChecks;

    /// <param name="state">What <see cref="Save"/> gave, or null to start at slot 0.</param>
    public Observer(Setup setup, byte[]? state = null)
    {
        Scenario scenario = _scenario = setup.Scenario;
        _censusStride = Census.Stride(scenario);
        _hashesLoneSender = scenario.Subchannels > 1 || scenario.Radio?.MaxSinrDb is not null
            || scenario.Gains is not null || scenario.Weights == Weights.Fixed;
        _hashesAirtime = setup.Tariff is not null;
        History = new History(_censusStride);
        Tally = new Tally(scenario);
        Sinr = setup.Gains.SendersCollide ? null : new SinrCounts(setup.Protocol);
        MeasureFrom = scenario.Warmup ?? Undecided;
        State.Read(state, Read);
    }

    /// <summary>The slots that have ended, which is the number of the next one.</summary>
    public long Slot { get; private set; }

    /// <summary>The first measured slot, or <see cref="long.MaxValue"/> during an automatic warm-up.</summary>
    public long MeasureFrom { get; private set; }

    /// <summary>Null during an automatic warm-up.</summary>
    public long? EndSlot => MeasureFrom == Undecided ? null : MeasureFrom + _scenario.Slots;

    public bool IsOver => Slot == EndSlot;

    /// <summary>Whether the next slot's <see cref="Record"/> needs a census.</summary>
    public bool WantsCensus => (Slot & (_censusStride - 1)) == 0;

    public History History { get; }

    public Tally Tally { get; }

    /// <summary>Null where senders collide, and have no SINR.</summary>
    public SinrCounts? Sinr { get; }

    /// <summary>Of the measured slots. Null after a checkpoint of format 1, which has none.</summary>
    public SenderChecksum? Checksum { get; private set; } = default(SenderChecksum);

    /// <summary>Z when measuring began.</summary>
    public double OpeningPrice { get; private set; }

    public bool GaveUpSettling => _scenario.Warmup is null && _settledChecks < Settling.PassesNeeded;

    /// <summary>A hash of every slot's senders and Z so far.</summary>
    public ulong Fingerprint { get; private set; }

    public static ulong Chain(ulong hash, double value) =>
        DrawStream.Mix(hash + DrawStream.GoldenRatio) ^ BitConverter.DoubleToUInt64Bits(value);

    /// <param name="slot">The slot that has just ended.</param>
    /// <param name="census">Of that slot's start; read only if <see cref="WantsCensus"/>.</param>
    public SlotRecord Record(in EndedSlot slot, in Census census)
    {
        if (WantsCensus)
        {
            History.Add(PointNow(census.Backlog, slot.Price));
            CheckWarmup();
        }

        if (Slot >= MeasureFrom)
        {
            Measure(slot, census);
        }

        _delivered += slot.Delivered;
        _interference += slot.Interference;
        AddToFingerprint(slot);
        var record = new SlotRecord(
            Slot,
            IsMeasured: Slot >= MeasureFrom,
            slot.Outcome.Kind,
            slot.Outcome.Winner,
            slot.Outcome.Air.Signals,
            slot.Delivered,
            slot.Interference,
            slot.Price,
            slot.Transmissions.Length);
        Slot++;
        return record;
    }

    public HistoryPoint PointNow(double backlog, double price) => new(Slot, backlog, price, _delivered, _interference);

    public byte[] Save() => State.Write(writer =>
    {
        writer.Write(Slot);
        writer.Write(MeasureFrom);
        writer.Write(_delivered);
        writer.Write(_interference);
        writer.Write(_settledChecks);
        writer.Write(OpeningPrice);
        writer.Write(Fingerprint);
        Tally.Write(writer);
        History.Write(writer);

        // Format 1 ends here.
        Tally.WriteLaterSums(writer);
        writer.Write(Checksum is not null);
        writer.Write(Checksum.GetValueOrDefault().Transmissions);
        writer.Write(Checksum.GetValueOrDefault().Delivered);
        Sinr?.Write(writer);
    });

    private void Read(BinaryReader reader)
    {
        Slot = reader.ReadInt64();
        MeasureFrom = reader.ReadInt64();
        _delivered = reader.ReadDouble();
        _interference = reader.ReadDouble();
        _settledChecks = reader.ReadInt32();
        OpeningPrice = reader.ReadDouble();
        Fingerprint = reader.ReadUInt64();
        Tally.Read(reader);
        History.Read(reader);
        if (!reader.HasMore())
        {
            Checksum = null;
            return;
        }

        Tally.ReadLaterSums(reader);
        bool hasChecksum = reader.ReadBoolean();
        var checksum = new SenderChecksum(reader.ReadUInt64(), reader.ReadDouble());
        Checksum = hasChecksum ? checksum : null;
        Sinr?.Read(reader);
    }

    private void AddToFingerprint(in EndedSlot slot)
    {
        Fingerprint = Chain(Chain(Fingerprint, slot.Outcome.Winner), slot.NextPrice);
        Fingerprint = _hashesAirtime ? Chain(Fingerprint, slot.Outcome.Airtime) : Fingerprint;

        // Several senders have no one winner, and their rates depend on each other.
        bool hashesRates = _hashesLoneSender || slot.Transmissions is not [{ Delivery.Power: 1 }];
        foreach (ref readonly Transmission transmission in hashesRates ? slot.Transmissions : [])
        {
            Fingerprint = Chain(Chain(Fingerprint, transmission.Pair), transmission.Rate);
        }
    }

    private void Measure(in EndedSlot slot, in Census census)
    {
        if (Slot == MeasureFrom)
        {
            OpeningPrice = slot.Price;
        }

        Tally.Add(Slot - MeasureFrom, slot);
        if (WantsCensus)
        {
            Tally.AddWeights(slot, census.BestWeight);
        }

        foreach (ref readonly Transmission transmission in slot.Transmissions)
        {
            Checksum = Checksum?.Add(transmission.Pair, 1, transmission.Delivery.Nats);
            Sinr?.Add(transmission.Rate);
        }
    }

    /// <summary>Ends an automatic warm-up at this slot, if the queues have settled.</summary>
    private void CheckWarmup()
    {
        if (MeasureFrom != Undecided || !Settling.IsCheck(Slot, _censusStride))
        {
            return;
        }

        _settledChecks = Settling.HasSettled(_scenario, History, Slot) ? _settledChecks + 1 : 0;
        if (_settledChecks == Settling.PassesNeeded || Slot >= Settling.CapSlots(_scenario.Pairs))
        {
            MeasureFrom = Slot;
        }
    }
}
