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

    /// <summary>
    /// A price this many e-folds below another takes a share of its value that is far below the solver's accuracy.
    /// </summary>
    private const double Negligible = 12;

    public static PriceRange[] Of(RateTarget[] targets, PairLaws[] laws)
    {
        double[] logRates = [.. laws.Select(pair => Math.Log(pair.MeanRate))];
        return targets[0] is UtilityTarget
            ? OfUtilities([.. targets.Cast<UtilityTarget>()], laws, logRates)
            : OfRates(targets, logRates);
    }

    private static PriceRange[] OfRates(RateTarget[] targets, double[] logRates)
    {
        double logValue = targets
            .Select((target, kind) => target is FixedPrice set ? Math.Log(set.Price) + logRates[kind] : (double?)null)
            .Max()
            ?? 0;
        return
        [
            .. targets.Select((target, kind) => target is FixedPrice set
                ? Around(Math.Log(set.Price), 0)
                : Around(logValue - logRates[kind], Negligible)),
        ];
    }

    /// <summary>α-fair prices start where they would be without fading, when pairs simply take turns.</summary>
    private static PriceRange[] OfUtilities(UtilityTarget[] targets, PairLaws[] laws, double[] logRates)
    {
        double lowestValue = targets.Select((target, kind) => target.LogPriceAtCap + logRates[kind]).Min() - Negligible;
        double? logValue = null;
        if (targets[0].Utility.Alpha is double alpha)
        {
            double[] turns = [.. targets.Select((target, kind) =>
                ((Math.Log(target.Utility.Weight) + logRates[kind]) / alpha) - logRates[kind]
                    + Math.Log(laws[kind].Count))];
            double most = turns.Max();
            logValue = alpha * (most + Math.Log(turns.Sum(turn => Math.Exp(turn - most))));
        }

        return
        [
            .. targets.Select((target, kind) =>
            {
                double lowest = Math.Clamp(lowestValue - logRates[kind], -MaxLogPrice, MaxLogPrice);
                return new PriceRange(
                    Math.Clamp(logValue - logRates[kind] ?? Math.Log(target.Utility.Weight), lowest, MaxLogPrice),
                    lowest,
                    MaxLogPrice);
            }),
        ];
    }

    private static PriceRange Around(double start, double reach) => new(start, start - reach, start + reach);
}
