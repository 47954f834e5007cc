namespace D2DActors.Model.Channels;

/// <summary>A measured gain whose rows are drawn independently.</summary>
internal sealed class ShuffledTrace(Trace trace, DrawStream draws) : ILinkGain
{
    public double At(long slot) => trace.Gains[(int)(draws.Uniform(slot) * trace.Gains.Length)];
}

/// <summary>A measured gain whose rows follow each other in a loop.</summary>
internal sealed class ReplayedTrace(Trace trace, long firstRow) : ILinkGain
{
    public double At(long slot) => trace.Gains[(int)((firstRow + slot) % trace.Gains.Length)];
}
