using D2DActors.Model.Scenarios;
using D2DActors.Theory.Errors;
using D2DActors.Theory.Laws;

namespace D2DActors.Theory;

/// <summary>
/// The sum rates of CADS for equal pairs while Z stays at 0. A pair's rank then depends on its rate alone, so the sum
/// rate for edges t is (1 − M·τ)·Σ N·(1 − t_m)^(N−1)·∫ R over mini-slot m. A rate is null where γ or Amax would hold it
/// down.
/// </summary>
/// <param name="Uniform">With the uniform mapping.</param>
/// <param name="Optimal">
/// With the best edges. Null for a trace too, whose ties break the conditions that give them.
/// </param>
internal sealed record CadsRates(double? Uniform, double? Optimal)
{
    private const int Level = 5;

    /// <summary>The search for the first edge runs over its logarithm.</summary>
    private const double LogEdgeRange = 50, LogEdgeAccuracy = 1e-10;

    public static CadsRates Of(Scenario scenario)
    {
        if (PairKinds.TryOf(scenario, profile => new FixedPrice(profile.Weight), maxKinds: 1) is not PairKinds pairs
            || PairLaws.Of([pairs.Kinds[0] with { Count = 1 }], scenario, Level) is not [{ CanSend: true } pair]
            || scenario.MiniSlots * UniformCads.TauOf(scenario) >= 1)
        {
            return new CadsRates(null, null);
        }

        var law = new RateTail(pair);
        int miniSlots = scenario.MiniSlots;
        double[] even = [.. Enumerable.Range(1, miniSlots).Select(slot => law.Eligible * slot / miniSlots)];
        return new CadsRates(
            SumRate(even, law, pair, scenario),
            pairs.Kinds[0].Direct.IsEmpirical
                ? null
                : SumRate(scenario.Pairs == 1 ? even : BestEdges(law, scenario.Pairs, miniSlots), law, pair, scenario));
    }

    private static double? SumRate(double[] edges, RateTail law, PairLaws pair, Scenario scenario)
    {
        double rate = 0, success = 0, before = 0;
        double airtime = 1 - (scenario.MiniSlots * UniformCads.TauOf(scenario));
        foreach (double edge in edges)
        {
            double alone = scenario.Pairs * Math.Pow(1 - edge, scenario.Pairs - 1);
            rate += alone * (law.At(edge).Integral - law.At(before).Integral) * airtime;
            (success, before) = (success + (alone * (edge - before)), edge);
        }

        bool isFree = success * pair.MergedInterference[0].Mean <= scenario.Gamma
            && rate <= scenario.Pairs * scenario.MaxAdmission;
        return isFree ? rate : null;
    }

    /// <summary>
    /// Each edge follows from the two before it, and the best first edge is the largest from which all M fit.
    /// </summary>
    private static double[] BestEdges(RateTail law, int pairs, int miniSlots)
    {
        double high = Math.Log(law.Eligible), low = high - LogEdgeRange;
        while (high - low > LogEdgeAccuracy)
        {
            double middle = (low + high) / 2;
            (low, high) = EdgesFrom(Math.Exp(middle), law, pairs, miniSlots) is null ? (low, middle) : (middle, high);
        }

        return EdgesFrom(Math.Exp(low), law, pairs, miniSlots)
            ?? throw new NoSolutionException(
                "The theory found no edges for the optimal CADS mapping. "
                    + "Measure it with `d2d run --scheduler cads-optimal`.",
                isInputAtFault: false);
    }

    private static double[]? EdgesFrom(double first, RateTail law, int pairs, int miniSlots)
    {
        double[] edges = new double[miniSlots];
        double edge = first, integralBefore = 0;
        for (int slot = 0; slot < miniSlots; slot++)
        {
            (double rate, double integral) = law.At(edges[slot] = edge);
            double spent = (pairs - 1) * (integral - integralBefore) / (rate * (1 - edge));
            if (!(edge <= law.Eligible && spent <= 1))
            {
                return null;
            }

            edge -= (1 - edge) * NearZero.Expm1(NearZero.Log1p(-spent) / (pairs - 1));
            integralBefore = integral;
        }

        return edges;
    }
}
