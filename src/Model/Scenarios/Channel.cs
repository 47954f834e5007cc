using System.Collections.Immutable;
using D2DActors.Model.Channels;

namespace D2DActors.Model.Scenarios;

/// <summary>How a gain varies from slot to slot: a <see cref="FadingChannel"/> or a <see cref="TraceChannel"/>.</summary>
public abstract record Channel
{
    private protected Channel()
    {
    }
}

/// <summary>A gain drawn anew in every slot from a fading law.</summary>
public sealed record FadingChannel : Channel
{
    public Fading Fading { get; init; } = Fading.Rayleigh;

    /// <summary>m for Nakagami, K (linear) for Rician; Rayleigh has none.</summary>
    public double Shape { get; init; }

    public Spread Mean { get; init; } = 1;
}

public enum Fading
{
    Rayleigh,
    Nakagami,
    Rician,
}

/// <summary>A measured gain. Pair i reads column i modulo the number of columns.</summary>
public sealed record TraceChannel(ImmutableArray<Trace> Columns, TraceOrder Order = TraceOrder.Replay) : Channel;

public enum TraceOrder
{
    /// <summary>Rows in a loop: a column's first pair from the first row, its others from spread-out offsets.</summary>
    Replay,

    /// <summary>Rows drawn independently.</summary>
    Shuffle,
}
