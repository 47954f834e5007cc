using D2DActors.Theory.Laws;
using D2DActors.Theory.Policies;

namespace D2DActors.Theory.Prices;

/// <summary>The prices and rates of each kind of pair at which every pair gets its target.</summary>
/// <param name="Rates">What one pair of each kind uses.</param>
/// <param name="Prices">λ of each kind; 0 for one that never sends.</param>
/// <param name="Mu">μ.</param>
/// <param name="Interference">The policy's mean interference.</param>
/// <param name="Error">The relative change in the last refinement.</param>
internal sealed record Solution(double[] Rates, double[] Prices, double Mu, double Interference, double Error)
{
    private const double CapTolerance = 1e-5;

    public static Solution Of(DualProblem problem, DualPoint point) => new(
        [.. point.Policy.Rates.Select((rate, kind) => Usable(problem.Targets[kind], rate))],
        point.Prices[..^1],
        point.Mu,
        point.Policy.Interference,
        0);

    /// <summary>Richardson's extrapolation of an error that falls with the square of the step.</summary>
    public Solution Extrapolate(Solution coarser, DualProblem problem) => new(
        [.. Rates.Select((rate, kind) => Usable(problem.Targets[kind], Extrapolate(rate, coarser.Rates[kind])))],
        [.. Prices.Zip(coarser.Prices, Extrapolate)],
        Extrapolate(Mu, coarser.Mu),
        Mu > 0 ? problem.Gamma : Math.Min(problem.Gamma, Extrapolate(Interference, coarser.Interference)),
        0);

    /// <summary>The relative difference in Σ λ·x.</summary>
    public double ValueDistanceTo(Solution other, DualProblem problem)
    {
        double Value(double[] rates) =>
            rates.Select((rate, kind) => problem.Laws[kind].Count * Prices[kind] * rate).Sum();
        return Math.Abs((Value(other.Rates) / Value(Rates)) - 1);
    }

    /// <summary>The largest relative difference in a rate.</summary>
    public double RateDistanceTo(Solution other, DualProblem problem)
    {
        double[] least = DualPoint.SignificantRates(problem.Laws, Prices, Rates);
        double Distance(double rate, int kind)
        {
            double significant = problem.Targets[kind] is FixedPrice ? least.Max() : least[kind];
            return Math.Abs(rate - other.Rates[kind]) / Math.Max(rate, significant);
        }

        return Rates.Select(Distance).Max();
    }

    /// <summary>
    /// The largest relative change in a rate or the interference that the difference in prices would cause.
    /// </summary>
    public double PriceDistanceTo(Solution other, DualProblem problem, DualPoint point)
    {
        double[] change =
        [
            .. Prices.Append(Mu).Zip(
                other.Prices.Append(other.Mu), (now, before) => now > 0 && before > 0 ? Math.Log(now / before) : 0),
        ];
        double[] values = new Curvature(point.Policy, point.Mu).Times(change),
            least = DualPoint.SignificantRates(problem.Laws, Prices, Rates);
        double RateChange(double rate, int kind) =>
            Math.Abs(values[kind]) / (problem.Laws[kind].Count * Prices[kind] * Math.Max(rate, least[kind]));

        double ofRates = point.Policy.Rates.Select(RateChange).Max();
        return Math.Max(ofRates, Mu > 0 ? Math.Abs(values[^1]) / (Mu * problem.Gamma) : 0);
    }

    /// <summary>A rate that meets its cap within the search's tolerance is the cap.</summary>
    private static double Usable(RateTarget target, double rate) =>
        rate >= target.Cap * (1 - CapTolerance) ? target.Cap : rate;

    /// <summary>On logarithms, so that signs hold.</summary>
    private static double Extrapolate(double fine, double coarse) =>
        fine > 0 && coarse > 0 ? fine * Math.Cbrt(Math.Clamp(fine / coarse, 0.5, 2)) : fine;
}
