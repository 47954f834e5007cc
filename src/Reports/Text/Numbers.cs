using System.Globalization;

namespace D2DActors.Reports.Text;

/// <summary>
/// Numbers as people read them, with no more digits than they deserve. Files for machines keep every digit.
/// </summary>
internal static class Numbers
{
    /// <summary>What stands where there is no value.</summary>
    public const string None = "–";

    private const double RoundingShare = 1e-12;

    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    /// <summary>Significant digits, zeros included, and all digits before the point.</summary>
    public static string Measured(double? value, int digits = 4) =>
        value is double number ? Fixed(number, DecimalsFor(number, digits)) : None;

    /// <summary>A mean of counts: whole where it is, and else to three digits.</summary>
    public static string MeanCount(double value) =>
        double.IsInteger(value) ? Fixed(value, 0) : Fixed(value, Math.Min(4, DecimalsFor(value, 3)));

    public static string MeanCount(double value, string noun) => $"{MeanCount(value)} {noun}{(value == 1 ? "" : "s")}";

    /// <summary>A number between 0 and 1.</summary>
    public static string Share(double? value) => value is double number ? Fixed(number, 4) : None;

    public static string Decibels(double value) => Fixed(value, 1);

    /// <summary>A setting or a tick: up to six significant digits, without trailing zeros.</summary>
    public static string Plain(double value) => Math.Abs(value) is 0 or (>= 1e-4 and < 1e9)
        ? (Math.Round(value, DecimalsFor(value, 6)) + 0.0).ToString("#,0.##########", Invariant)
        : Scientific(value, "0.#####e0");

    public static string Count(long value) => value.ToString("N0", Invariant);

    /// <summary>A count and its noun, such as "1 pair" or "1,000 pairs".</summary>
    public static string Count(long value, string noun) => $"{Count(value)} {noun}{(value == 1 ? "" : "s")}";

    public static string Percent(double? share, int decimals = 1) =>
        share is double number ? Fixed(100 * number, decimals) + "%" : None;

    /// <summary>"mean ± half-width", both to the same decimal place.</summary>
    public static string Interval(double mean, double? halfWidth)
    {
        if (halfWidth is not double width)
        {
            return Measured(mean);
        }

        // The half-width keeps one digit, lest it claim an exact result, and at most two, as more would be noise.
        // One that is only rounding error, as when every slot is the same, counts as 0.
        int decimals = width > RoundingShare * Math.Abs(mean)
            ? Math.Clamp(DecimalsFor(mean, 4), Math.Min(6, DecimalsFor(width, 1)), DecimalsFor(width, 2))
            : DecimalsFor(mean, 4);
        return $"{Fixed(mean, decimals)} ± {Fixed(width, decimals)}";
    }

    private static int DecimalsFor(double value, int digits) => value == 0 || !double.IsFinite(value)
        ? 0
        : Math.Clamp(digits - 1 - (int)Math.Floor(Math.Log10(Math.Abs(value))), 0, 15);

    private static string Fixed(double value, int decimals) =>
        !double.IsFinite(value) || Math.Abs(value) >= 1e9 || (decimals > 7 && value != 0)
            ? Scientific(value, "0.00e0")
            : (Math.Round(value, decimals) + 0.0).ToString("N" + decimals.ToString(Invariant), Invariant);

    private static string Scientific(double value, string format) => value switch
    {
        double.NaN => None,
        double.PositiveInfinity => "∞",
        double.NegativeInfinity => "-∞",
        _ => value.ToString(format, Invariant),
    };
}
