namespace D2DActors.Theory.Laws;

/// <summary>
/// ln(1 + x) and e^x − 1 to full precision for a tiny x, by Kahan's trick of dividing out the rounding error. The
/// runtime's versions are the plain formulas, and with MathNet's a round trip through both was off by 2e-9.
/// </summary>
internal static class NearZero
{
    public static double Log1p(double x)
    {
        double rounded = 1 + x;
        return rounded == 1 ? x : Math.Log(rounded) * (x / (rounded - 1));
    }

    public static double Expm1(double x)
    {
        double rounded = Math.Exp(x);
        return rounded == 1 ? x : Math.Abs(x) > 0.5 ? rounded - 1 : (rounded - 1) * x / Math.Log(rounded);
    }
}
