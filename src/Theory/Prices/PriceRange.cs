using D2DActors.Theory.Laws;

namespace D2DActors.Theory.Prices;

/// <summary>
/// Where the search for one ln λ starts, and its bounds. A price at its lower bound stands for 0: the pair gets what it
/// wants from slots that nobody else values. One at its upper bound stands for a rate that cannot be had.
/// </summary>
internal readonly record struct PriceRange(double Start, double Lowest, double Highest)
{
    /// <summary>Keeps every price, and its product with a rate, inside a double.</summary>
    public const double MaxLogPrice = 600;

    /// <summary>A price this many e-folds below another takes a share of its value that is far below the solver's accuracy.</summary>
    private const double Negligible = 12;

    public static PriceRange[] Of(Demand[] demands, Contender[] contenders)
    {
        double[] logRates = [.. contenders.Select(contender => Math.Log(contender.MeanRate))];
        return demands[0] is UtilityDemand ? OfUtilities([.. demands.Cast<UtilityDemand>()], contenders, logRates) : OfRates(demands, logRates);
    }

    private static PriceRange[] OfRates(Demand[] demands, double[] logRates)
    {
        double logValue = demands.Select((demand, kind) => demand is FixedPrice set ? Math.Log(set.Price) + logRates[kind] : (double?)null).Max() ?? 0;
        return
        [
            .. demands.Select((demand, kind) => demand is FixedPrice set
                ? Around(Math.Log(set.Price), 0)
                : Around(logValue - logRates[kind], Negligible)),
        ];
    }

    /// <summary>α-fair prices start where they would be without fading, when pairs simply take turns.</summary>
    private static PriceRange[] OfUtilities(UtilityDemand[] demands, Contender[] contenders, double[] logRates)
    {
        double lowestValue = demands.Select((demand, kind) => demand.LogSatedPrice + logRates[kind]).Min() - Negligible;
        double? logValue = null;
        if (demands[0].Utility.Alpha is double alpha)
        {
            double[] turns = [.. demands.Select((demand, kind) =>
                ((Math.Log(demand.Utility.Weight) + logRates[kind]) / alpha) - logRates[kind] + Math.Log(contenders[kind].Count))];
            double most = turns.Max();
            logValue = alpha * (most + Math.Log(turns.Sum(turn => Math.Exp(turn - most))));
        }

        return
        [
            .. demands.Select((demand, kind) =>
            {
                double lowest = Math.Clamp(lowestValue - logRates[kind], -MaxLogPrice, MaxLogPrice);
                return new PriceRange(Math.Clamp(logValue - logRates[kind] ?? Math.Log(demand.Utility.Weight), lowest, MaxLogPrice), lowest, MaxLogPrice);
            }),
        ];
    }

    private static PriceRange Around(double start, double reach) => new(start, start - reach, start + reach);
}
