using System.Text.RegularExpressions;
using D2DActors.Inputs.Cells;
using D2DActors.Inputs.Forms;

namespace D2DActors.Inputs.Detection;

/// <summary>
/// Works out where a table's titles end and its data starts. Passing over a row of data, or reading a header
/// as one, would change a result unseen, so a line that could be either is an error.
/// </summary>
internal sealed partial class HeaderFinder(Preview preview, TableOptions options)
{
    /// <summary>A row of units and a row of dashes.</summary>
    private const int MaxRowsUnderHeader = 2;

    private const int ShortestUnderline = 3;

    private readonly int[] _numberColumns = preview.NumberColumns();

    public static bool IsUnits(PreviewRow row)
    {
        bool namesUnit =
            row.Cells.Any(cell => PowerUnits.IsCertain(cell) || (row.Count > 1 && LinearWord().IsMatch(cell)));
        return !row.Has(CellKind.Number) && (namesUnit || (row.Count > 1 && row.Cells.All(OtherUnit().IsMatch)));
    }

    /// <summary>The header, null without one, and the number of lines above the data.</summary>
    public (PreviewRow? Header, long LinesAbove) Find()
    {
        if (options.Header == false || !preview.Form.MayHaveHeaderRow)
        {
            return (null, options.Skip);
        }

        if (options.Header == true)
        {
            PreviewRow first = preview.Rows[0];
            return Below(HasWantedName(first) ? first : MostNamed(CommentHeaders(first.Line)) ?? first);
        }

        PreviewRow? data = preview.Rows.Find(IsData);
        return ByName(data) is PreviewRow header
            ? Below(header)
            : ByShape(data ?? preview.Rows.ElementAtOrDefault(1) ?? preview.Rows[0]);
    }

    /// <summary>NumPy, gnuplot and ns-3 write the header as a comment.</summary>
    public IEnumerable<PreviewRow> CommentHeaders(long dataLine) => preview.Comments
        .Where(row => row.Line < dataLine)
        .Select(row => row.Count == preview.Width + 1 && row.Kind(0) == CellKind.Empty
            ? new PreviewRow(row.Place, row.Cells[1..], options.Missing)
            : row)
        .Where(row => row.Count == preview.Width);

    private bool HasWantedName(PreviewRow row) => row.CountNames(options.Names) > 0;

    private bool IsData(PreviewRow row) =>
        (row.Count == preview.Width || (row.Count > 1 && row.Kind(0) == CellKind.Number))
        && _numberColumns.Any(row.IsReading)
        && !_numberColumns.Any(column => row.Kind(column) == CellKind.Text);

    private PreviewRow? ByName(PreviewRow? data)
    {
        // In "RSSI: -56" the name is a label on every row.
        PreviewRow[] rows = [.. preview.Rows.Where(row => preview.Delimiter != Delimiter.Colon || !row.HasReading)];
        long dataLine = data?.Line ?? long.MaxValue;
        PreviewRow? header = MostNamed(rows.Where(row => row.Line <= dataLine && IsWideEnough(row)))
            ?? MostNamed(CommentHeaders(dataLine))
            ?? MostNamed(rows.Where(row => row.Line < dataLine && row.Count > 1));
        PreviewRow? late = rows.FirstOrDefault(row => row.Line > dataLine && !row.HasReading && HasWantedName(row));
        return header is not null || late is null ? header : throw data!.Place.Error(
            $"this line looks like data, but the header is on line {late.Line}. "
            + $"Set skip: {late.Line - 1} to leave out everything above the header.");

        // Between spaces, a wider row is a title that happens to hold the name.
        bool IsWideEnough(PreviewRow row) =>
            row.Count == preview.Width || (row.Count > preview.Width && preview.Delimiter != Delimiter.Spaces);
    }

    /// <summary>The row with most of the wanted names, and of those the nearest to the data.</summary>
    private PreviewRow? MostNamed(IEnumerable<PreviewRow> rows) =>
        rows.Reverse().Where(HasWantedName).MaxBy(row => row.CountNames(options.Names));

    private (PreviewRow?, long) ByShape(PreviewRow data)
    {
        // pandas writes ",0,1" above columns without names.
        IEnumerable<string> pandasHeader = Enumerable.Range(0, data.Count - 1).Select(index => $"{index}").Prepend("");
        if (data.Count > 1 && data.Cells.SequenceEqual(pandasHeader))
        {
            throw Question(data);
        }

        IEnumerable<PreviewRow> upwards = preview.Rows.TakeWhile(row => row != data).Reverse();
        PreviewRow[] above = [.. upwards.SkipWhile(IsDataWithoutNumbers).SkipWhile(IsUnderline)];
        if (above is [PreviewRow units, PreviewRow names, ..] && IsUnits(units) && IsHeader(names))
        {
            return Below(names);
        }

        if (above is [PreviewRow header, ..] && IsHeader(header))
        {
            // In "rssi", "lost", "-70" the second line is the first row of data.
            bool isUnderHeader = above is [_, PreviewRow upper, ..]
                && upper.Count == header.Count && HasUsualName(upper) && !HasUsualName(header);
            return Below(isUnderHeader ? above[1] : header);
        }

        return above.FirstOrDefault(MayBeData) is PreviewRow doubtful
            ? throw Question(doubtful)
            : (null, above.FirstOrDefault()?.Line ?? options.Skip);
    }

