using D2DActors.Reports.Text;

namespace D2DActors.Reports.Paper;

/// <summary>How trials quote their measurements.</summary>
internal static class Wording
{
    public static string Plain(double value) => Numbers.Plain(value);

    public static string Rate(Replicates rate) => Numbers.Measured(rate.Mean, digits: 3);

    public static string Percent(Replicates share) =>
        $"{Numbers.Percent(share.Mean).TrimEnd('%')} ± {Numbers.Percent(share.Estimate.HalfWidth)}";

    /// <summary>A difference of two shares.</summary>
    public static string Points(Replicates difference) => $"{Percent(difference).TrimEnd('%')} points";
}
