using D2DActors.Theory.Laws;
using D2DActors.Theory.Policies;

namespace D2DActors.Theory.Prices;

/// <summary>
/// The dual function at one set of prices. Its slope in a kind's ln λ is λ times what the policy gives the kind beyond
/// its target, and its slope in ln μ is μ times what is left of γ. All slopes are 0 at the solution.
/// </summary>
internal sealed class DualPoint
{
    /// <summary>How exactly a double can hold ln λ. A steep target moves with these last digits alone.</summary>
    private const double LogPriceRounding = 1e-12;

    public DualPoint(DualProblem problem, double[] logPrices, double[] prices, Policy policy)
    {
        (LogPrices, Prices, Policy) = (logPrices, prices, policy);
        int kinds = problem.Laws.Length;
        Gradient = new double[kinds + 1];
        TargetCurvature = new double[kinds + 1];
        IsAtBound = new bool[kinds + 1];
        double[] significantRates = SignificantRates(problem.Laws, prices, policy.Rates);
        for (int kind = 0; kind < kinds; kind++)
        {
            RateTarget target = problem.Targets[kind];
            (double targetRate, double fall) = target.At(logPrices[kind]);
            double surplus = policy.Rates[kind] - targetRate;
            double totalPrice = problem.Laws[kind].Count * prices[kind];
            Gradient[kind] = totalPrice * surplus;
            TargetCurvature[kind] = totalPrice * fall;

            // A surplus lowers the price, and a deficit raises it.
            PriceRange range = problem.Ranges[kind];
            IsAtBound[kind] = surplus >= 0 ? logPrices[kind] <= range.Lowest : logPrices[kind] >= range.Highest;

            double gap = Math.Max(0, Math.Abs(surplus) - (LogPriceRounding * fall));
            if (!IsAtBound[kind] && gap != 0)
            {
                double scale = Math.Min(target.Cap, Math.Max(policy.Rates[kind], significantRates[kind]));
                Mismatch = Math.Max(Mismatch, gap / scale);
            }
        }

        IsAtBound[kinds] = Mu == 0;
        if (Mu != 0)
        {
            Gradient[kinds] = Mu * (problem.Gamma - policy.Interference);
            Mismatch = Math.Max(Mismatch, Math.Abs((policy.Interference / problem.Gamma) - 1));
        }
    }

    public double[] LogPrices { get; }

    public double[] Prices { get; }

    public double Mu => Prices[^1];

    public Policy Policy { get; }

    public double[] Gradient { get; }

    /// <summary>The curvature that its target adds to each unknown.</summary>
    public double[] TargetCurvature { get; }

    /// <summary>The unknowns that are at a bound and pressed against it.</summary>
    public bool[] IsAtBound { get; }

    /// <summary>The largest relative gap between a rate and its target, or between the interference and γ.</summary>
    public double Mismatch { get; }

    /// <summary>
    /// Per kind, the rate against which a smaller one's error is judged: the mean rate, or less if its price is high.
    /// </summary>
    public static double[] SignificantRates(PairLaws[] laws, double[] prices, double[] rates)
    {
        double pairs = laws.Sum(pair => (double)pair.Count);
        double meanRate = rates.Select((rate, kind) => laws[kind].Count * rate).Sum() / pairs;
        double meanValue = rates.Select((rate, kind) => laws[kind].Count * prices[kind] * rate).Sum() / pairs;
        return [.. rates.Select((_, kind) => Math.Min(meanRate, meanValue / prices[kind]))];
    }
}
