using D2DActors.Inputs.Cells;
using D2DActors.Inputs.Tables;
using D2DActors.Inputs.Yaml;

namespace D2DActors.Inputs.Traces;

/// <summary>Reads the cells of a trace's current row as readings in the scenario's unit.</summary>
internal sealed class CellReader(Table table, TraceSpec spec)
{
    private long _count;

    /// <summary>False if the cell is neither one reading nor a missing value.</summary>
    /// <param name="reading">Null for a missing value.</param>
    public bool TryRead(ReadOnlySpan<char> cell, int column, out double? reading)
    {
        bool isRead = table.TryRead(cell, out CellNumber? number);
        reading = number?.Value;
        if (number is CellNumber given)
        {
            Check(given, cell, column);
        }

        return isRead;
    }

    /// <summary>A cell such as "12.5 14 9.25" or "[12.5, 14]", as OMNeT++ and pandas export a vector.</summary>
    /// <exception cref="BadRowException">The cell is no such series.</exception>
    public List<double?> ReadSeries(int column)
    {
        ReadOnlySpan<char> cell = table.Row[column];
        bool hasBrackets = cell is ['[', .., ']'] or ['(', .., ')'];
        ReadOnlySpan<char> list = hasBrackets ? cell[1..^1] : cell;

        // Between spaces or semicolons, a comma with a digit after it is a decimal mark.
        ReadOnlySpan<char> separators = list.ContainsAny(" \t\n;") ? " \t\n;" : ",";
        List<double?> series = [];
        foreach (Range range in list.SplitAny(separators))
        {
            ReadOnlySpan<char> item = list[range].TrimEnd(',');
            if (!item.IsEmpty)
            {
                series.Add(TryRead(item, column, out double? reading) ? reading : throw NotANumber(column));
            }
        }

        // Accountants write a negative number as (70.5).
        return series.Count > 1 || cell is ['[', .., ']'] ? series : throw NotANumber(column);
    }

    public BadRowException NotANumber(int column) =>
        table.NotANumber(column, $"Correct it{OrMissing(table.Row[column])}");

    private void Check(CellNumber number, ReadOnlySpan<char> cell, int column)
    {
        if (number.Unit is not null && number.Unit != spec.Unit.Name)
        {
            throw table.Place.Error(
                $"{Name(cell, column)} is in {number.Unit}, but the scenario says unit: {spec.Unit.Name}. "
                + spec.Unit.AdviceFor(number.Unit));
        }

        if (spec.Unit.Objection(number.Value) is string objection)
        {
            string marker = double.IsFinite(number.Value) ? YamlText.Number(number.Value) : cell.ToString();
            throw new BadRowException($"{Name(cell, column)} {objection}{OrMissing(marker)}");
        }

        if (++_count > InputLimits.TraceReadings)
        {
            throw table.Place.Error(
                $"the trace passes the limit of {InputLimits.TraceReadings:N0} readings here. "
                + $"Use a part of it, such as last_line: {table.Place.Line - 1}.");
        }
    }

    private string Name(ReadOnlySpan<char> cell, int column) =>
        $"{UserText.Quote(cell)} in {table.Layout.Title(column)}";

    private string OrMissing(ReadOnlySpan<char> marker) => marker.Length > UserText.ShownCharacters
        ? "."
        : $", or set {spec.MissingWith(marker.ToString())} if it stands for no reading.";
}
