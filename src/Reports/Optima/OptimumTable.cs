using D2DActors.Model.Scenarios;
using D2DActors.Reports.Text;

namespace D2DActors.Reports.Optima;

/// <summary>An optimum as people read it on the terminal.</summary>
internal static class OptimumTable
{
    private const int MaxPairsShown = 12;

    /// <summary>Such as "γ = 0.1, ν = 0.5".</summary>
    public static string LimitsOf(Scenario scenario) =>
        $"γ = {Numbers.Plain(scenario.Gamma)}{(scenario.Nu is double nu ? $", ν = {Numbers.Plain(nu)}" : "")}";

    /// <param name="page">Where it goes.</param>
    /// <param name="scenario">What was solved.</param>
    /// <param name="answer">The solution.</param>
    /// <param name="objective">The name and unit of the answer's value.</param>
    public static void Write(
        ITextPage page, Scenario scenario, OptimumAnswer answer, (string Name, string Unit) objective)
    {
        string scope = scenario.HasCrossGains || scenario.Subchannels > 1 ? " for one sender a slot" : "";
        page.WriteLine(
            $"Optimum of {Numbers.Count(scenario.Pairs, "pair")}{scope} at {LimitsOf(scenario)}, from theory");
        page.WriteLine();
        page.WriteTable(
            [
                [objective.Name, Numbers.Measured(answer.Value ?? double.NegativeInfinity), objective.Unit],
                ["Sum rate", Numbers.Measured(answer.SumRate), Units.Rate],
                ["Mean interference", Numbers.Measured(answer.InterferenceMean), Units.Interference],
                ["Interference price μ", Numbers.Measured(answer.Mu), answer.Mu == 0 ? "γ does not bind" : ""],
                .. CadsRows(answer.Cads),
            ],
            "lrl");
        page.WriteLine();
        string among = scenario.Nu is null ? "" : " among pairs with P·g ≤ ν";
        page.WriteLine($"The policy serves the largest positive λ·R − μ·P·g{among}.");
        string[][] rows = [.. PairRows(scenario, answer)];
        page.WriteTable([["Pair", $"Rate ({Units.Rate})", "λ"], .. rows]);
        if (rows.Length == MaxPairsShown && scenario.Pairs > MaxPairsShown)
        {
            page.WriteLine($"… and {Numbers.Count(scenario.Pairs - MaxPairsShown)} more in pairs.csv");
        }
    }

    private static IEnumerable<string[]> CadsRows(CadsAnswer? cads)
    {
        (string Name, double? Value, string Unit)[] rows =
        [
            ("Uniform CADS success", cads?.SuccessProbability, "of slots, when all pairs contend"),
            ("Uniform CADS α", cads?.Alpha, "of the best weight, at β = 0"),
            ("Uniform CADS sum rate", cads?.UniformSumRate, Units.Rate),
            ("Optimal CADS sum rate", cads?.OptimalSumRate, Units.Rate),
        ];
        return rows.Where(row => row.Value is not null)
            .Select(row => new[] { row.Name, Numbers.Measured(row.Value), row.Unit });
    }

    private static IEnumerable<string[]> PairRows(Scenario scenario, OptimumAnswer answer)
    {
        string[] Row(string name, int pair) =>
            [name, Numbers.Measured(answer.Rates[pair]), Numbers.Measured(answer.Lambdas[pair])];

        bool areAlike = scenario.Pairs > 1 && answer.Rates.All(rate => rate == answer.Rates[0])
            && answer.Lambdas.All(lambda => lambda == answer.Lambdas[0]);
        return areAlike
            ? [Row("each", 0)]
            : Enumerable.Range(0, Math.Min(scenario.Pairs, MaxPairsShown))
                .Select(pair => Row(PairProfile.NameOf(scenario, pair), pair));
    }
}
