using D2DActors.Model.Scenarios;

namespace D2DActors.Model.Packets;

/// <summary>
/// One pair's packets. They wait in a buffer until flow control admits their nats to the queue Q. They are served in
/// their order, and one may span slots.
/// </summary>
internal sealed class PacketBuffer(Scenario scenario, int pair)
{
    /// <summary>A packet with fewer nats than this to go counts as delivered.</summary>
    private const double Remainder = 1e-9;

    /// <summary>Rounding may put the packets and the queue out of step by this share.</summary>
    private const double Tolerance = 1e-5;

    private readonly Traffic _traffic = scenario.Traffic;
    private readonly PacketSource _source = new(scenario, pair);

    /// <summary>Of every packet that the pair holds, in the buffer or in Q.</summary>
    private readonly ArrivalSlots _held = new();

    /// <summary>The nats of the oldest packet that have been sent.</summary>
    private double _sentOfOldest;

    /// <summary>The nats in the buffer.</summary>
    public double Waiting { get; private set; }

    /// <summary>The first measured slot.</summary>
    public long MeasureFrom { get; set; }

    public bool IsEmpty => _held.Count == 0;

    private PacketTotals Totals { get; set; } = new();

    /// <summary>A packet takes room until its last nat has been admitted.</summary>
    private long Buffered => (long)Math.Ceiling((Waiting / _traffic.PacketNats) - Tolerance);

    /// <summary>The nats that arrive in a slot, whether or not there is room for them.</summary>
    public double NatsArrivingAt(long slot) => _source.At(slot) * _traffic.PacketNats;

    public void BeginMeasuring() => Totals = new PacketTotals();

    /// <param name="slot">In which the pair sent.</param>
    /// <param name="nats">What it delivered.</param>
    /// <param name="emptiesQueue">Whether that was all of Q.</param>
    public void Serve(long slot, double nats, bool emptiesQueue)
    {
        bool isAllSent = emptiesQueue && Waiting == 0;
        _sentOfOldest += nats;
        while (!IsEmpty && (isAllSent || _traffic.PacketNats - _sentOfOldest < Remainder))
        {
            long delay = slot - _held.Dequeue();
            Totals.Deliver(delay, isLate: delay > _traffic.DeadlineSlots);
            _sentOfOldest -= _traffic.PacketNats;
        }

        if (IsEmpty)
        {
            (_sentOfOldest, Waiting) = (0, 0);
        }
    }

    public void Arrive(long slot)
    {
        int arrivals = _source.At(slot);
        if (arrivals == 0)
        {
            return;
        }

        long accepted = Math.Clamp(_traffic.BufferPackets - Buffered, 0, arrivals);
        Totals.Offered += arrivals;
        Totals.Overflowed += arrivals - accepted;
        Waiting += accepted * _traffic.PacketNats;
        for (; accepted > 0; accepted--)
        {
            _held.Enqueue(slot);
        }
    }

    /// <returns>The nats that move to Q.</returns>
    public double Admit(double most)
    {
        double admitted = Math.Min(most, Waiting);
        Waiting -= admitted;
        return admitted;
    }

    public void DropAll(long slot)
    {
        Totals.Late += OverdueAt(slot);
        Totals.Abandoned += _held.Count;
        _held.Clear();
        (_sentOfOldest, Waiting) = (0, 0);
    }

    /// <summary>
    /// Packets are counted whole and the queue in nats, each on its own. Both must hold the same data.
    /// </summary>
    public PacketTotals Close(long slot, double backlog)
    {
        double inPackets = (_held.Count * _traffic.PacketNats) - _sentOfOldest;
        if (Math.Abs(inPackets - backlog - Waiting) > (Tolerance * (inPackets + _traffic.PacketNats)) + Remainder)
        {
            throw new InvalidOperationException(
                $"The packets and the queue of pair {pair + 1} disagree. This is a bug: "
                + "please report it with the scenario.");
        }

        return PacketTotals.Sum([Totals, new PacketTotals { Buffered = Buffered, Late = OverdueAt(slot) }]);
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write(Waiting);
        writer.Write(_sentOfOldest);
        _held.Write(writer);
        Totals.Write(writer);
    }

    public void Read(BinaryReader reader)
    {
        (Waiting, _sentOfOldest) = (reader.ReadDouble(), reader.ReadDouble());
        _held.Read(reader);
        Totals.Read(reader);
    }

    /// <summary>
    /// The packets that it holds at the start of a slot, and whose deadline passed in a measured slot.
    /// </summary>
    private long OverdueAt(long slot) => _traffic.DeadlineSlots is long deadline && slot > MeasureFrom
        ? _held.CountBefore(slot - deadline) - _held.CountBefore(MeasureFrom - deadline)
        : 0;
}
