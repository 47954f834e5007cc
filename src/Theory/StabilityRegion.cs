using System.Collections.Immutable;
using D2DActors.Model.Scenarios;
using D2DActors.Theory.Errors;
using D2DActors.Theory.Laws;
using D2DActors.Theory.Prices;

namespace D2DActors.Theory;

/// <summary>
/// A point on the region's boundary, and the policy that reaches it: serve the largest positive λ·R − μ·P·g.
/// </summary>
internal sealed record BoundaryPoint(
    ImmutableArray<double> Rates, ImmutableArray<double> Lambdas, double Mu, double Interference, double Error);

/// <summary>The rates of two pairs.</summary>
internal readonly record struct RatePair(double X1, double X2);

/// <summary>The rates that some scheduler can sustain within γ and ν. Utilities and Amax play no part.</summary>
internal static class StabilityRegion
{
    /// <summary>How far a chord may lie inside the boundary, as a share of its distance from the origin.</summary>
    private const double ChordTolerance = 2e-4;
    private const int MaxDepth = 10;

    /// <summary>The same network without γ and ν.</summary>
    public static Scenario WithoutLimits(Scenario scenario) =>
        scenario with { Gamma = double.PositiveInfinity, Nu = null };

    /// <summary>The point with the largest Σ λ·x, for one λ ≥ 0 per pair.</summary>
    public static BoundaryPoint Furthest(
        Scenario scenario, IReadOnlyList<double> lambdas, CancellationToken cancellation = default)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(lambdas.Count, scenario.Pairs);
        return Solve(scenario, pair => new FixedPrice(lambdas[pair]), cancellation);
    }

    /// <summary>
    /// The largest rate of <paramref name="pair"/> (from 0), whose λ is 1, while each other pair gets its entry of
    /// <paramref name="rates"/>.
    /// </summary>
    /// <exception cref="NoSolutionException">
    /// The others' rates are outside the region, or the solver did not converge.
    /// </exception>
    public static BoundaryPoint LargestRate(
        Scenario scenario, int pair, IReadOnlyList<double> rates, CancellationToken cancellation = default)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(rates.Count, scenario.Pairs);
        BoundaryPoint point = Solve(
            scenario, other => other == pair ? new FixedPrice(1) : new FixedRate(rates[other]), cancellation);
        int unmet = Enumerable.Range(0, scenario.Pairs)
            .FirstOrDefault(other => other != pair && point.Rates[other] < rates[other], -1);
        return unmet < 0 ? point : throw new NoSolutionException(
            $"The given rates are outside the stability region even if pair {PairProfile.NameOf(scenario, pair)} is "
            + $"silent: pair {PairProfile.NameOf(scenario, unmet)} would get {point.Rates[unmet]:G4} "
            + $"of its {rates[unmet]:G6}. Lower the rates, or raise gamma or nu.",
            isInputAtFault: true);
    }

    /// <summary>
    /// The boundary for two pairs (from 0) while all others are silent, from (0, largest x₂) to (largest x₁, 0).
    /// </summary>
    public static ImmutableArray<RatePair> Boundary(
        Scenario scenario, int first = 0, int second = 1, CancellationToken cancellation = default)
    {
        PairProfile one = PairProfile.Of(scenario, first), two = PairProfile.Of(scenario, second);
        RatePair Towards(double lambda1, double lambda2)
        {
            PairKind[] kinds =
            [
                new(one.Direct, one.Interference, new FixedPrice(lambda1), 1),
                new(two.Direct, two.Interference, new FixedPrice(lambda2), 1),
            ];
            double[] rates = new Solver(scenario, cancellation) { IsValueEnough = true }.Solve(kinds).Rates;
            return new RatePair(rates[0], rates[1]);
        }

        RatePair top = Towards(0, 1), right = Towards(1, 0);
        return [top, .. Between(top, right, Towards, MaxDepth), right];
    }

    /// <summary>
    /// The region is convex, so the point furthest from a chord is the one that the chord's normal favours.
    /// </summary>
    private static IEnumerable<RatePair> Between(
        RatePair left, RatePair right, Func<double, double, RatePair> towards, int depth)
    {
        double lambda1 = left.X2 - right.X2, lambda2 = right.X1 - left.X1;
        if (depth == 0 || lambda1 <= 0 || lambda2 <= 0)
        {
            return [];
        }

        RatePair found = towards(lambda1, lambda2);
        var middle = new RatePair(Math.Clamp(found.X1, left.X1, right.X1), Math.Clamp(found.X2, right.X2, left.X2));
        double Value(RatePair point) => (lambda1 * point.X1) + (lambda2 * point.X2);
        double bulge = (Value(middle) / Value(left)) - 1;
        return bulge > ChordTolerance
            ? [.. Between(left, middle, towards, depth - 1), middle, .. Between(middle, right, towards, depth - 1)]
            : bulge > 0 ? [middle]
            : [];
    }

    private static BoundaryPoint Solve(
        Scenario scenario, Func<int, RateTarget> targetOf, CancellationToken cancellation)
    {
        PairKinds pairs = PairKinds.Of(scenario, targetOf);
        Solution found =
            TimeSharing.TrySolve(scenario, pairs.Kinds) ?? new Solver(scenario, cancellation).Solve(pairs.Kinds);
        return new BoundaryPoint(
            pairs.PerPair(found.Rates), pairs.PerPair(found.Prices), found.Mu, found.Interference, found.Error);
    }
}
