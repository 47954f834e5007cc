using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace D2DActors.Theory.Policies;

/// <summary>
/// The Hessian of E[best weight] in relative changes of the prices (each kind's λ, then μ). Prices change the outcome
/// only where two weights are equal or the best is 0, so it follows from the same histograms as the rates. It is
/// applied, never stored: a product costs kinds × cells, which lets Newton's method take thousands of unequal pairs.
/// </summary>
internal sealed class Curvature
{
    private readonly Policy _policy;
    private readonly double _mu;
    private readonly double[] _ties, _middles;

    /// <summary>Per kind, the curvature in the ratio of its λ to μ that needs no other kind's price.</summary>
    private readonly double[] _own;

    public Curvature(Policy policy, double mu)
    {
        WeightGrid grid = policy.Grid;
        (_policy, _mu) = (policy, mu / grid.Unit);
        _ties = [.. policy.Odds.Select((odds, cell) => grid.Unit * odds / grid.Width(cell))];
        _middles = [.. Enumerable.Range(0, grid.Cells).Select(grid.Middle)];
        _own = new double[policy.Hazards.Length];
        Diagonal = new double[_own.Length + 1];
        for (int kind = 0; kind < _own.Length; kind++)
        {
            Measure(kind);
        }

        double[] muAlone = new double[Diagonal.Length];
        muAlone[^1] = 1;
        Diagonal[^1] = Math.Max(0, Times(muAlone)[^1]);
    }

    public double[] Diagonal { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Times(double[] change)
    {
        double[] meanMoves = MeanMoves(change), product = new double[change.Length], sums = _policy.HazardSums;
        for (int kind = 0; kind < _own.Length; kind++)
        {
            Vector256<double>[] cells = _policy.Hazards[kind].Cells;
            double relative = change[kind] - change[^1], byWeight = 0, byCost = 0;
            for (int cell = 0; cell < cells.Length; cell++)
            {
                double hazard = cells[cell][WeightHistogram.Mass];
                if (hazard > 0)
                {
                    double cost = Cost(cells[cell]);
                    double move = (_middles[cell] * change[kind]) + (cost * relative) - meanMoves[cell];
                    double lead = _ties[cell] * sums[cell] * hazard * move;
                    (byWeight, byCost) = (byWeight + (lead * _middles[cell]), byCost + (lead * cost));
                }
            }

            int count = _policy.Laws[kind].Count;
            double shared = (count * byCost) + (_own[kind] * relative);
            product[kind] = (count * byWeight) + shared;
            product[^1] -= shared;
        }

        return product;
    }

    /// <summary>The mean μ·P·g of a cell's weights.</summary>
    private double Cost(Vector256<double> cell) =>
        _mu * cell[WeightHistogram.Interference] / cell[WeightHistogram.Mass];

    /// <summary>How far the weights in each cell move, on average over all pairs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] MeanMoves(double[] change)
    {
        double[] moves = new double[_ties.Length];
        for (int kind = 0; kind < _own.Length; kind++)
        {
            Vector256<double>[] cells = _policy.Hazards[kind].Cells;
            int count = _policy.Laws[kind].Count;
            double byWeight = count * change[kind], byCost = count * _mu * (change[kind] - change[^1]);
            for (int cell = 0; cell < cells.Length; cell++)
            {
                moves[cell] += (byWeight * _middles[cell] * cells[cell][WeightHistogram.Mass])
                    + (byCost * cells[cell][WeightHistogram.Interference]);
            }
        }

        return [.. moves.Select((move, cell) => _policy.HazardSums[cell] > 0 ? move / _policy.HazardSums[cell] : 0)];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Measure(int kind)
    {
        WeightHistogram histogram = _policy.Hazards[kind];
        int count = _policy.Laws[kind].Count;
        double own = _policy.Grid.Unit * _policy.OthersSilent[kind] * histogram.EdgeDensity, againstOthers = 0;
        for (int cell = 0; cell < _ties.Length; cell++)
        {
            Vector256<double> lanes = histogram.Cells[cell];
            double hazard = lanes[WeightHistogram.Mass], sum = _policy.HazardSums[cell];
            if (hazard > 0)
            {
                double cost = Cost(lanes), gain = _middles[cell] + cost;
                double costVariance = Math.Max(
                    0, (_mu * _mu * lanes[WeightHistogram.InterferenceSquared] / hazard) - (cost * cost));
                own += _ties[cell] * hazard * (sum - hazard) * costVariance;
                againstOthers += _ties[cell] * hazard * Math.Max(0, sum - (count * hazard)) * gain * gain;
            }
        }

        _own[kind] = count * own;
        Diagonal[kind] = count * (own + againstOthers);
    }
}
