using D2DActors.Coordinator.Results;

namespace D2DActors.Coordinator.Sweeps;

/// <summary>
/// A sweep whose points have all ended, read from its journal in the grid's order. So what is written from it
/// depends neither on the order in which they ended nor on how often the sweep was resumed.
/// </summary>
internal sealed class SweepResults(Sweep sweep, Func<int, PointRecord> read)
{
    public Sweep Sweep => sweep;

    public Grid Grid => sweep.Grid;

    public IEnumerable<PointRecord> Points => Enumerable.Range(0, Grid.Points).Select(read);

    public IEnumerable<CellMeans> Cells => Enumerable.Range(0, Grid.Cells).Select(MeansOf);

    public CellMeans MeansOf(int cell) => new(cell, Grid.PointsOf(cell).Select(point => read(point).Summary).OfType<Summary>());
}
