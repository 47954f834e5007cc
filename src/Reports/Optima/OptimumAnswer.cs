using System.Collections.Immutable;
using D2DActors.Model.Scenarios;
using D2DActors.Theory;

namespace D2DActors.Reports.Optima;

/// <summary>optimum.json: a best policy, "serve the largest positive λ·R − μ·P·g", and what it yields.</summary>
/// <param name="Format">The version of this file's layout.</param>
/// <param name="Objective">What was made largest: "utility", "rate" or "weighted_rate".</param>
/// <param name="Value">How large it became; null for −∞.</param>
/// <param name="SumRate">The sum of the rates.</param>
/// <param name="Utility">Σ U of the rates; null for −∞.</param>
/// <param name="Mu">μ.</param>
/// <param name="InterferenceMean">The policy's mean interference.</param>
/// <param name="RelativeError">The solver's estimate.</param>
/// <param name="Rates">One per pair.</param>
/// <param name="Lambdas">One per pair.</param>
/// <param name="Cads">Present when the objective is utility.</param>
/// <param name="Warnings">What to check before trusting the answer.</param>
internal sealed record OptimumAnswer(
    int Format, string Objective, double? Value, double SumRate, double? Utility, double Mu, double InterferenceMean,
    double RelativeError,
    ImmutableArray<double> Rates, ImmutableArray<double> Lambdas, CadsAnswer? Cads, ImmutableArray<string> Warnings)
{
    public const int CurrentFormat = 1;
    public const string FileName = "optimum.json";

    public static OptimumAnswer OfUtility(Scenario scenario, CancellationToken cancellation)
    {
        Optimum optimum = Optimum.Solve(scenario, cancellation);
        int capped = optimum.Rates.Count(rate => rate == scenario.MaxAdmission);
        string[] warnings = capped == 0
            ? []
            : [
                $"Amax = {scenario.MaxAdmission} holds down the rate of {capped} of the {scenario.Pairs} pairs. "
                    + "Raise amax to see what the channel allows.",
            ];
        double? utility = Finite(optimum.Utility);
        return new OptimumAnswer(
            CurrentFormat, "utility", utility, optimum.SumRate, utility, optimum.Mu, optimum.Interference,
            optimum.Error,
            optimum.Rates, optimum.Lambdas, CadsAnswer.Of(scenario), [.. warnings, .. Silenced(scenario, optimum)]);
    }

    public static OptimumAnswer OfPoint(Scenario scenario, BoundaryPoint point, string objective, double value)
    {
        double utility = point.Rates
            .Select((rate, pair) => new Utility(PairProfile.Of(scenario, pair).Weight, scenario.Alpha).Of(rate))
            .Sum();
        return new OptimumAnswer(
            CurrentFormat, objective, value, point.Rates.Sum(), Finite(utility), point.Mu, point.Interference,
            point.Error, point.Rates, point.Lambdas, null, []);
    }

    private static double? Finite(double value) => double.IsFinite(value) ? value : null;

    private static string[] Silenced(Scenario scenario, Optimum optimum)
    {
        int[] silenced =
        [
            .. Enumerable.Range(0, scenario.Pairs)
                .Where(pair => optimum.Rates[pair] == 0 && optimum.Lambdas[pair] == 0),
        ];
        return silenced.Length == 0 ? [] :
        [
            $"{silenced.Length} of the {scenario.Pairs} pairs can never send, "
                + $"the first being pair {PairProfile.NameOf(scenario, silenced[0])}: "
            + "its interference is always above nu, or its direct gain is always 0. Raise nu, or check the channel.",
        ];
    }
}

/// <summary>What theory says of CADS in the same scenario.</summary>
/// <param name="SuccessProbability">Of the uniform mapping, when all pairs are eligible.</param>
/// <param name="Alpha">α at β = 0; null when the mini-slots fill the slot.</param>
/// <param name="UniformSumRate">Null unless the pairs are equal and neither γ nor Amax binds.</param>
/// <param name="OptimalSumRate">The same for the best edges; null on a trace.</param>
internal sealed record CadsAnswer(
    double SuccessProbability, double? Alpha, double? UniformSumRate, double? OptimalSumRate)
{
    public static CadsAnswer Of(Scenario scenario)
    {
        var rates = CadsRates.Of(scenario);
        double? alpha = scenario.MiniSlots * UniformCads.TauOf(scenario) < 1
            ? UniformCads.Alpha(scenario.Pairs, scenario.MiniSlots, UniformCads.TauOf(scenario))
            : null;
        return new CadsAnswer(
            UniformCads.SuccessProbability(scenario.Pairs, scenario.MiniSlots), alpha, rates.Uniform, rates.Optimal);
    }
}
