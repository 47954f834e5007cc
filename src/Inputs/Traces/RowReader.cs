using D2DActors.Inputs.Cells;
using D2DActors.Inputs.Tables;

namespace D2DActors.Inputs.Traces;

/// <summary>Reads a trace in which time runs along the rows, as in ns-3's fading traces.</summary>
internal sealed class RowReader(Table table, TraceSpec spec, RowFilter filter)
{
    private readonly CellReader _cells = new(table, spec);
    private readonly Dictionary<long, Readings> _read = [];
    private readonly HashSet<long> _wanted = [.. spec.Rows];
    private long _rows;

    /// <summary>The readings of each pair in turn. A row that is listed twice comes twice.</summary>
    public Readings[] Read()
    {
        table.Read(ReadRow);
        filter.CheckKeptAny();
        return [.. spec.Rows.Select(row => _read.GetValueOrDefault(row) ?? throw table.Layout.Error(row > _rows
            ? $"row: {row} is asked for, but the table has {UserText.Count(_rows, "row")} of data."
            : $"row {row} is a bad row. Remove bad_rows to see its fault."))];
    }

    private void ReadRow()
    {
        Row row = table.Row;
        if (row.UsedCount == 0 || !filter.Keeps(row) || !_wanted.Contains(++_rows))
        {
            return;
        }

        var readings = new Readings($"row {_rows}") { IsSeries = true };
        for (int column = FirstReading(row); column < row.UsedCount; column++)
        {
            bool isRead = _cells.TryRead(row[column], column, out double? reading);
            readings.Add(isRead ? reading : throw _cells.NotANumber(column), table.Place.Line);
        }

        _read[_rows] = readings;
    }

    /// <summary>
    /// A row may start with labels: words, the cells that <c>where</c> matches, or pandas's unnamed index.
    /// </summary>
    private int FirstReading(Row row)
    {
        int column = filter.Columns.Append(table.Layout.Header is ["", ..] ? 0 : -1).Max() + 1;
        while (row[column] is [char first, ..] && char.IsLetter(first) && !table.TryRead(row[column], out _))
        {
            column++;
        }

        return column;
    }
}
