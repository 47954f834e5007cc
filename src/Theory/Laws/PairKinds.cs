using System.Collections.Immutable;
using D2DActors.Model.Channels;
using D2DActors.Model.Scenarios;
using D2DActors.Theory.Errors;

namespace D2DActors.Theory.Laws;

/// <summary>Pairs with the same two laws and the same target. By symmetry they get the same price and rate.</summary>
internal sealed record PairKind(GainLaw Direct, GainLaw Interference, RateTarget Target, int Count);

/// <summary>A scenario's pairs sorted into kinds, so that a million equal pairs cost no more than one.</summary>
internal sealed class PairKinds
{
    /// <summary>The solver's time and memory grow with the kinds.</summary>
    public const int MaxKinds = 10_000;

    /// <summary>The kind of each pair in one period of the pattern.</summary>
    private readonly int[] _kindOf;
    private readonly int _pairs;

    private PairKinds(PairKind[] kinds, int[] kindOf, int pairs) => (Kinds, _kindOf, _pairs) = (kinds, kindOf, pairs);

    public PairKind[] Kinds { get; }

    /// <summary>
    /// The kinds when each pair's target depends on its profile alone; null if there are more than
    /// <paramref name="maxKinds"/>.
    /// </summary>
    public static PairKinds? TryOf(Scenario scenario, Func<PairProfile, RateTarget> targetOf, int maxKinds)
    {
        long period = scenario is { Devices.IsEmpty: true, Layout: null, Weight.IsFixed: true }
            && scenario.Gains?.Matrices is null
            ? (long)scenario.Direct.LawPeriod * scenario.Interference.LawPeriod
            : long.MaxValue;
        return Sort(scenario, (int)Math.Min(period, scenario.Pairs), (_, profile) => targetOf(profile), maxKinds);
    }

    /// <summary>The kinds when each pair has a target of its own.</summary>
    public static PairKinds Of(Scenario scenario, Func<int, RateTarget> targetOf) =>
        Sort(scenario, scenario.Pairs, (pair, _) => targetOf(pair), MaxKinds) ?? throw TooMany();

    public static NoSolutionException TooMany() => new(
        $"The theory takes any number of pairs, but at most {MaxKinds:N0} that differ from each other. "
        + "Use fewer pairs, or a devices table in which means and weights repeat.",
        isInputAtFault: true);

    /// <summary>Spreads one value per kind over the pairs.</summary>
    public ImmutableArray<double> PerPair(double[] perKind) =>
        [.. Enumerable.Range(0, _pairs).Select(pair => perKind[_kindOf[pair % _kindOf.Length]])];

    private static PairKinds? Sort(
        Scenario scenario, int period, Func<int, PairProfile, RateTarget> targetOf, int maxKinds)
    {
        Dictionary<(object, object, RateTarget), int> known = [];
        List<PairKind> kinds = [];
        int[] kindOf = new int[period];
        for (int pair = 0; pair < period && kinds.Count <= maxKinds; pair++)
        {
            var profile = PairProfile.Of(scenario, pair);
            RateTarget target = targetOf(pair, profile);
            (object, object, RateTarget) key = (profile.Direct.Identity, profile.Interference.Identity, target);
            if (!known.TryGetValue(key, out int kind))
            {
                known[key] = kind = kinds.Count;
                kinds.Add(new PairKind(profile.Direct, profile.Interference, target, 0));
            }

            kindOf[pair] = kind;
            kinds[kind] = kinds[kind] with { Count = kinds[kind].Count + ((scenario.Pairs - pair - 1) / period) + 1 };
        }

        return kinds.Count > maxKinds ? null : new PairKinds([.. kinds], kindOf, scenario.Pairs);
    }
}
