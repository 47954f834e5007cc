using D2DActors.Inputs.Cells;
using D2DActors.Inputs.Detection;
using D2DActors.Inputs.Tables;

namespace D2DActors.Inputs.Matrices;

/// <summary>Reads every cell of a table as a number, but for a header and a first column of labels.</summary>
internal static class MatrixTable
{
    public static NumberArray Read(Table table, MatrixSpec spec)
    {
        TableLayout layout = table.Layout;
        bool hasLabels = spec.HasRowLabels ?? (layout.Header is ["", _, ..] || StartsWithWords(layout));
        int first = hasLabels ? 1 : 0;

        // Without the empty column that a delimiter at the end of each line makes.
        int end = Math.Min(layout.Width, layout.Rows.Select(row => row.UsedCount).Append(first + 1).Max());
        (List<double> values, List<long> lines, List<string> labels) = ([], [], []);
        table.Read(() =>
        {
            Row row = table.Row;
            if (row.UsedCount == 0)
            {
                return;
            }

            if (row.UsedCount > end || row.Count < end)
            {
                throw table.Place.Error(
                    $"this row has {UserText.Count(row.UsedCount, "cell")}, but "
                    + $"{(layout.Header is null ? "other rows have" : "the header has")} {end}. "
                    + "Give every gain, and start a remark with #. "
                    + $"If the layout is misjudged ({layout.DescribeRows()}), set delimiter, or skip and header.");
            }

            for (int column = first; column < end; column++)
            {
                values.Add(NumberAt(table, column, spec));
            }

            lines.Add(table.Place.Line);
            if (hasLabels && labels.Count < end)
            {
                labels.Add(row[0].ToString());
            }

            if (values.Count > InputLimits.TraceReadings)
            {
                throw layout.Error($"the table passes the limit of {InputLimits.TraceReadings:N0} values.");
            }
        });
        if (!spec.IsDb)
        {
            table.CheckThousands();
        }

        int columns = lines.Count > 0 ? values.Count / lines.Count : 0;
        CheckOrder(layout, [.. labels.Take(columns)]);
        string description = table.Describe() + (hasLabels ? ", row labels" : "");
        return new NumberArray([lines.Count, columns], [.. values], description)
        {
            Lines = lines,
            Warnings = [.. table.Warnings(), .. UnitWarnings(layout, first, spec)],
        };
    }

    /// <summary>In a matrix -inf is a gain like any other, and may fill most of a column.</summary>
    private static bool StartsWithWords(TableLayout layout)
    {
        int gains = layout.Rows.Count(row => row.IsReading(0) || CellNumber.ParseInfinity(row.Cell(0)) is not null);
        return layout.Width > 1 && 2 * gains < layout.Rows.Length;
    }

    private static double NumberAt(Table table, int column, MatrixSpec spec)
    {
        if (!table.TryRead(table.Row[column], out CellNumber? number))
        {
            const string Advice = "Correct it. Complex gains are read from NumPy and HDF5 files.";
            throw table.Place.Error(table.NotANumber(column, Advice).Message);
        }

        return number?.Unit is string unit && !spec.Admits(unit)
            ? throw table.Place.Error(
                $"{UserText.Quote(table.Row[column])} is in {unit}, but gains.unit is {spec.Unit}. Make the two agree.")
            : number?.Value ?? double.NaN;
    }

    /// <summary>After a spreadsheet has sorted the rows, the diagonal no longer holds the pairs' own links.</summary>
    private static void CheckOrder(TableLayout layout, string[] labels)
    {
        string[] names = [.. layout.Header?.Skip(1).Take(labels.Length) ?? []];
        if (!names.SequenceEqual(labels) && names.Order().SequenceEqual(labels.Order()))
        {
            throw layout.Error(
                $"the rows ({UserText.List(labels)}) and the columns ({UserText.List(names)}) name the pairs in "
                + "different orders. Put them in one order, so that the diagonal holds each pair's own link.");
        }
    }

    /// <summary>A header can be wrong too, so the scenario's unit holds.</summary>
    private static IEnumerable<string> UnitWarnings(TableLayout layout, int column, MatrixSpec spec) =>
        (layout.UnitOf(column) ?? layout.UnitOf(0)) is string stated && !spec.Admits(stated)
            ? [$"{layout.FileName}: the header says {stated}, but gains.unit is {spec.Unit}. Check the unit."]
            : [];
}
