using D2DActors.Model.Scheduling;

namespace D2DActors.Model.Nodes;

/// <summary>
/// The eNB. It owns Z and makes each slot's broadcast. All that it needs from a slot is how it ended, and the
/// interference that it received.
/// </summary>
internal sealed class BaseStation
{
    private readonly Attachments? _attachments;
    private readonly InterferencePrice _rule;
    private Price _price;

    /// <param name="state">What <see cref="Save"/> gave, or null to start at slot 0.</param>
    public BaseStation(Setup setup, byte[]? state = null)
    {
        (_rule, _price) = (setup.Price, setup.Price.Start);
        Broadcast = new Broadcast(0, _price.Value, Outcome.Nobody, 0, default);
        State.Read(state, Read);
        _attachments = setup.HasChurn ? new Attachments(setup.Scenario) : null;
        Broadcast = Broadcast with { PairsOff = _attachments?.PairsOffAt(Broadcast.Slot) ?? 0 };
    }

    /// <summary>The broadcast that opens the next slot.</summary>
    public Broadcast Broadcast { get; private set; }

    /// <summary>What it granted in the latest slot, under a scheduler that has the gains reported.</summary>
    public Assignment[] LastGrant { get; set; } = [];

    /// <returns>The next slot's broadcast.</returns>
    public Broadcast EndSlot(long slot, in Outcome outcome, double interference)
    {
        if (slot != Broadcast.Slot)
        {
            throw new InvalidOperationException(
                $"The eNB is at slot {Broadcast.Slot} and was asked to end slot {slot}.");
        }

        _price = _rule.Next(_price, interference);
        return Broadcast = new Broadcast(slot + 1, _price.Value, outcome.Winner, outcome.Airtime, outcome.Memory)
        {
            PairsOff = _attachments?.PairsOffAt(slot + 1) ?? 0,
        };
    }

    public byte[] Save() => State.Write(writer =>
    {
        writer.Write(Broadcast.Slot);
        writer.Write(Broadcast.InterferenceQueue);
        writer.Write(Broadcast.LastWinner);
        writer.Write(Broadcast.LastAirtime);
        writer.Write(Broadcast.Memory.First);
        writer.Write(Broadcast.Memory.Second);
        writer.Write(_price.Step);

        // Format 2 ends here.
        writer.Write(LastGrant.Length);
        foreach ((int pair, double power, int subchannel) in LastGrant)
        {
            writer.Write(pair);
            writer.Write(power);
            writer.Write(subchannel);
        }
    });

    private void Read(BinaryReader reader)
    {
        Broadcast = new Broadcast(
            Slot: reader.ReadInt64(),
            InterferenceQueue: reader.ReadDouble(),
            LastWinner: reader.ReadInt32(),
            LastAirtime: reader.ReadDouble(),
            new SchedulerMemory(reader.ReadDouble(), reader.ReadDouble()));
        _price = new Price(Broadcast.InterferenceQueue, Step: reader.ReadDouble());
        LastGrant = [.. Enumerable.Range(0, reader.HasMore() ? reader.ReadInt32() : 0)
            .Select(_ => new Assignment(reader.ReadInt32(), reader.ReadDouble(), reader.ReadInt32()))];
    }
}
