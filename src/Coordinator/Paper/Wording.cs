using D2DActors.Coordinator.Reports;

namespace D2DActors.Coordinator.Paper;

/// <summary>How trials quote their measurements.</summary>
internal static class Wording
{
    public static string Plain(double value) => Numbers.Plain(value);

    public static string Rate(Sample rate) => Numbers.Measured(rate.Mean, digits: 3);

    public static string Percent(Sample share) => $"{Numbers.Percent(share.Mean).TrimEnd('%')} ± {Numbers.Percent(share.Estimate.HalfWidth)}";

    /// <summary>A difference of two shares.</summary>
    public static string Points(Sample difference) => $"{Percent(difference).TrimEnd('%')} points";
}
