using D2DActors.Model.Channels;
using D2DActors.Model.Engines;
using D2DActors.Model.Nodes;
using D2DActors.Model.Scenarios;
using D2DActors.Model.Scheduling;

namespace D2DActors.Model.Observing;

/// <summary>
/// Keeps a run's clock and measures it from outside. It sees what no node can, and all that it feeds back is the
/// slot from which to measure. Every engine drives one, slot by slot, which is why their statistics agree to the bit.
/// </summary>
internal sealed class Observer
{
    private const long Undecided = long.MaxValue;

    private readonly Scenario _scenario;
    private readonly int _censusStride;
    private double _delivered;
    private double _interference;
    private int _settledChecks;

    /// <param name="scenario">The run's settings.</param>
    /// <param name="state">What <see cref="Save"/> gave, or null to start at slot 0.</param>
    public Observer(Scenario scenario, byte[]? state = null)
    {
        _scenario = scenario;
        _censusStride = Census.Stride(scenario);
        History = new History(_censusStride);
        Tally = new Tally(scenario.Slots);
        Broadcast = new Broadcast(0, 0, Outcome.Nobody, 0, default) { MeasureFrom = scenario.Warmup ?? Undecided };
        if (state is not null)
        {
            using var reader = new BinaryReader(new MemoryStream(state));
            Read(reader);
        }
    }

    /// <summary>The broadcast that opens the next slot.</summary>
    public Broadcast Broadcast { get; private set; }

    /// <summary>Null during an automatic warm-up.</summary>
    public long? EndSlot => Broadcast.MeasureFrom == Undecided ? null : Broadcast.MeasureFrom + _scenario.Slots;

    public bool IsOver => Broadcast.Slot == EndSlot;

    /// <summary>Whether the next slot's <see cref="Record"/> needs a census.</summary>
    public bool WantsCensus => (Broadcast.Slot & (_censusStride - 1)) == 0;

    public History History { get; }

    public Tally Tally { get; }

    /// <summary>Z when measuring began.</summary>
    public double OpeningInterferenceQueue { get; private set; }

    public bool GaveUpSettling => _scenario.Warmup is null && _settledChecks < Settling.PassesNeeded;

    /// <summary>A hash of every slot's winner and Z so far.</summary>
    public ulong Fingerprint { get; private set; }

    public static ulong Chain(ulong hash, double value) => DrawStream.Mix(hash + 0x9E3779B97F4A7C15) ^ BitConverter.DoubleToUInt64Bits(value);

    /// <summary>Ends the slot that <see cref="Broadcast"/> opened.</summary>
    /// <param name="outcome">How the slot went.</param>
    /// <param name="winner">The winner's signal; all zero if there is none.</param>
    /// <param name="census">Of the slot's start; read only if <see cref="WantsCensus"/>.</param>
    /// <param name="nextInterferenceQueue">The eNB's Z after the slot.</param>
    public SlotRecord Record(in Outcome outcome, in Signal winner, in Census census, double nextInterferenceQueue)
    {
        (long slot, double interferenceQueue) = (Broadcast.Slot, Broadcast.InterferenceQueue);
        long measureFrom = WantsCensus ? TakeCensus(census) : Broadcast.MeasureFrom;
        double delivered = Ledger.Delivery(winner.Backlog, outcome.Airtime, winner.Rate);
        if (slot >= measureFrom)
        {
            OpeningInterferenceQueue = slot == measureFrom ? interferenceQueue : OpeningInterferenceQueue;
            Tally.Add(slot - measureFrom, outcome, delivered, winner.Interference);
            if (WantsCensus)
            {
                Tally.AddWeights(outcome, winner.Weight, census.BestWeight);
            }
        }

        _delivered += delivered;
        _interference += winner.Interference;
        Fingerprint = Chain(Chain(Fingerprint, outcome.Winner), nextInterferenceQueue);
        Broadcast = new Broadcast(slot + 1, nextInterferenceQueue, outcome.Winner, outcome.Airtime, outcome.Memory) { MeasureFrom = measureFrom };
        return new SlotRecord(slot, slot >= measureFrom, outcome.Kind, outcome.Winner, outcome.Air.Signals, delivered, winner.Interference, interferenceQueue);
    }

    public Sample SampleNow(double backlog) => new(Broadcast.Slot, backlog, Broadcast.InterferenceQueue, _delivered, _interference);

    public byte[] Save()
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        writer.Write(Broadcast.Slot);
        writer.Write(Broadcast.InterferenceQueue);
        writer.Write(Broadcast.LastWinner);
        writer.Write(Broadcast.LastAirtime);
        writer.Write(Broadcast.Memory.First);
        writer.Write(Broadcast.Memory.Second);
        writer.Write(Broadcast.MeasureFrom);
        writer.Write(_delivered);
        writer.Write(_interference);
        writer.Write(_settledChecks);
        writer.Write(OpeningInterferenceQueue);
        writer.Write(Fingerprint);
        Tally.Write(writer);
        History.Write(writer);
        return stream.ToArray();
    }

    private void Read(BinaryReader reader)
    {
        Broadcast = new Broadcast(reader.ReadInt64(), reader.ReadDouble(), reader.ReadInt32(), reader.ReadDouble(), new(reader.ReadDouble(), reader.ReadDouble()))
        {
            MeasureFrom = reader.ReadInt64(),
        };
        _delivered = reader.ReadDouble();
        _interference = reader.ReadDouble();
        _settledChecks = reader.ReadInt32();
        OpeningInterferenceQueue = reader.ReadDouble();
        Fingerprint = reader.ReadUInt64();
        Tally.Read(reader);
        History.Read(reader);
    }

    /// <returns>The first measured slot, which is this one if an automatic warm-up ends here.</returns>
    private long TakeCensus(in Census census)
    {
        long slot = Broadcast.Slot;
        History.Add(SampleNow(census.Backlog));
        if (Broadcast.MeasureFrom != Undecided || !Settling.IsCheck(slot, _censusStride))
        {
            return Broadcast.MeasureFrom;
        }

        _settledChecks = Settling.HasSettled(History, slot) ? _settledChecks + 1 : 0;
        return _settledChecks == Settling.PassesNeeded || slot >= Settling.CapSlots(_scenario.Pairs) ? slot : Undecided;
    }
}
