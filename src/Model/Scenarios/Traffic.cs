namespace D2DActors.Model.Scenarios;

/// <summary>Where a pair's data comes from.</summary>
public sealed record Traffic
{
    public Arrivals Arrivals { get; init; }

    /// <summary>The mean for each pair that has no rate of its own.</summary>
    public double PacketsPerSlot { get; init; } = 0.05;

    public double PacketNats { get; init; } = 2;

    /// <summary>The room in front of the queue Q. A full buffer drops new packets.</summary>
    public int BufferPackets { get; init; } = 1000;

    /// <summary>A packet with a longer delay counts as late; null for no deadline.</summary>
    public long? DeadlineSlots { get; init; }

    internal bool HasPackets => Arrivals != Arrivals.Saturated;
}

public enum Arrivals
{
    /// <summary>The source always has data, as in the paper.</summary>
    Saturated,

    Poisson,

    /// <summary>Evenly spaced, from a phase that each pair draws.</summary>
    Periodic,
}

/// <summary>Pairs come and go, for geometrically distributed periods, from the steady state.</summary>
public sealed record Churn
{
    public double MeanOnSlots { get; init; } = 20_000;

    public double MeanOffSlots { get; init; } = 20_000;
}
