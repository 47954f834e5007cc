using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using D2DActors.Theory.Laws;

namespace D2DActors.Theory.Policies;

/// <summary>
/// The law of one pair's weight on a grid. Each combination of a piece of R and a piece of P·g is spread evenly over
/// the weights it covers, in constant time: only its two ends are noted, and one pass from the top fills the cells
/// between.
/// </summary>
internal sealed class WeightHistogram
{
    /// <summary>The lanes of a cell: the expectations of 1, R, P·g and (P·g)² over the weights in it.</summary>
    public const int Mass = 0, Rate = 1, Interference = 2, InterferenceSquared = 3;

    /// <param name="pair">The pair's laws.</param>
    /// <param name="price">λ in the grid's unit.</param>
    /// <param name="mu">μ in the grid's unit.</param>
    /// <param name="grid">The cells.</param>
    /// <param name="steps">Scratch space of the grid's length, all zero before and after.</param>
    public WeightHistogram(PairLaws pair, double price, double mu, in WeightGrid grid, Vector256<double>[] steps)
    {
        Cells = new Vector256<double>[grid.Cells];
        foreach (Piece interference in mu > 0 ? pair.Interference : pair.MergedInterference)
        {
            Spread(pair, price, interference, mu, grid, steps);
        }

        Vector256<double> density = default;
        for (int cell = Cells.Length - 1; cell >= 0; cell--)
        {
            Cells[cell] = Vector256.Max(default, Cells[cell] + (density * grid.Width(cell)));
            density += steps[cell];
            steps[cell] = default;
        }
    }

    public Vector256<double>[] Cells { get; }

    /// <summary>
    /// The density of E[(μ·P·g)²] at the floor: how fast prices move the pair between sending and silence.
    /// </summary>
    public double EdgeDensity { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Spread(
        PairLaws pair, double price, Piece interference, double mu, WeightGrid grid, Vector256<double>[] steps)
    {
        Vector256<double>[] cells = Cells;
        double cost = mu * interference.Mean,
            costSpread = mu * interference.HalfWidth,
            ceiling = grid.Start(cells.Length - 1);
        Vector256<double> lanes = Vector256.Create(1, 0, interference.Mean, interference.Mean * interference.Mean);
        double leastRate = (grid.Floor + cost - costSpread) / price / (1 + grid.Blur);
        for (int piece = pair.Rates.Length - 1; piece >= 0 && pair.LargestRates[piece] >= leastRate; piece--)
        {
            Piece rate = pair.Rates[piece];
            double centre = (price * rate.Rank) - cost,
                gainSpread = price * Math.Max(rate.HalfWidth, grid.Blur * rate.Rank);
            double spread = Math.Sqrt((gainSpread * gainSpread) + (costSpread * costSpread));
            double high = Math.Min(centre + spread, ceiling), low = Math.Max(centre - spread, grid.Floor);
            if (high > low)
            {
                double density = rate.Mass * interference.Mass / (2 * spread);
                Vector256<double> densities = lanes.WithElement(Rate, rate.Mean) * density;
                int highCell = grid.CellOf(high), lowCell = grid.CellOf(low);
                cells[highCell] += densities * (high - grid.Start(highCell));
                steps[highCell] += densities;
                cells[lowCell] -= densities * (low - grid.Start(lowCell));
                steps[lowCell] -= densities;
                EdgeDensity += low == grid.Floor ? density * cost * cost : 0;
            }
        }
    }
}
