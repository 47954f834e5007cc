using System.Collections.Immutable;
using D2DActors.Model.Scenarios;
using D2DActors.Theory.Errors;
using D2DActors.Theory.Laws;
using D2DActors.Theory.Prices;

namespace D2DActors.Theory;

/// <summary>
/// U*, the largest Σ U(x) in the stability region with every x ≤ Amax, and the policy that reaches it: serve the
/// largest positive λ·R − μ·P·g among the pairs with P·g ≤ ν. The centralized scheduler's Q/V tends to λ, and its Z/V
/// to μ.
/// </summary>
/// <param name="SumRate">
/// The sum of <paramref name="Rates"/>. With unequal pairs a scheduler of lower utility can exceed it.
/// </param>
/// <param name="Utility">U*; −∞ when α ≥ 1 and a pair can never send.</param>
/// <param name="Mu">μ, the utility that one more unit of γ would bring.</param>
/// <param name="Rates">Each pair's rate.</param>
/// <param name="Lambdas">Each pair's λ, which is U′ of its rate unless Amax holds that down.</param>
/// <param name="Interference">The policy's mean interference.</param>
/// <param name="Error">The estimated relative error of the rates.</param>
internal sealed record Optimum(
    double SumRate, double Utility, double Mu, ImmutableArray<double> Rates, ImmutableArray<double> Lambdas,
    double Interference, double Error)
{
    private const int QuickKinds = 50, QuickKindsOnTraces = 8, QuickRows = 500_000;

    /// <summary>A rate below this share of the largest is rounding error.</summary>
    private const double RoundingShare = 1e-12;

    /// <exception cref="NoSolutionException">The solver did not converge, or too many pairs differ.</exception>
    public static Optimum Solve(Scenario scenario, CancellationToken cancellation = default) =>
        Solve(
            scenario,
            KindsOf(scenario, PairKinds.MaxKinds) ?? throw PairKinds.TooMany(),
            new Solver(scenario, cancellation));

    /// <summary>
    /// The optimum if it bounds the run, takes about 0.2 s or less and U* is finite, else null. The scenario alone
    /// decides, never a clock, so that two runs of it report the same.
    /// </summary>
    public static Optimum? TryQuick(Scenario scenario)
    {
        long rows = RowsOf(scenario.Direct) + RowsOf(scenario.Interference);

        // A gain without fading is a trace of one row to the solver.
        bool hasTraces = rows > 0
            || scenario is { Direct: FadingChannel { Fading: Fading.None } }
                or { Interference: FadingChannel { Fading: Fading.None } };
        if (rows > QuickRows || !IdealNetwork.Bounds(scenario)
            || KindsOf(scenario, hasTraces ? QuickKindsOnTraces : QuickKinds) is not PairKinds kinds)
        {
            return null;
        }

        try
        {
            // A level costs four times the one before.
            int finestLevel = kinds.Kinds.Length switch { <= 3 => 5, <= 12 => 4, _ => 3 };
            Optimum optimum = Solve(
                scenario, kinds, new Solver(scenario, CancellationToken.None) { FinestLevel = finestLevel });
            return double.IsFinite(optimum.Utility) && optimum.SumRate > 0 ? optimum : null;
        }
        catch (NoSolutionException)
        {
            return null;
        }
    }

    private static long RowsOf(Channel channel) => channel.Traces.Sum(column => (long)column.Gains.Length);

    private static PairKinds? KindsOf(Scenario scenario, int maxKinds) =>
        PairKinds.TryOf(
            scenario,
            profile => new UtilityTarget(new Utility(profile.Weight, scenario.Alpha), scenario.MaxAdmission),
            maxKinds);

    private static Optimum Solve(Scenario scenario, PairKinds pairs, Solver solver)
    {
        PairKind[] kinds = pairs.Kinds;
        Solution found = TimeSharing.TrySolve(scenario, kinds) ?? solver.Solve(kinds);

        // With ln(1 + x) a weak pair may rightly get nothing, and what rounding leaves it is not a rate.
        double noise = scenario.Alpha is null ? RoundingShare * found.Rates.Max() : 0;
        found = found with { Rates = [.. found.Rates.Select(rate => rate < noise ? 0 : rate)] };
        double utility = found.Rates
            .Select((rate, kind) => kinds[kind].Count * ((UtilityTarget)kinds[kind].Target).Utility.Of(rate))
            .Sum();
        if (found.Prices.Any(price => price > 0 && Math.Abs(Math.Log(price)) > PriceRange.MaxLogPrice - 1))
        {
            throw new NoSolutionException(
                $"With alpha = {scenario.Alpha} the utility is beyond the range of a double. Use a smaller alpha.",
                isInputAtFault: true);
        }

        // With every pair at Amax, neither more rate nor more interference is worth anything.
        bool isAtCap = Array.TrueForAll(found.Rates, rate => rate == scenario.MaxAdmission);
        return new Optimum(
            found.Rates.Select((rate, kind) => kinds[kind].Count * rate).Sum(),
            utility,
            isAtCap ? 0 : found.Mu,
            pairs.PerPair(found.Rates),
            pairs.PerPair(isAtCap ? new double[kinds.Length] : found.Prices),
            found.Interference,
            found.Error);
    }
}
