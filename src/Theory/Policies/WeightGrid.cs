using D2DActors.Theory.Errors;
using D2DActors.Theory.Laws;

namespace D2DActors.Theory.Policies;

/// <summary>
/// The cells over which the weight λ·R − μ·P·g is integrated: even near 0 and geometric above, because two pairs'
/// prices can differ by many orders. A cell's number is the leading bits of the double 1 + weight, so finding it costs
/// no logarithm.
/// </summary>
internal readonly struct WeightGrid
{
    private const int MantissaBits = 52, CoarsestBitsPerOctave = 5;

    /// <summary>
    /// A weight is taken never to win when all pairs stay below it once in e^30 slots. No one pair counts for more than
    /// e^4 of that.
    /// </summary>
    private const double AllBelowLogOdds = 30, PairLogOdds = 4;

    /// <summary>The largest weight in the grid's unit. Its square must fit a double.</summary>
    private const double MaxSpan = 1e100;

    private readonly int _shift;
    private readonly long _first;

    public WeightGrid(PairLaws[] laws, double[] prices, double mu, int level)
    {
        double smallest = double.PositiveInfinity, top = 0;
        for (int kind = 0; kind < laws.Length; kind++)
        {
            PairLaws pair = laws[kind];
            smallest = Math.Min(smallest, prices[kind] * pair.MeanRate);
            top = Math.Max(top, prices[kind] * pair.LargestRates[^1] * (1 + Ties.CoarsestBlur));
        }

        Unit = smallest / 4;
        if (!(top / Unit < MaxSpan))
        {
            throw new NoSolutionException(
                "The pairs' prices lie too far apart for the theory. Bring their weights and means closer, "
                    + "or lower alpha.",
                isInputAtFault: true);
        }

        Blur = Ties.BlurAt(level);
        Floor = LeastWinningWeight(laws, prices, mu, top) / Unit;
        _shift = MantissaBits - CoarsestBitsPerOctave - level;
        _first = BitConverter.DoubleToInt64Bits(1 + Floor) >> _shift;
        Cells = CellOf(top / Unit) + 2;
    }

    /// <summary>The weight that counts as 1 on this grid.</summary>
    public double Unit { get; }

    /// <summary>See <see cref="Ties"/>.</summary>
    public double Blur { get; }

    /// <summary>No weight up to this one wins: 0, or more among very many pairs.</summary>
    public double Floor { get; }

    public int Cells { get; }

    public int CellOf(double weight) => (int)((BitConverter.DoubleToInt64Bits(1 + weight) >> _shift) - _first);

    public double Start(int cell) => BitConverter.Int64BitsToDouble((_first + cell) << _shift) - 1;

    public double Width(int cell) => Start(cell + 1) - Start(cell);

    public double Middle(int cell) => (Start(cell) + Start(cell + 1)) / 2;

    private static double LeastWinningWeight(PairLaws[] laws, double[] prices, double mu, double top)
    {
        bool IsSurelyBeaten(double weight) => AllBelowLogOdds <= laws.Select((pair, kind) =>
        {
            Piece median = pair.MedianInterference;
            double leastAbove =
                pair.Allowed * (mu > 0 ? 0.5 : 1) * pair.RateTail((weight + (mu * median.Mean)) / prices[kind]);
            return pair.Count * Math.Min(PairLogOdds, -Math.Log(Math.Max(0, 1 - leastAbove)));
        }).Sum();

        double low = 0, high = IsSurelyBeaten(0) ? top : 0;
        while (high - low > top / 100)
        {
            double middle = (low + high) / 2;
            (low, high) = IsSurelyBeaten(middle) ? (middle, high) : (low, middle);
        }

        return low * (1 - (2 * Ties.CoarsestBlur));
    }
}
