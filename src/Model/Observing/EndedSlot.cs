using D2DActors.Model.Nodes;
using D2DActors.Model.Scheduling;

namespace D2DActors.Model.Observing;

/// <summary>What the observer sees of one slot.</summary>
internal readonly ref struct EndedSlot(
    in Broadcast opening,
    in Outcome outcome,
    ReadOnlySpan<Transmission> transmissions,
    double interference,
    double nextPrice)
{
    public readonly Outcome Outcome = outcome;

    /// <summary>Z at the slot's start.</summary>
    public double Price { get; } = opening.InterferenceQueue;

    public int PairsOff { get; } = opening.PairsOff;

    /// <summary>Z after the slot.</summary>
    public double NextPrice { get; } = nextPrice;

    public ReadOnlySpan<Transmission> Transmissions { get; } = transmissions;

    /// <summary>What the eNB received.</summary>
    public double Interference { get; } = interference;

    /// <summary>By all senders.</summary>
    public double Delivered { get; } = SumOfDelivered(transmissions);

    private static double SumOfDelivered(ReadOnlySpan<Transmission> transmissions)
    {
        double sum = 0;
        foreach (ref readonly Transmission transmission in transmissions)
        {
            sum += transmission.Delivered;
        }

        return sum;
    }
}
