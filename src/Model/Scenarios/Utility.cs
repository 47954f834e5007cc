namespace D2DActors.Model.Scenarios;

/// <summary>U(x): w·ln(1 + x) when <paramref name="Alpha"/> is null, else α-fair.</summary>
internal readonly record struct Utility(double Weight, double? Alpha)
{
    public static Utility OfPair(Scenario scenario, int pair) =>
        new(PairProfile.WeightOf(scenario, pair), scenario.Alpha);

    /// <summary>U(x). An α-fair utility with α ≥ 1 is −∞ at rate 0.</summary>
    public double Of(double rate) => Weight * Alpha switch
    {
        null => Math.Log(1 + rate),
        1 => Math.Log(rate),
        double alpha => Math.Pow(rate, 1 - alpha) / (1 - alpha),
    };

    /// <summary>U′(x).</summary>
    public double Slope(double rate) => Alpha is double alpha ? Weight * Math.Pow(rate, -alpha) : Weight / (1 + rate);
}
