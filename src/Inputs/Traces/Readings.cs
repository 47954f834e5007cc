namespace D2DActors.Inputs.Traces;

/// <summary>The readings of one link as they are collected, in the file's unit.</summary>
/// <param name="title">Such as "column 4 'RSSI'".</param>
internal sealed class Readings(string title)
{
    public string Title => title;

    public List<double> Values { get; } = [];

    /// <summary>Cells that were empty or a missing value.</summary>
    public long Skipped { get; set; }

    /// <summary>All the values come from one row or one cell.</summary>
    public bool IsSeries { get; set; }

    /// <summary>The lowest finite value, and the first line that holds it.</summary>
    public (double Value, long Line) Lowest { get; private set; } = (double.PositiveInfinity, 0);

    public (double Value, long Line) Highest { get; private set; } = (double.NegativeInfinity, 0);

    /// <param name="reading">Null for a missing one.</param>
    public void Add(double? reading, long line)
    {
        if (reading is not double value)
        {
            Skipped++;
            return;
        }

        Values.Add(value);
        if (double.IsFinite(value))
        {
            Lowest = value < Lowest.Value ? (value, line) : Lowest;
            Highest = value > Highest.Value ? (value, line) : Highest;
        }
    }
}
