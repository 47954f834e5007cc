using D2DActors.Model.Channels;
using D2DActors.Model.Scenarios;
using D2DActors.Theory.Laws;

namespace D2DActors.Theory.Prices;

/// <summary>
/// The prices and rates of each kind of pair where supply meets demand. The problem is solved again on pieces and cells of
/// half the size until the answers agree, so every answer comes with a measured error, or is refused.
/// </summary>
/// <param name="Rates">What one pair of each kind uses.</param>
/// <param name="Prices">λ of each kind; 0 for one that never sends.</param>
/// <param name="Mu">μ.</param>
/// <param name="Interference">The policy's mean interference.</param>
/// <param name="Error">The relative change of the rates in the last refinement.</param>
internal sealed record Equilibrium(double[] Rates, double[] Prices, double Mu, double Interference, double Error)
{
    public const int FinestLevel = 10;

    /// <summary>The error at which refining stops, and the most that is accepted at the finest level.</summary>
    public const double Goal = 2e-4, WorstError = 1e-3;

    /// <summary>Coarser levels blur a trace's near-ties all alike, and so could agree on a wrong answer.</summary>
    private const int LeastLevelForTraces = 4;

    /// <exception cref="NoSolutionException">No two levels up to <paramref name="finestLevel"/> agreed.</exception>
    public static Equilibrium Solve(PairKind[] kinds, Scenario scenario, CancellationToken cancellation, int finestLevel = FinestLevel)
    {
        Contender[] coarse = Contender.Of(kinds, scenario, 0);
        int[] active = [.. Enumerable.Range(0, kinds.Length).Where(kind => coarse[kind].CanSend && !kinds[kind].Demand.IsNone)];
        Equilibrium found = active.Length == 0 ? new([], [], 0, 0, 0) : Refine([.. active.Select(kind => kinds[kind])], scenario, finestLevel, cancellation);
        double[] rates = new double[kinds.Length], prices = new double[kinds.Length];
        for (int index = 0; index < active.Length; index++)
        {
            (rates[active[index]], prices[active[index]]) = (found.Rates[index], found.Prices[index]);
        }

        return found with { Rates = rates, Prices = prices };
    }

    private static Equilibrium Refine(PairKind[] kinds, Scenario scenario, int finestLevel, CancellationToken cancellation)
    {
        Demand[] demands = [.. kinds.Select(kind => kind.Demand)];
        PriceRange[] ranges = PriceRange.Of(demands, Contender.Of(kinds, scenario, 0));
        double[] logPrices = [.. ranges.Select(range => range.Start), double.NegativeInfinity];
        int leastLevel = kinds[0].Direct is Trace || kinds[0].Interference is Trace ? LeastLevelForTraces : 0;
        Equilibrium? coarser = null, estimate = null;
        for (int level = 0, failures = 0; level <= finestLevel && failures < 3; level++)
        {
            var market = new Market(Contender.Of(kinds, scenario, level), demands, ranges, scenario.Gamma, level, cancellation);
            (Balance balance, bool isSettled) = PriceSearch.Settle(market, logPrices);
            Equilibrium? finer = isSettled ? Of(market, balance) : null;
            Equilibrium? next = finer is null || coarser is null ? null : finer.Extrapolate(coarser, market);
            double error = next is null || estimate is null ? double.PositiveInfinity : next.DistanceTo(estimate, market);
            bool isLast = level == finestLevel || !balance.Policy.HasRoomToRefine;
            if (next is not null && level >= leastLevel && error <= (isLast ? WorstError : Goal))
            {
                return next with { Error = error };
            }

            (logPrices, coarser, estimate, failures) = (balance.LogPrices, finer, next, isSettled ? failures : failures + 1);
        }

        throw new NoSolutionException(
            $"The theory did not converge to {WorstError:0.0%}, so it gives no number. This happens when weights, means or alpha lie many orders of magnitude apart: "
            + "bring them closer, or measure the optimum with `d2d run --scheduler centralized --v 1000`.",
            isInputAtFault: false);
    }

    private static Equilibrium Of(Market market, Balance balance) => new(
        [.. balance.Policy.Rates.Select((rate, kind) => Usable(market.Demands[kind], rate))], balance.Prices[..^1], balance.Mu, balance.Policy.Interference, 0);

    /// <summary>A rate that meets its cap within the search's tolerance is the cap.</summary>
    private static double Usable(Demand demand, double rate) => rate >= demand.Cap * (1 - 1e-5) ? demand.Cap : rate;

    /// <summary>Richardson's extrapolation of an error that falls with the square of the step, on logarithms so that signs hold.</summary>
    private static double Extrapolate(double fine, double coarse) => fine > 0 && coarse > 0 ? fine * Math.Cbrt(Math.Clamp(fine / coarse, 0.5, 2)) : fine;

    private Equilibrium Extrapolate(Equilibrium coarser, Market market) => new(
        [.. Rates.Select((rate, kind) => Usable(market.Demands[kind], Extrapolate(rate, coarser.Rates[kind])))],
        [.. Prices.Zip(coarser.Prices, Extrapolate)],
        Extrapolate(Mu, coarser.Mu),
        Mu > 0 ? market.Gamma : Math.Min(market.Gamma, Extrapolate(Interference, coarser.Interference)),
        0);

    private double DistanceTo(Equilibrium other, Market market)
    {
        // At fixed prices a whole face of the region can be optimal, so only the value is sure to settle.
        if (Array.TrueForAll(market.Demands, demand => demand is FixedPrice))
        {
            double Value(double[] rates) => rates.Select((rate, kind) => market.Contenders[kind].Count * Prices[kind] * rate).Sum();
            return Math.Abs((Value(other.Rates) / Value(Rates)) - 1);
        }

        double[] least = Balance.SignificantRates(market.Contenders, Prices, Rates);
        return Rates.Select((rate, kind) => Math.Abs(rate - other.Rates[kind]) / Math.Max(rate, market.Demands[kind] is FixedPrice ? least.Max() : least[kind])).Max();
    }
}
