using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using D2DActors.Theory.Errors;
using D2DActors.Theory.Laws;

namespace D2DActors.Theory.Policies;

/// <summary>
/// What "serve the largest positive λ·R − μ·P·g" yields at given prices. Pairs are independent, so the best weight's
/// CDF is the product of theirs, and an expectation over 2N gains becomes one integral over the winning weight.
/// </summary>
internal sealed class Policy
{
    /// <summary>Kinds times cells.</summary>
    private const long MaxCells = 24_000_000;
    private const int CellBytes = 32;

    /// <summary>The next level has twice the cells, or slightly more.</summary>
    private const double CellGrowth = 2.2;

    /// <summary>A CDF is divided by, so it is taken as at least this.</summary>
    private const double LeastCdf = 1e-14;

    /// <param name="laws">Each must be able to send.</param>
    /// <param name="prices">λ of each kind.</param>
    /// <param name="mu">μ.</param>
    /// <param name="level">The level of refinement at which the laws were cut.</param>
    public Policy(PairLaws[] laws, double[] prices, double mu, int level)
    {
        Laws = laws;
        WeightGrid grid = Grid = new WeightGrid(laws, prices, mu, level);
        if ((long)grid.Cells * laws.Length > MaxCells)
        {
            throw new NoSolutionException(
                $"The theory would need over {MaxCells * CellBytes / 1_000_000} MB to reach its accuracy for "
                + $"{laws.Length:N0} unequal pairs. Use fewer pairs.",
                isInputAtFault: false);
        }

        var steps = new Vector256<double>[grid.Cells];
        Hazards =
        [
            .. laws.Select((pair, kind) =>
                new WeightHistogram(pair, prices[kind] / grid.Unit, mu / grid.Unit, grid, steps)),
        ];
        (HazardSums, Odds) = (new double[grid.Cells], new double[grid.Cells]);
        double[] anyAbove = new double[grid.Cells + 1];
        double[] silent =
            [.. Hazards.Select((histogram, kind) => ToHazards(histogram.Cells, laws[kind].Count, anyAbove))];
        for (int cell = 0; cell < grid.Cells; cell++)
        {
            Odds[cell] = HazardSums[cell] > 0 ? Math.Max(0, anyAbove[cell] - anyAbove[cell + 1]) / HazardSums[cell] : 0;
        }

        Busy = Math.Min(1, anyAbove[0]);
        OthersSilent = [.. silent.Select(own => own > 0 ? Math.Min(1, (1 - Busy) / own) : 0)];
        Vector256<double>[] won = [.. Hazards.Select(histogram => Won(histogram.Cells))];
        Rates = [.. won.Select(lanes => lanes[WeightHistogram.Rate])];
        Interference = won.Select((lanes, kind) => laws[kind].Count * lanes[WeightHistogram.Interference]).Sum();
    }

    /// <summary>The mean rate of one pair of each kind.</summary>
    public double[] Rates { get; }

    /// <summary>The mean interference of all pairs together.</summary>
    public double Interference { get; }

    /// <summary>The share of slots in which a pair sends.</summary>
    public double Busy { get; }

    public bool HasRoomToRefine => CellGrowth * Grid.Cells * Laws.Length < MaxCells;

    public PairLaws[] Laws { get; }

    public WeightGrid Grid { get; }

    /// <summary>Each kind's histogram, with every cell divided by the kind's CDF at its middle.</summary>
    public WeightHistogram[] Hazards { get; }

    /// <summary>The hazards of all pairs in each cell.</summary>
    public double[] HazardSums { get; }

    /// <summary>
    /// The chance that the best weight is in a cell, per unit of hazard: pairs share a cell's wins by their hazards.
    /// </summary>
    public double[] Odds { get; }

    /// <summary>For a pair of each kind, the chance that no other pair wants the slot.</summary>
    public double[] OthersSilent { get; }

    /// <summary>
    /// Adds a kind to the chance that any weight is above each cell's start, and returns the chance that one of its
    /// pairs is silent.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double ToHazards(Vector256<double>[] cells, int count, double[] anyAbove)
    {
        double above = 0;
        for (int cell = cells.Length - 1; cell >= 0; cell--)
        {
            double mass = cells[cell][WeightHistogram.Mass];
            cells[cell] /= Math.Max(1 - above - (mass / 2), Math.Max(mass / 2, LeastCdf));
            HazardSums[cell] += count * cells[cell][WeightHistogram.Mass];
            above = Math.Min(1, above + mass);
            double anyOfKind = count == 1 ? above : -NearZero.Expm1(count * NearZero.Log1p(-above));
            anyAbove[cell] += (1 - anyAbove[cell]) * anyOfKind;
        }

        return 1 - above;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Vector256<double> Won(Vector256<double>[] hazards)
    {
        Vector256<double> sum = default;
        for (int cell = 0; cell < hazards.Length; cell++)
        {
            sum += hazards[cell] * Odds[cell];
        }

        return sum;
    }
}
