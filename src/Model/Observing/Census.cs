using System.Numerics;
using D2DActors.Model.Nodes;
using D2DActors.Model.Scenarios;

namespace D2DActors.Model.Observing;

/// <summary>
/// What the observer reads off all pairs at the start of fixed slots, and no real node could know. The backlog is
/// summed in fixed point, so the total doesn't depend on how the pairs are grouped.
/// </summary>
internal readonly record struct Census(Int128 ScaledBacklog, double BestWeight)
{
    public const int MaxStride = 512;

    private const double Scale = 1L << 40;

    public double Backlog => (double)ScaledBacklog / Scale;

    public static Census operator +(Census left, Census right) =>
        new(left.ScaledBacklog + right.ScaledBacklog, Math.Max(left.BestWeight, right.BestWeight));

    public static Census Of(in PairStatus pair) => new(ToFixedPoint(pair.Held * Scale), pair.Weight);

    public static Census OfBacklog(double backlog) => new(ToFixedPoint(backlog * Scale), BestWeight: 0);

    /// <summary>By way of a long where it fits, which is several times as fast.</summary>
    private static Int128 ToFixedPoint(double scaled) => scaled < long.MaxValue ? (long)scaled : (Int128)scaled;

    /// <summary>
    /// The slots from one census to the next, a power of two: more for many pairs, fewer for a short run.
    /// </summary>
    public static int Stride(Scenario scenario)
    {
        long bySize = Math.Clamp(scenario.Pairs, 16, MaxStride);
        long byLength = scenario.Warmup is long warmup ? Math.Max(1, (warmup + scenario.Slots) / 8) : MaxStride;
        return 1 << BitOperations.Log2((ulong)Math.Min(bySize, byLength));
    }
}
