using D2DActors.Inputs.Cells;
using D2DActors.Inputs.Detection;
using D2DActors.Inputs.Forms;

namespace D2DActors.Inputs.Tables;

/// <summary>
/// Notices rows that are not what they seem: totals, rows that lost or gained a cell, and further headers.
/// </summary>
internal sealed class RowChecks(TableLayout layout, TableOptions options)
{
    private static readonly HashSet<string> SummaryLabels = new(StringComparer.OrdinalIgnoreCase)
    {
        "total", "totals", "grand total", "sum", "average", "avg", "mean", "median",
        "std", "stdev", "summe", "mittelwert",
    };

    /// <summary>The width without any empty columns at the end.</summary>
    private readonly int _fullWidth = layout.Header is null
        ? Math.Min(layout.Width, layout.Preview.Rows.Max(row => row.UsedCount))
        : Array.FindLastIndex(layout.Header, name => name.Length > 0) + 1;

    private bool? _hasSummaryLabels;
    private long _shortRows;
    private long _firstShortLine;

    /// <exception cref="BadRowException">The row is a spreadsheet's summary, or its cells may have moved.</exception>
    public void Check(Row row, Place place)
    {
        // On the first row such a word is a label like any other.
        bool isSummary = row[0] is [> '9', ..] && layout.Preview.Form.MayHaveHeaderRow
            && SummaryLabels.GetAlternateLookup<ReadOnlySpan<char>>().Contains(row[0].TrimEnd(':'));
        _hasSummaryLabels ??= isSummary;
        if (isSummary && _hasSummaryLabels == false)
        {
            throw new BadRowException(
                $"the row {UserText.Quote(row[0])} looks like a summary of the rows above it. "
                + $"Set last_line: {place.Line - 1} to stop above it, or give it another label if it is data.");
        }

        if (row.UsedCount > layout.Width)
        {
            throw WrongWidth(row, AdviceOnLongRow());
        }

        if (row.UsedCount > 0 && row.Count < _fullWidth)
        {
            NoteShortRow(row, place);
        }
    }

    /// <summary>Logs that were joined end to end repeat their header.</summary>
    public bool IsRepeatedHeader(Row row) => layout.HeaderLine > 0 && row.ToArray().SequenceEqual(layout.Header!);

    /// <summary>Whether a row that could not be read is the header of another table.</summary>
    /// <param name="followsGap">The line above it holds no row.</param>
    public bool StartsAnotherTable(Row row, bool followsGap)
    {
        string[] names = [.. row.ToArray().Where(cell => cell.Length > 0)];
        if (layout.HeaderLine == 0 || names.Length < Math.Min(2, layout.Width) || names.Any(IsValue))
        {
            return false;
        }

        bool sharesName = names.Select(UserText.AsKey).Intersect(layout.Header!.Select(UserText.AsKey)).Any();

        // The rows under a header of another width are bad rows themselves, so skipping it mixes nothing in.
        bool isSafeToSkip = options.BadRows == BadRows.Skip && (row.Count != layout.Width || layout.Width == 1);
        return (sharesName && (followsGap || row.Count == layout.Width)) || (followsGap && !isSafeToSkip);

        static bool IsValue(string cell) =>
            CellNumber.IsMinus(cell[0]) || char.IsAsciiDigit(cell[0]) || cell.Any(char.IsControl);
    }

    public IEnumerable<string> Warnings()
    {
        if (_shortRows > 0)
        {
            yield return $"{layout.FileName}: {UserText.Count(_shortRows, "row")} with fewer than {_fullWidth} cells, "
                + $"the first on line {_firstShortLine}. The last cells were taken as empty: "
                + "check that none is lost from the middle, or leave such rows out with bad_rows: skip.";
        }

        if (HeaderOfTableAbove() is PreviewRow header)
        {
            yield return $"{layout.FileName}: the table on line {layout.HeaderLine} was read, but another starts on "
                + $"line {header.Line}. To read that one, set last_line: {layout.HeaderLine - 1}. "
                + $"To keep this one, set skip: {layout.HeaderLine - 1}.";
        }
    }

    private PreviewRow? HeaderOfTableAbove()
    {
        PreviewRow[] above = [.. layout.Preview.Rows.Where(row => row.Line < layout.HeaderLine)];
        return above.Zip(above.Skip(1)).FirstOrDefault(rows =>
            rows.First.CountNames(options.Names) > 0
            && !rows.First.HasReading
            && rows.Second.HasReading
            && rows.Second.Count == rows.First.Count).First;
    }

    /// <summary>
    /// Some programs leave out the empty cells at a row's end. Between spaces, any cell may be the lost one.
    /// </summary>
    private void NoteShortRow(Row row, Place place)
    {
        if (!row.ToArray().Any(cell => CellNumber.IsNumber(cell)))
        {
            throw WrongWidth(row, "Start a remark with #.");
        }

        if (DelimitedText.SignOf(layout.Preview.Delimiter) is null || options.BadRows == BadRows.Skip)
        {
            throw WrongWidth(row, "Write NA for a missing value.");
        }

        _firstShortLine = _shortRows++ == 0 ? place.Line : _firstShortLine;
    }

    private string AdviceOnLongRow()
    {
        string quotes = layout.Preview.Delimiter == Delimiter.Comma
            ? "Put quotes around a cell that holds a comma, a decimal comma too."
            : "Put quotes around a cell that holds the delimiter.";
        return layout.Header is not null && layout.Preview.Width > layout.Width
            ? $"{quotes} If the header lacks a name, set skip: {layout.LinesAbove} and header: false, "
                + "and choose the columns by number."
            : quotes;
    }

    private BadRowException WrongWidth(Row row, string advice) => new(
        $"{UserText.Quote(string.Join(" | ", row.ToArray()))} has {UserText.Count(row.Count, "cell")}, "
        + $"but {(layout.Header is null ? "other rows have" : "the header has")} {layout.Width}. {advice} "
        + $"If the layout is misjudged ({layout.DescribeRows()}), set delimiter, or skip and header.");
}
