using D2DActors.Model.Scenarios;
using D2DActors.Theory.Laws;

namespace D2DActors.Theory.Prices;

/// <summary>
/// The exact answer without fading. All slots are then alike, and all pairs that send tie in every one, which the
/// <see cref="Solver"/> resolves badly. What is left to choose is each pair's share x/R of the time, with a price θ on
/// time and μ on interference.
/// </summary>
internal static class TimeSharing
{
    /// <summary>Halving this range of ln θ or ln μ so many times leaves only rounding error.</summary>
    private const int Halvings = 60;
    private const double LogRange = 700;

    /// <summary>Null if a direct gain fades, or if g fades and a limit makes it matter when a pair sends.</summary>
    public static Solution? TrySolve(Scenario scenario, PairKind[] kinds)
    {
        bool isInterferenceSteady = Array.TrueForAll(kinds, kind => SteadyLink.IsSteady(kind.Interference));
        if (!Array.TrueForAll(kinds, kind => SteadyLink.IsSteady(kind.Direct))
            || (!isInterferenceSteady && scenario.Nu is not null))
        {
            return null;
        }

        SteadyLink[] links = [.. kinds.Select(kind => SteadyLink.Of(kind, scenario))];
        Solution found = kinds[0].Target is UtilityTarget
            ? OfUtility(links, scenario.Gamma)
            : OnBoundary(links, scenario.Gamma);
        bool isLimitFree = found.Mu == 0 && found.Interference < (1 - 1e-9) * scenario.Gamma;
        return isInterferenceSteady || isLimitFree ? found : null;
    }

    /// <summary>Each pair takes the rate at which U′ is its cost.</summary>
    private static Solution OfUtility(SteadyLink[] links, double gamma)
    {
        double Time(SteadyLink link, double theta, double mu) => link.TimeFor(DemandOf(link, theta, mu));
        double ThetaAt(double mu) => LeastPrice(theta => links.Sum(link => Time(link, theta, mu)), limit: 1).Enough;
        double Interference(double theta, double mu) => links.Sum(link => Time(link, theta, mu) * link.Interference);

        double mu = LeastPrice(price => Interference(ThetaAt(price), price), gamma).Enough;
        double theta = ThetaAt(mu);

        // Under w·ln(1 + x), U′ is at most w, where a pair gets nothing.
        double Lambda(SteadyLink link) => ((UtilityTarget)link.Target).Utility is { Alpha: null } utility
            ? Math.Min(link.CostAt(theta, mu), utility.Weight)
            : link.CostAt(theta, mu);
        double[] rates = [.. links.Select(link => DemandOf(link, theta, mu))];
        return new Solution(rates, [.. links.Select(Lambda)], mu, Interference(theta, mu), Error: 0);
    }

    private static double DemandOf(SteadyLink link, double theta, double mu) =>
        link.Rate > 0 ? Math.Clamp(link.Target.At(Math.Log(link.CostAt(theta, mu))).Rate, 0, link.Target.Cap) : 0;

    /// <summary>
    /// The given rates come first, and shrink together if they do not fit. The time that is left goes to the largest
    /// positive λ·R − μ·P·g. Where γ binds, that changes at μ, and the two on either side share the time.
    /// </summary>
    private static Solution OnBoundary(SteadyLink[] links, double gamma)
    {
        double[] rates = [.. links.Select(link => link is { Rate: > 0, Target: FixedRate given } ? given.Rate : 0)];
        double Time() => links.Zip(rates, (link, rate) => link.TimeFor(rate)).Sum();
        double Interference() => links.Zip(rates, (link, rate) => link.TimeFor(rate) * link.Interference).Sum();
        double excess = Math.Max(Time(), Interference() / gamma);
        rates = excess > 1 + 1e-12 ? [.. rates.Select(rate => rate / excess)] : rates;
        (double time, double allowed) = (Math.Max(0, 1 - Time()), Math.Max(0, gamma - Interference()));

        double Weight(int kind, double mu) => kind >= 0 && links[kind].Target is FixedPrice lambda
            ? (lambda.Price * links[kind].Rate) - (mu * links[kind].Interference)
            : 0;

        // −1 stands for silence, and wins a tie.
        int BestAt(double mu) => Enumerable.Range(-1, links.Length + 1).MaxBy(kind => Weight(kind, mu));
        double Caused(int kind) => kind < 0 ? 0 : time * links[kind].Interference;

        (double tooLow, double mu) = LeastPrice(price => Caused(BestAt(price)), allowed);
        (int loud, int quiet) = (BestAt(tooLow), BestAt(mu));
        double loudShare = loud == quiet ? 0 : (allowed - Caused(quiet)) / (Caused(loud) - Caused(quiet));
        foreach ((int kind, double share) in new[] { (loud, loudShare), (quiet, 1 - loudShare) })
        {
            if (kind >= 0)
            {
                rates[kind] += share * time * links[kind].Rate / links[kind].Count;
            }
        }

        double Lambda(SteadyLink link) => link.Rate == 0 || link.Target.IsNone ? 0
            : link.Target is FixedPrice lambda ? lambda.Price
            : link.CostAt(Weight(quiet, mu), mu);
        return new Solution(rates, [.. links.Select(Lambda)], mu, Interference(), Error: 0);
    }

    /// <summary>The least price at which a falling demand is within its limit, and one just below it.</summary>
    private static (double TooLow, double Enough) LeastPrice(Func<double, double> demandAt, double limit)
    {
        if (demandAt(0) <= limit)
        {
            return (0, 0);
        }

        (double low, double high) = (-LogRange, LogRange);
        for (int step = 0; step < Halvings; step++)
        {
            double middle = (low + high) / 2;
            (low, high) = demandAt(Math.Exp(middle)) <= limit ? (low, middle) : (middle, high);
        }

        return (Math.Exp(low), Math.Exp(high));
    }
}
