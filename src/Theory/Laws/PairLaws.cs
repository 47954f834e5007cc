using D2DActors.Model.Channels;
using D2DActors.Model.Scenarios;

namespace D2DActors.Theory.Laws;

/// <summary>
/// One kind of pair at one level of refinement: the pieces of its rate R and of its allowed interference P·g.
/// </summary>
internal sealed class PairLaws
{
    private readonly double[] _rateTails;

    private PairLaws(int count, Piece[] rates, Piece[] interference)
    {
        (Count, Rates, Interference) = (count, rates, interference);
        MeanRate = rates.Sum(piece => piece.Mass * piece.Mean);
        Allowed = interference.Sum(piece => piece.Mass);
        double allowed = Allowed, below = 0, reach = 0;
        LargestRates = [.. rates.Select(piece => reach = Math.Max(reach, piece.Rank + piece.HalfWidth))];
        MergedInterference = allowed > 0
            ? [new Piece(allowed, interference.Sum(piece => piece.Mass * piece.Mean) / allowed, 0)]
            : [];
        MedianInterference = Array.Find(interference, piece => (below += piece.Mass) >= allowed / 2);
        _rateTails = new double[rates.Length + 1];
        for (int piece = rates.Length - 1; piece >= 0; piece--)
        {
            _rateTails[piece] = _rateTails[piece + 1] + rates[piece].Mass;
        }
    }

    /// <summary>The pairs of this kind.</summary>
    public int Count { get; }

    public Piece[] Rates { get; }

    /// <summary>For each piece of <see cref="Rates"/>, the largest rate in it and those before it.</summary>
    public double[] LargestRates { get; }

    public Piece[] Interference { get; }

    /// <summary>
    /// All of <see cref="Interference"/> as one piece, which is exact while interference has no price.
    /// </summary>
    public Piece[] MergedInterference { get; }

    public Piece MedianInterference { get; }

    /// <summary>E[R].</summary>
    public double MeanRate { get; }

    /// <summary>P(P·g ≤ ν).</summary>
    public double Allowed { get; }

    /// <summary>False when ν bars the pair from every slot, or its channel carries nothing.</summary>
    public bool CanSend => Allowed > 0 && MeanRate > 0;

    public static PairLaws[] Of(IEnumerable<PairKind> kinds, Scenario scenario, int level)
    {
        Dictionary<GainLaw, Piece[]> rates = [], interference = [];
        return
        [
            .. kinds.Select(kind =>
            {
                Piece[] own = Cached(rates, kind.Direct, law => Pieces.OfRate(law, scenario.Power, level));
                Piece[] allowed = Cached(
                    interference,
                    kind.Interference,
                    law => Pieces.OfInterference(law, scenario.Power, scenario.Nu, level));
                return new PairLaws(
                    kind.Count,
                    kind.Direct.IsEmpirical
                        ? Ties.Split(own, kind.Count * allowed.Sum(piece => piece.Mass), level)
                        : own,
                    allowed);
            }),
        ];
    }

    /// <summary>P(R &gt; rate), to the nearest piece.</summary>
    public double RateTail(double rate) => _rateTails[Pieces.CountWhile<Piece>(Rates, piece => piece.Rank <= rate)];

    private static Piece[] Cached(Dictionary<GainLaw, Piece[]> cache, GainLaw law, Func<GainLaw, Piece[]> cut) =>
        cache.TryGetValue(law, out Piece[]? pieces) ? pieces : cache[law] = cut(law);
}
