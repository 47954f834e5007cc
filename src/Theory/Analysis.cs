using System.Collections.Immutable;
using D2DActors.Model.Scenarios;
using D2DActors.Theory.Errors;

namespace D2DActors.Theory;

/// <summary>
/// What <c>d2d optimum</c> and <c>d2d region</c> compute, for programs. Both are of the ideal network, in which
/// one pair sends in a slot, every pair is on and has data, and signalling is free.
/// </summary>
public static class Analysis
{
    /// <summary>The largest utility that any scheduler of that network reaches within γ and ν.</summary>
    /// <exception cref="ArgumentException">The scenario has a problem, or too many of its pairs differ.</exception>
    /// <exception cref="ArithmeticException">The solver did not converge.</exception>
    public static UtilityOptimum SolveOptimum(Scenario scenario, CancellationToken cancellation = default) =>
        new(Solved(scenario, () => Optimum.Solve(scenario, cancellation)));

    /// <summary>
    /// The boundary of the rates that two pairs can sustain while all others are silent. It runs from the second pair
    /// alone to the first alone. Pairs count from 0.
    /// </summary>
    /// <exception cref="ArgumentException">The scenario has a problem, or has no two such pairs.</exception>
    /// <exception cref="ArithmeticException">The solver did not converge.</exception>
    public static ImmutableArray<(double First, double Second)> RegionBoundary(
        Scenario scenario, int first = 0, int second = 1, CancellationToken cancellation = default)
    {
        if (first == second || Math.Min(first, second) < 0 || Math.Max(first, second) >= scenario.Pairs)
        {
            throw new ArgumentException(
                $"Name two different pairs from 0 to {scenario.Pairs - 1}, not {first} and {second}.");
        }

        ImmutableArray<RatePair> boundary =
            Solved(scenario, () => StabilityRegion.Boundary(scenario, first, second, cancellation));
        return [.. boundary.Select(point => (point.X1, point.X2))];
    }

    private static T Solved<T>(Scenario scenario, Func<T> solve)
    {
        ScenarioRules.Check(scenario);
        try
        {
            return solve();
        }
        catch (NoSolutionException refusal)
        {
            throw refusal.IsInputAtFault
                ? new ArgumentException(refusal.Message, nameof(scenario), refusal)
                : new ArithmeticException(refusal.Message, refusal);
        }
    }
}

/// <summary>The optimum of a scenario. Rates are in nats per channel use.</summary>
public sealed class UtilityOptimum
{
    private readonly Optimum _optimum;

    internal UtilityOptimum(Optimum optimum) => _optimum = optimum;

    /// <summary>U*; −∞ when α ≥ 1 and a pair can never send.</summary>
    public double Utility => _optimum.Utility;

    /// <summary>With unequal pairs, a scheduler of lower utility can exceed it.</summary>
    public double SumRate => _optimum.SumRate;

    /// <summary>Each pair's.</summary>
    public ImmutableArray<double> Rates => _optimum.Rates;

    /// <summary>μ, the utility that one more unit of γ would bring.</summary>
    public double Mu => _optimum.Mu;
}
