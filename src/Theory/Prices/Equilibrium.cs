using D2DActors.Theory.Policies;

namespace D2DActors.Theory.Prices;

/// <summary>The prices and rates of each kind of pair where supply meets demand.</summary>
/// <param name="Rates">What one pair of each kind uses.</param>
/// <param name="Prices">λ of each kind; 0 for one that never sends.</param>
/// <param name="Mu">μ.</param>
/// <param name="Interference">The policy's mean interference.</param>
/// <param name="Error">The relative change in the last refinement.</param>
internal sealed record Equilibrium(double[] Rates, double[] Prices, double Mu, double Interference, double Error)
{
    public static Equilibrium Of(Market market, Balance balance) => new(
        [.. balance.Policy.Rates.Select((rate, kind) => Usable(market.Demands[kind], rate))], balance.Prices[..^1], balance.Mu, balance.Policy.Interference, 0);

    /// <summary>Richardson's extrapolation of an error that falls with the square of the step.</summary>
    public Equilibrium Extrapolate(Equilibrium coarser, Market market) => new(
        [.. Rates.Select((rate, kind) => Usable(market.Demands[kind], Extrapolate(rate, coarser.Rates[kind])))],
        [.. Prices.Zip(coarser.Prices, Extrapolate)],
        Extrapolate(Mu, coarser.Mu),
        Mu > 0 ? market.Gamma : Math.Min(market.Gamma, Extrapolate(Interference, coarser.Interference)),
        0);

    /// <summary>The relative difference in Σ λ·x.</summary>
    public double ValueDistanceTo(Equilibrium other, Market market)
    {
        double Value(double[] rates) => rates.Select((rate, kind) => market.Contenders[kind].Count * Prices[kind] * rate).Sum();
        return Math.Abs((Value(other.Rates) / Value(Rates)) - 1);
    }

    /// <summary>The largest relative difference in a rate.</summary>
    public double RateDistanceTo(Equilibrium other, Market market)
    {
        double[] least = Balance.SignificantRates(market.Contenders, Prices, Rates);
        return Rates.Select((rate, kind) => Math.Abs(rate - other.Rates[kind]) / Math.Max(rate, market.Demands[kind] is FixedPrice ? least.Max() : least[kind])).Max();
    }

    /// <summary>The largest relative change in a rate or the interference that the difference in prices would cause.</summary>
    public double PriceDistanceTo(Equilibrium other, Market market, Balance balance)
    {
        double[] change = [.. Prices.Append(Mu).Zip(other.Prices.Append(other.Mu), (now, before) => now > 0 && before > 0 ? Math.Log(now / before) : 0)];
        double[] values = new Curvature(balance.Policy, balance.Mu).Times(change), least = Balance.SignificantRates(market.Contenders, Prices, Rates);
        double ofRates = balance.Policy.Rates
            .Select((rate, kind) => Math.Abs(values[kind]) / (market.Contenders[kind].Count * Prices[kind] * Math.Max(rate, least[kind]))).Max();
        return Math.Max(ofRates, Mu > 0 ? Math.Abs(values[^1]) / (Mu * market.Gamma) : 0);
    }

    /// <summary>A rate that meets its cap within the search's tolerance is the cap.</summary>
    private static double Usable(Demand demand, double rate) => rate >= demand.Cap * (1 - 1e-5) ? demand.Cap : rate;

    /// <summary>On logarithms, so that signs hold.</summary>
    private static double Extrapolate(double fine, double coarse) => fine > 0 && coarse > 0 ? fine * Math.Cbrt(Math.Clamp(fine / coarse, 0.5, 2)) : fine;
}
