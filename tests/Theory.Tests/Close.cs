namespace D2DActors.Theory.Tests;

/// <summary>Comparisons by relative error, which xUnit lacks.</summary>
internal static class Close
{
    /// <summary>What the theory promises.</summary>
    public const double Promised = 0.001;

    public static void To(double expected, double actual, double share = Promised, string what = "") =>
        Assert.True(
            Math.Abs(actual - expected) <= share * Math.Abs(expected),
            $"{what} {actual} is not within {share:P2} of {expected}.");
}
