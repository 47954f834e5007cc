using D2DActors.Reports.Results;

namespace D2DActors.Reports.Sweeps;

/// <summary>
/// A sweep whose points have all ended, read from its journal in the grid's order. So what is written from it
/// depends neither on the order in which they ended nor on how often the sweep was resumed.
/// </summary>
internal sealed class SweepResults(ISweep sweep, Func<int, PointRecord> read)
{
    public ISweep Sweep => sweep;

    /// <summary>Doubts about the points as a whole, such as that two builds made them.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    public Grid Grid => sweep.Grid;

    public IEnumerable<PointRecord> Points => Enumerable.Range(0, Grid.Points).Select(read);

    public IEnumerable<CellMeans> Cells => Enumerable.Range(0, Grid.Cells).Select(MeansOf);

    public CellMeans MeansOf(int cell) =>
        new(cell, Grid.PointsOf(cell).Select(point => read(point).Summary).OfType<Summary>())
        {
            HasFixedGains = sweep.CellsWithFixedGains.Contains(cell),
        };
}
