using System.Text.RegularExpressions;

namespace D2DActors.Inputs.Tables;

/// <summary>
/// Works out where a table's titles end and its data starts. Passing over a row of data, or reading a header
/// as one, would change a result unseen, so a line that could be either is an error.
/// </summary>
internal sealed partial class HeaderFinder(Preview preview, TableOptions options)
{
    private readonly int[] _numberColumns = preview.NumberColumns();

    /// <summary>The header, null without one, and the number of lines above the data.</summary>
    public (PreviewRow? Header, long LinesAbove) Find()
    {
        if (options.Header is bool hasHeader)
        {
            PreviewRow first = preview.Rows[0];
            return !hasHeader ? (null, options.Skip)
                : Best(CommentHeaders(first.Line)) is PreviewRow comment && first.CountNames(options.Names) == 0 ? Below(comment)
                : Below(first);
        }

        PreviewRow? data = preview.Rows.Find(IsData);
        return ByName(data) is PreviewRow header ? Below(header) : ByShape(data ?? preview.Rows.ElementAtOrDefault(1) ?? preview.Rows[0]);
    }

    /// <summary>A number with a slip in it, or what programs print in place of a number.</summary>
    [GeneratedRegex(@"^(?!\d+[-/.]\d+[-/.]\d)([-+\u2212<>~]?\.?\d\S*(\s+\S{1,3})?|[-\u2212]\s*\S+|\+?inf(inity)?|∞|#?n/a|#\S+[!?]|null|none|err(or)?|timeout|\?+)$", RegexOptions.IgnoreCase)]
    private static partial Regex DamagedReading();

    [GeneratedRegex(@"^(|-|linear|\(\D*\)|\[\D*\])$", RegexOptions.IgnoreCase)]
    private static partial Regex NoUnit();

    [GeneratedRegex(@"^(rssi?|rsrp|si?nr|gain|power|signal|level|value)(_\w+)?$", RegexOptions.IgnoreCase)]
    private static partial Regex UsualName();

    private bool IsData(PreviewRow row) =>
        (row.Count == preview.Width || (row.Count > 1 && row.Kind(0) == CellKind.Number))
        && _numberColumns.Any(row.IsReading) && !_numberColumns.Any(column => row.Kind(column) == CellKind.Text);

    private PreviewRow? ByName(PreviewRow? data)
    {
        // In "RSSI: -56" the name is a label on every row.
        PreviewRow[] rows = preview.Delimiter == Delimiter.Colon ? [.. preview.Rows.Where(row => !row.HasReading)] : [.. preview.Rows];
        long dataLine = data?.Line ?? long.MaxValue;
        PreviewRow[] full = [.. rows.Where(row => row.Count >= preview.Width && row.Line <= dataLine && (row.Count == preview.Width || preview.Delimiter != Delimiter.Spaces))];
        if ((Best(full) ?? Best(CommentHeaders(dataLine)) ?? Best(rows.Where(row => row.Line < dataLine && row.Count > 1))) is PreviewRow header)
        {
            return header;
        }

        PreviewRow? late = rows.FirstOrDefault(row => row.Line > dataLine && !row.HasReading && row.CountNames(options.Names) > 0);
        return late is null ? null : throw data!.Place.Error(
            $"this line looks like data, but the header is on line {late.Line}. Set skip: {late.Line - 1} to leave out everything above the header.");
    }

    /// <summary>The row with most of the wanted names, and of those the nearest to the data.</summary>
    private PreviewRow? Best(IEnumerable<PreviewRow> rows) =>
        rows.Reverse().Where(row => row.CountNames(options.Names) > 0).MaxBy(row => row.CountNames(options.Names));

    /// <summary>NumPy and gnuplot write the header as a comment.</summary>
    private IEnumerable<PreviewRow> CommentHeaders(long dataLine) => preview.Comments
        .Where(row => row.Line < dataLine)
        .Select(row => row.Count == preview.Width + 1 && row.Kind(0) == CellKind.Empty ? new PreviewRow(row.Place, row.Cells[1..], options.Missing) : row)
        .Where(row => row.Count == preview.Width);

