using D2DActors.Model.Packets;
using D2DActors.Model.Scenarios;
using D2DActors.Model.Scheduling;

namespace D2DActors.Model.Nodes;

/// <summary>
/// All that a pair has beyond the paper's: a radio that can miss messages, packets, times at which it is off, and the
/// state of a protocol. A pair of the paper's ideal network has none of this, and does not pay for it.
/// </summary>
internal sealed class RealDevice
{
    private readonly Protocol _protocol;
    private readonly PairRadio _radio;
    private readonly Presence? _presence;

    public RealDevice(Scenario scenario, Pair pair, PairProfile profile)
    {
        _protocol = pair.Protocol;
        _radio = new PairRadio(_protocol, pair.Index, profile);
        _presence = _protocol.HasChurn ? new Presence(scenario, pair.Index) : null;
        Packets = scenario.Traffic.HasPackets ? new PacketBuffer(scenario, pair.Index) : null;
        Agent = _protocol.Scheduler is MessageScheduler scheduler ? new AgentHost(scheduler, pair) : null;
    }

    public PacketBuffer? Packets { get; }

    public AgentHost? Agent { get; }

    public bool IsOn => _presence?.IsOn ?? true;

    /// <summary>The slot at which it last joined or left.</summary>
    public long Since => _presence?.Since ?? 0;

    /// <summary>Whether the scheduler hears from it in this slot.</summary>
    public bool TakesPart { get; private set; }

    public bool SentLastSlot { get; private set; }

    /// <summary>This slot's broadcast, as the pair believes it to be.</summary>
    public Broadcast Heard { get; private set; }

    /// <summary>Its link in this slot, and the most that it can deliver.</summary>
    public Measurement Actual { get; private set; }

    /// <summary>Starts a slot. Doing so twice changes nothing.</summary>
    /// <returns>What the scheduler gets to know of the pair.</returns>
    public Measurement Observe(in PairView view, Measurement actual)
    {
        bool hasQueue = !_protocol.HasEqualWeights;
        Measurement known = actual;
        Actual = hasQueue ? actual : actual with { Backlog = double.PositiveInfinity };
        SentLastSlot = view.LastCapacity is not null;
        if (_protocol.Scheduler.IsCentralized)
        {
            // The eNB works out the weights, with its own Z.
            Measurement? report = _radio.Report(view.Broadcast.Slot, IsOn ? actual : null);
            (TakesPart, Heard, known) = (report is not null, view.Broadcast, report ?? actual);
        }
        else
        {
            TakesPart = IsOn && (_radio.Listen(view.Broadcast) || !_protocol.Scheduler.SitsOutWithoutBroadcast);
            Heard = _radio.AsHeard(view.Broadcast);
        }

        return hasQueue ? known : known with { Backlog = 1 };
    }

    /// <param name="queue">The pair's.</param>
    /// <param name="flow">The pair's.</param>
    /// <param name="slot">The slot that ends.</param>
    /// <param name="capacity">What its link carried; null if it did not send.</param>
    public void EndSlot(ref PairQueue queue, in FlowControl flow, long slot, double? capacity)
    {
        if (IsOn)
        {
            double delivered =
                Math.Min(_protocol.HasEqualWeights ? double.PositiveInfinity : queue.Backlog, capacity ?? 0);
            MoveData(ref queue, flow, slot, delivered);
            if (capacity is not null)
            {
                Agent?.Sent(delivered);
            }
        }

        if (_presence?.Until == slot + 1)
        {
            _presence.AdvanceTo(slot + 1);
            queue.DropBacklog();
            Packets?.DropAll();
            Agent?.Restart();
        }
    }

    /// <summary>Must come before <see cref="Read"/>, and before <see cref="Since"/> is asked for.</summary>
    public void SkipTo(long slot) => _presence?.AdvanceTo(slot);

    public void Write(BinaryWriter writer, in PairQueue queue)
    {
        writer.Write(queue.Dropped);
        _radio.Write(writer);
        Packets?.Write(writer);
        Agent?.Write(writer);
    }

    public void Read(BinaryReader reader, ref PairQueue queue)
    {
        queue.Dropped = reader.ReadDouble();
        _radio.Read(reader);
        Packets?.Read(reader);
        Agent?.Read(reader);
    }

    /// <summary>Flow control goes by the backlog at the slot's start.</summary>
    private void MoveData(ref PairQueue queue, in FlowControl flow, long slot, double delivered)
    {
        if (Packets is null)
        {
            queue.EndSlot(admitted: _protocol.HasEqualWeights ? delivered : flow.Admit(queue.Backlog), delivered);
            return;
        }

        if (delivered > 0)
        {
            Packets.Serve(slot, delivered, emptiesQueue: delivered == queue.Backlog);
        }

        bool isAllSent = Packets.IsEmpty;
        Packets.Arrive(slot);
        double admitted = Packets.Waiting > 0 ? Packets.Admit(flow.Admit(queue.Backlog)) : 0;
        queue.EndSlot(admitted, delivered);

        // A remainder from rounding would make the pair contend for nothing.
        queue.Backlog = isAllSent ? admitted : queue.Backlog;
    }
}
