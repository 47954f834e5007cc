using System.Collections.Immutable;
using D2DActors.Inputs;
using D2DActors.Reports.Text;

namespace D2DActors.Reports.Sweeps;

/// <summary>
/// Numbers the points of a sweep from 0, so that none has to be kept. A cell is one combination of values, and a point
/// is one replication of a cell. The first axis changes slowest, and the replication fastest.
/// </summary>
internal sealed class Grid
{
    public const int MaxPoints = 1_000_000;

    public Grid(IEnumerable<Axis> axes, int replications)
    {
        (Axes, Replications) = ([.. axes], replications);
        double cells = Axes.Aggregate(1.0, (product, axis) => product * axis.Values.Length);
        if (cells * replications > MaxPoints)
        {
            throw new BadInputException(
                $"A sweep has at most {Numbers.Count(MaxPoints)} points, and this one has more. "
                + "Use fewer values or replications, or split it into several sweeps.");
        }

        Cells = (int)cells;
    }

    public ImmutableArray<Axis> Axes { get; }

    public int Replications { get; }

    public int Cells { get; }

    public int Points => Cells * Replications;

    public int CellOf(int point) => point / Replications;

    public int ReplicationOf(int point) => point % Replications;

    public IEnumerable<int> PointsOf(int cell) => Enumerable.Range(cell * Replications, Replications);

    /// <summary>The cell with the given value, by its index, on each axis.</summary>
    public int CellAt(Func<Axis, int> indexOn) =>
        Axes.Aggregate(0, (cell, axis) => (cell * axis.Values.Length) + indexOn(axis));

    /// <summary>One value per axis.</summary>
    public AxisValue[] ValuesOf(int cell)
    {
        var values = new AxisValue[Axes.Length];
        for (int axis = Axes.Length - 1; axis >= 0; axis--)
        {
            (cell, int index) = Math.DivRem(cell, Axes[axis].Values.Length);
            values[axis] = Axes[axis].Values[index];
        }

        return values;
    }

    public bool Varies(string key) => Axes.Any(axis => axis.Key == key);

    /// <summary>Such as "gamma = 0.1, pairs = 10".</summary>
    public string DescribeCell(int cell) =>
        string.Join(", ", Axes.Zip(ValuesOf(cell), (axis, value) => $"{axis.Key} = {value.Label}"));

    /// <summary>Such as "point 7 (gamma = 0.1)". People count from 1.</summary>
    public string DescribePoint(int point) =>
        $"point {point + 1}{(Axes.IsEmpty ? "" : $" ({DescribeCell(CellOf(point))})")}";
}
