using D2DActors.Model.Medium;
using D2DActors.Model.Nodes;
using D2DActors.Model.Results;
using D2DActors.Model.Scheduling;

namespace D2DActors.Model.Observing;

/// <summary>What the observer sees of one slot.</summary>
internal readonly ref struct EndedSlot(in Broadcast opening, DataChannel data, in Broadcast next)
{
    public readonly Outcome Outcome = data.Outcome;

    /// <summary>Z at the slot's start.</summary>
    public double Price { get; } = opening.InterferenceQueue;

    public int PairsOff { get; } = opening.PairsOff;

    /// <summary>Z after the slot.</summary>
    public double NextPrice { get; } = next.InterferenceQueue;

    public ReadOnlySpan<Transmission> Transmissions { get; } = data.Transmissions;

    /// <inheritdoc cref="DataChannel.ControlUses"/>
    public ChannelUses ControlUses => data.ControlUses;

    /// <summary>What the eNB received.</summary>
    public double Interference { get; } = data.AtEnb;

    /// <summary>By all senders.</summary>
    public double Delivered { get; } = SumOfDelivered(data.Transmissions);

    private static double SumOfDelivered(ReadOnlySpan<Transmission> transmissions)
    {
        double sum = 0;
        foreach (ref readonly Transmission transmission in transmissions)
        {
            sum += transmission.Delivery.Nats;
        }

        return sum;
    }
}
