using D2DActors.Theory.Laws;
using D2DActors.Theory.Policies;

namespace D2DActors.Theory.Prices;

/// <summary>The dual problem at one level of refinement. Its unknowns are ln λ of each kind and, last, ln μ.</summary>
internal sealed record Market(Contender[] Contenders, Demand[] Demands, PriceRange[] Ranges, double Gamma, int Level, CancellationToken Cancellation)
{
    /// <param name="logPrices">ln μ is −∞ while interference is free.</param>
    public Balance At(double[] logPrices)
    {
        Cancellation.ThrowIfCancellationRequested();
        double[] prices = [.. logPrices.Select(Math.Exp)];
        return new Balance(this, logPrices, prices, new Policy(Contenders, prices, prices[^1], Level));
    }

    /// <summary>The ln μ at which the mean cost of interference equals the mean worth of a rate, for the kind where that is least.</summary>
    public double TypicalLogMu(double[] logPrices) =>
        Contenders.Select((contender, kind) => logPrices[kind] + Math.Log(contender.MeanRate / contender.MergedInterference[0].Mean)).Min();
}

/// <summary>Supply against demand at one set of prices. The surplus, valued at the prices, is the dual function's gradient.</summary>
internal sealed class Balance
{
    public Balance(Market market, double[] logPrices, double[] prices, Policy policy)
    {
        (LogPrices, Prices, Policy) = (logPrices, prices, policy);
        int kinds = market.Contenders.Length;
        (Gradient, Stiffness, IsHeld) = (new double[kinds + 1], new double[kinds + 1], new bool[kinds + 1]);
        double[] least = SignificantRates(market.Contenders, prices, policy.Rates);
        for (int kind = 0; kind < kinds; kind++)
        {
            (double wanted, double fall) = market.Demands[kind].At(logPrices[kind]);
            double surplus = policy.Rates[kind] - wanted, value = market.Contenders[kind].Count * prices[kind];
            (Gradient[kind], Stiffness[kind]) = (value * surplus, value * fall);
            IsHeld[kind] = surplus >= 0 ? logPrices[kind] <= market.Ranges[kind].Lowest : logPrices[kind] >= market.Ranges[kind].Highest;

            // Where demand is steep, the last digits of a price already move it by this much.
            double excess = Math.Max(0, Math.Abs(surplus) - (1e-12 * fall));
            Mismatch = IsHeld[kind] || excess == 0 ? Mismatch : Math.Max(Mismatch, excess / Math.Min(market.Demands[kind].Cap, Math.Max(policy.Rates[kind], least[kind])));
        }

        IsHeld[kinds] = Mu == 0;
        Gradient[kinds] = Mu == 0 ? 0 : Mu * (market.Gamma - policy.Interference);
        Mismatch = Mu == 0 ? Mismatch : Math.Max(Mismatch, Math.Abs((policy.Interference / market.Gamma) - 1));
    }

    public double[] LogPrices { get; }

    public double[] Prices { get; }

    public double Mu => Prices[^1];

    public Policy Policy { get; }

    public double[] Gradient { get; }

    /// <summary>The curvature that demand adds to each unknown.</summary>
    public double[] Stiffness { get; }

    /// <summary>The unknowns that are at a bound and pressed against it.</summary>
    public bool[] IsHeld { get; }

    /// <summary>The largest relative gap between supply and demand.</summary>
    public double Mismatch { get; }

    /// <summary>Per kind, the rate against which a smaller one's error is judged: the mean rate, or less if its price is high.</summary>
    public static double[] SignificantRates(Contender[] contenders, double[] prices, double[] rates)
    {
        double pairs = contenders.Sum(contender => (double)contender.Count);
        double meanRate = rates.Select((rate, kind) => contenders[kind].Count * rate).Sum() / pairs;
        double meanValue = rates.Select((rate, kind) => contenders[kind].Count * prices[kind] * rate).Sum() / pairs;
        return [.. rates.Select((_, kind) => Math.Min(meanRate, meanValue / prices[kind]))];
    }
}