    private bool HasUsualName(PreviewRow row) => _numberColumns.Any(column => UsualName().IsMatch(row.Cell(column)));

    /// <summary>A row whose columns of numbers are empty, or hold such words as null and -inf beside numbers.</summary>
    private bool IsDataWithoutNumbers(PreviewRow row)
    {
        if (row.Count != preview.Width || _numberColumns.Length == 0 || IsUnderline(row))
        {
            return false;
        }

        return _numberColumns.All(column => row.Kind(column) == CellKind.Empty)
            ? row.UsedCount > 1
            : _numberColumns.All(column => row.IsReading(column) || IsWordForValue(row.Cells[column]));

        bool IsWordForValue(string cell) =>
            options.Missing.Contains(cell) || CellNumber.ParseInfinity(cell) is not null;
    }

    /// <summary>A header too short for its rows still counts, so that the mismatch is reported.</summary>
    private bool IsHeader(PreviewRow row) =>
        !MayBeData(row) && (preview.Delimiter is Delimiter.Spaces or Delimiter.Aligned or Delimiter.Colon
            ? row.Count == preview.Width
            : row.UsedCount > 1 || preview.DataRows.All(data => data.UsedCount == 1));

    private bool MayBeData(PreviewRow row)
    {
        if (row.Kind(0) == CellKind.Number && preview.Delimiter != Delimiter.Spaces)
        {
            return true;
        }

        return row.Count == preview.Width
            ? Enumerable.Range(0, row.Count).Any(column => IsLikeData(row, column))
            : row.Cells.All(DamagedReading().IsMatch);
    }

    private bool IsLikeData(PreviewRow row, int column)
    {
        string cell = row.Cells[column];
        if (_numberColumns.Contains(column))
        {
            return row.Kind(column) == CellKind.Number
                || (row.Kind(column) == CellKind.Text && DamagedReading().IsMatch(cell));
        }

        // A label that comes again, or a time stamp above others.
        IEnumerable<string> below =
            preview.DataRows.Where(data => data.Line > row.Line).Select(data => data.Cell(column));
        return cell.Length > 0
            && below.Any(other => other == cell || (StartsWithDigit(cell) && StartsWithDigit(other)));

        static bool StartsWithDigit(string text) => text is [>= '0' and <= '9', ..];
    }

    private static BadInputException Question(PreviewRow row) => row.Place.Error(
        $"{UserText.Quote(string.Join(" | ", row.Cells))} could be a header, a title or a faulty row of data. "
        + $"Say which: {(row.Line > 1 ? $"skip: {row.Line - 1} with " : "")}header: true or header: false, "
        + $"or skip: {row.Line} for a title.");

    private static bool IsUnderline(PreviewRow row) =>
        row.Cells.Any(cell => cell.Length >= ShortestUnderline) && row.Cells.All(cell => cell.All("-=_+: ".Contains));

    /// <summary>The data starts below the header, and below a row of units or dashes under it.</summary>
    private (PreviewRow, long) Below(PreviewRow header)
    {
        PreviewRow last = preview.Rows
            .Where(row => row.Line > header.Line)
            .Take(MaxRowsUnderHeader)
            .TakeWhile(row => IsUnits(row) || IsUnderline(row))
            .LastOrDefault(header);
        int furtherLines = preview.Delimiter is null ? 0 : last.Cells.Sum(cell => cell.Count('\n'));
        return (header, last.Line + furtherLines);
    }

    [GeneratedRegex("""
        ^ (?!\d+[-/.]\d+[-/.]\d)                       # not a date
        (
          [-+\u2212<>~]? \.? \d \S* (\s+\S{1,3})?      # a number with a slip in it
          | [-\u2212] \s* \S+
          | .* [\0-\x08] .* \d                         # a number after stray bytes
          | \+?inf(inity)? | ∞ | \#?n/a | \#\S+[!?] | null | none | err(or)? | timeout | \?+
        ) $
        """, RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex DamagedReading();

    [GeneratedRegex(@"^(|-|linear|\(\D*\)|\[\D*\])$", RegexOptions.IgnoreCase)]
    private static partial Regex OtherUnit();

    [GeneratedRegex(@"^[(\[]?linear[)\]]?$", RegexOptions.IgnoreCase)]
    private static partial Regex LinearWord();

    [GeneratedRegex(@"^(rssi?|rsrp|si?nr|gain|power|signal|level|value)(_\w+)?$", RegexOptions.IgnoreCase)]
    private static partial Regex UsualName();
}