    private (PreviewRow?, long) ByShape(PreviewRow data)
    {
        if (data.Count > 1 && data.Cells.SequenceEqual(Enumerable.Range(0, data.Count - 1).Select(index => $"{index}").Prepend("")))
        {
            // What pandas writes above columns without names.
            throw Doubt(data);
        }

        int first = preview.Rows.IndexOf(data);
        while (first > 0 && IsWithoutReadings(preview.Rows[first - 1]))
        {
            first--;
        }

        PreviewRow[] above = [.. preview.Rows.Take(first).Reverse().SkipWhile(IsUnderline)];
        if (above is [PreviewRow units, PreviewRow names, ..] && IsUnits(units) && IsHeader(names))
        {
            return Below(names);
        }

        if (above is [PreviewRow header, ..] && IsHeader(header))
        {
            // In "rssi", "lost", "-70" the second line is the first row of data.
            bool isUnderHeader = above is [_, PreviewRow upper, ..] && upper.Count == header.Count && HasUsualName(upper) && !HasUsualName(header);
            return Below(isUnderHeader ? above[1] : header);
        }

        return above.FirstOrDefault(MayBeData) is PreviewRow doubtful ? throw Doubt(doubtful) : (null, above.FirstOrDefault()?.Line ?? options.Skip);
    }

    private bool HasUsualName(PreviewRow row) => _numberColumns.Any(column => column < row.Count && UsualName().IsMatch(row.Cells[column]));

    private bool IsWithoutReadings(PreviewRow row) =>
        row.Count == preview.Width && _numberColumns.Length > 0 && _numberColumns.All(column => row.Kind(column) == CellKind.Empty) && row.UsedCount > 1;

    /// <summary>A header too short for its rows still counts, so that the mismatch is reported.</summary>
    private bool IsHeader(PreviewRow row) => !MayBeData(row) && (preview.Delimiter is Delimiter.Spaces or Delimiter.Aligned or Delimiter.Colon
        ? row.Count == preview.Width
        : row.UsedCount > 1 || preview.DataRows.All(data => data.UsedCount == 1));

    private bool MayBeData(PreviewRow row) => row.Kind(0) == CellKind.Number && preview.Delimiter != Delimiter.Spaces
        || (row.Count != preview.Width ? row.Cells.All(cell => DamagedReading().IsMatch(cell)) : Enumerable.Range(0, row.Count).Any(column => IsLikeData(row, column)));

    private bool IsLikeData(PreviewRow row, int column)
    {
        string cell = row.Cells[column];
        return _numberColumns.Contains(column)
            ? row.Kind(column) == CellKind.Number || (row.Kind(column) == CellKind.Text && DamagedReading().IsMatch(cell))
            : cell.Length > 0 && preview.DataRows.Any(data => data.Line > row.Line && column < data.Count
                && (data.Cells[column] == cell || (char.IsAsciiDigit(cell[0]) && data.Cells[column] is [>= '0' and <= '9', ..])));
    }

    private static BadInputException Doubt(PreviewRow row) => row.Place.Error(
        $"{UserText.Quote(string.Join(" | ", row.Cells))} could be a header, a title or a faulty row of data. "
        + $"Say which: {(row.Line > 1 ? $"skip: {row.Line - 1} with " : "")}header: true or header: false, or skip: {row.Line} for a title.");

    private static bool IsUnderline(PreviewRow row) =>
        row.Cells.Any(cell => cell.Length >= 3) && row.Cells.All(cell => cell.All("-=_+: ".Contains));

    private static bool IsUnits(PreviewRow row) => !row.Has(CellKind.Number)
        && (row.Cells.Any(cell => CellNumber.UnitOf(cell) is { Length: > 1 }) || (row.Count > 1 && row.Cells.All(NoUnit().IsMatch)));

    /// <summary>The data starts below the header, and below a row of units or dashes under it.</summary>
    private (PreviewRow, long) Below(PreviewRow header)
    {
        PreviewRow last = preview.Rows.Where(row => row.Line > header.Line).Take(2).TakeWhile(row => IsUnits(row) || IsUnderline(row)).LastOrDefault() ?? header;
        return (header, last.Line + last.Cells.Sum(cell => cell.Count('\n')));
    }
}
