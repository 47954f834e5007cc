using System.Collections.Concurrent;
using D2DActors.Model.Learning;

namespace D2DActors.Model.Schedulers;

/// <summary>
/// Solves the edges of <see cref="CadsOptimal"/> at Z = 0, where the weight is Q·R. They maximise
/// J = Σ N·(1 − t_m)^(N−1)·∫ w(t) dt over (t_(m−1), t_m), with w(t) the weight exceeded with probability t.
/// J is flat at its top, so w is rounded to a coarse shape, and pairs of one shape share one solution.
/// </summary>
internal static class OptimalEdges
{
    /// <summary>All N pairs are beyond a tail of 24/N once in e²⁴ slots, so no edge lies further out.</summary>
    private const double MaxSignallers = 24;

    private const int WeightLevels = 32;
    private const int ReachStepsPerOctave = 8;
    private const long MaxCachedEdges = 4_000_000;

    /// <summary>The tails at which w is read, as shares of the furthest.</summary>
    private static readonly double[] Knots = [1.0 / 512, 1.0 / 32, 1.0 / 4, 0.65, 1];

    private static readonly ConcurrentDictionary<Shape, double[]> Solved = new();
    private static long _cachedEdges;

    /// <returns>t₁ to t_M. The array is shared.</returns>
    public static double[] For(WeightCdf cdf, int pairs, int miniSlots)
    {
        var shape = Shape.Of(cdf, pairs, miniSlots);
        if (Solved.TryGetValue(shape, out double[]? edges))
        {
            return edges;
        }

        if (Interlocked.Add(ref _cachedEdges, miniSlots) > MaxCachedEdges)
        {
            Solved.Clear();
            Interlocked.Exchange(ref _cachedEdges, 0);
        }

        return Solved.GetOrAdd(shape, Solve(shape.Curve(), pairs, miniSlots));
    }

    /// <summary>Shooting: t₁ fixes all later edges, so bisect for the largest t₁ whose edges stay in bounds.</summary>
    internal static double[] Solve(WeightCurve curve, int pairs, int miniSlots)
    {
        double[] edges = new double[miniSlots];
        if (pairs == 1)
        {
            // A lone pair never collides, so it only matters that it always signals.
            Array.Fill(edges, 1.001);
            return edges;
        }

        double low = curve.Reach * 1e-9, high = curve.Reach;
        for (int step = 0; step < 36; step++)
        {
            double middle = Math.Sqrt(low * high);
            (low, high) = TryShoot(middle, curve, pairs, edges) ? (middle, high) : (low, middle);
        }

        TryShoot(low, curve, pairs, edges);
        return edges;
    }

    /// <summary>
    /// ∂J/∂t_m = 0 gives (1 − t_(m+1))^(N−1) = (1 − t_m)^(N−1)·(1 − x), with x = (N − 1)·∫w / ((1 − t_m)·w(t_m)).
    /// At the last edge it gives x = 1.
    /// </summary>
    private static bool TryShoot(double first, WeightCurve curve, int pairs, double[] edges)
    {
        double edge = first, areaBefore = 0;
        for (int miniSlot = 0; miniSlot < edges.Length; miniSlot++)
        {
            (double weight, double area) = curve.At(edge);
            double x = (pairs - 1) * (area - areaBefore) / ((1 - edge) * weight);
            if (!(x < 1 && edge < curve.Reach))
            {
                return false;
            }

            edges[miniSlot] = edge;
            areaBefore = area;
            edge = 1 - ((1 - edge) * Math.Pow(1 - x, 1.0 / (pairs - 1)));
        }

        return true;
    }

    /// <summary>All that the edges depend on, so a cached solution is the one that would be solved.</summary>
    /// <param name="Pairs">N.</param>
    /// <param name="MiniSlots">M.</param>
    /// <param name="ReachStep">The furthest tail, rounded up on a logarithmic scale.</param>
    /// <param name="Levels">w at each knot over w at the first, a byte each.</param>
    private readonly record struct Shape(int Pairs, int MiniSlots, int ReachStep, long Levels)
    {
        public static Shape Of(WeightCdf cdf, int pairs, int miniSlots)
        {
            double eligible = Math.Min(1, cdf.WithinPeakLimit), reach = Math.Min(eligible, MaxSignallers / pairs);
            double largest = Math.Max(double.Epsilon, cdf.RateExceeded(Knots[0] * reach / eligible));
            long levels = 0;
            for (int knot = 0; knot < Knots.Length; knot++)
            {
                double level = Math.Round(WeightLevels * cdf.RateExceeded(Knots[knot] * reach / eligible) / largest);
                levels |= (long)Math.Clamp(level, 1, WeightLevels) << (8 * knot);
            }

            return new Shape(pairs, miniSlots, (int)Math.Ceiling(ReachStepsPerOctave * Math.Log2(reach)), levels);
        }

        public WeightCurve Curve()
        {
            double reach = Math.Pow(2, (double)ReachStep / ReachStepsPerOctave);
            long levels = Levels;
            return new WeightCurve(
                [.. Knots.Select((share, knot) => (share * reach, (double)((levels >> (8 * knot)) & 0xFF)))]);
        }
    }
}
