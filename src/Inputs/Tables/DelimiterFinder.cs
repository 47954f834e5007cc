using D2DActors.Inputs.Files;

namespace D2DActors.Inputs.Tables;

/// <summary>
/// Works out what separates a table's cells: the delimiter under which most rows hold a reading. A comma may
/// instead be a decimal mark, and where nothing in the file tells which, the user is asked.
/// </summary>
internal sealed class DelimiterFinder
{
    /// <summary>Marks that are seldom anything but delimiters come first, and win against those that also occur inside cells.</summary>
    private static readonly Delimiter[] Candidates =
        [Delimiter.Tab, Delimiter.Semicolon, Delimiter.Pipe, Delimiter.Colon, Delimiter.Comma, Delimiter.None, Delimiter.Spaces, Delimiter.Aligned];

    private readonly TableOptions _options;
    private readonly Dictionary<Delimiter, Preview> _previews;
    private readonly int _bestScore;

    private DelimiterFinder(TextFile file, TableOptions options)
    {
        _options = options;
        _previews = Candidates.ToDictionary(delimiter => delimiter, delimiter => new Preview(file, delimiter, options));
        _bestScore = _previews.Values.Max(Score);
    }

    public static Preview Find(TextFile file, TableOptions options) =>
        options.Delimiter is Delimiter given ? new Preview(file, given, options) : new DelimiterFinder(file, options).Choose();

    private static int Score(Preview preview) => preview.Delimiter switch
    {
        // Tabs that only pad: after a comma, or around a lone cell.
        Delimiter.Tab when preview.Rows.All(row => row.Cells.Count(cell => cell.Length > 0) < 2) => 0,
        Delimiter.Tab => preview.DataRows.Count(row => row.Cells[0] is not [.., ',' or ';']),
        Delimiter.Colon => preview.DataRows.Count(row => !row.Texts.Any(text => text.Contains(',', StringComparison.Ordinal))),
        _ => preview.DataRows.Count,
    };

    private static bool IsEven(Preview preview) => preview.DataRows.Count > 0 && preview.DataRows.All(row => row.Count == preview.Width);

    private bool Fits(Delimiter delimiter) => Score(_previews[delimiter]) * 2 > _bestScore;

    private Preview Choose()
    {
        if (_bestScore == 0)
        {
            return _previews[Delimiter.Comma].Error is BadInputException error ? throw error
                : Candidates.Select(delimiter => _previews[delimiter]).MaxBy(MostNames)!;
        }

        Preview first = _previews[Candidates.First(Fits)];
        Preview plain = Fits(Delimiter.None) ? _previews[Delimiter.None] : OrAligned(_previews[Delimiter.Spaces]);
        return first.Delimiter switch
        {
            Delimiter.Tab => OrComma(OrAligned(first)),
            Delimiter.Semicolon or Delimiter.Pipe or Delimiter.Colon => OrComma(first),
            _ => CommasSeparate(_previews[Delimiter.Comma], plain) ? _previews[Delimiter.Comma] : plain,
        };
    }

    private int MostNames(Preview preview) => preview.Rows.Concat(preview.Comments).Max(row => (int?)row.CountNames(_options.Names)) ?? 0;

    /// <summary>Columns lined up by eye have gaps of any length, and cells with single spaces in them.</summary>
    private Preview OrAligned(Preview preview)
    {
        Preview aligned = _previews[Delimiter.Aligned];
        if (!IsEven(aligned) || aligned.DataRows.Count < preview.DataRows.Count(row => row.Line >= aligned.DataRows[0].Line)
            || aligned.DataRows.Any(row => row.Texts.Any(StartsWithNumber)))
        {
            return preview;
        }

        bool headerAgrees = aligned.Above(aligned.DataRows[0])?.Count == aligned.Width && preview.Above(aligned.DataRows[0])?.Count != preview.Width;
        return preview.DataRows.Any(row => row.Line >= aligned.DataRows[0].Line && row.Count != preview.Width) || headerAgrees ? aligned : preview;
    }

    /// <summary>Rows such as "1,-70,37;38" and "node:1,70" split well in two ways, and only a header tells which.</summary>
    private Preview OrComma(Preview preview)
    {
        Preview comma = _previews[Delimiter.Comma];
        PreviewRow[] contested = preview.Delimiter == Delimiter.Colon
            ? [.. comma.DataRows.Where(row => row.Texts.Any(text => text.Split(':') is [_, .., [>= '0' and <= '9', ..]]))]
            : [.. preview.DataRows.Where(row => row.Texts.Any(text => text.Split(',').Any(piece => CellNumber.Parse(piece) is not null)))];
        if (!Fits(Delimiter.Comma) || contested.Length * 2 <= preview.DataRows.Count || _options.Decimal == DecimalMark.Comma)
        {
            return preview;
        }

        return HasHeader(preview) != HasHeader(comma) ? (HasHeader(comma) ? comma : preview) : throw contested[0].Place.Error(
            $"the cells could be separated in two ways. Say which with delimiter: {UserText.AsKey($"{preview.Delimiter}")} or delimiter: comma.");

        static bool HasHeader(Preview reading) => reading.Above(reading.DataRows[0]) is { HasReading: false } above && above.Count == reading.Width;
    }

    private static bool StartsWithNumber(string text) => CellNumber.Parse(text.Split(' ')[0]) is not null;

    /// <param name="plain">The reading in which commas are decimal marks.</param>
    private bool CommasSeparate(Preview comma, Preview plain)
    {
        HashSet<long> decimalLines = [.. plain.DataRows.Where(row => !row.Texts.Any(text => text.Contains(',', StringComparison.Ordinal))).Select(row => row.Line)];
        PreviewRow[] doubtful = [.. comma.DataRows.Where(row => decimalLines.Contains(row.Line))];
        if (doubtful.Length * 2 <= comma.DataRows.Count)
        {
            return Fits(Delimiter.Comma);
        }

        if (_options.Decimal is not null || _options.MinColumns > plain.Width)
        {
            return _options.Decimal != DecimalMark.Comma;
        }

        return HeaderSaysCommasSeparate(comma, plain) ?? (RowsSayDecimal(comma, plain, doubtful) ? false : throw doubtful[0].Place.Error(
            $"the comma in {UserText.Quote(plain.Rows.First(row => row.Line == doubtful[0].Line).Cells.First(cell => cell.Contains(',', StringComparison.Ordinal)))} "
            + "could be a decimal mark or could separate two columns. Say which with decimal: comma or delimiter: comma."));
    }

    /// <summary>Null where the line above the data could as well be a title, or a name such as "RSSI, dBm".</summary>
    private bool? HeaderSaysCommasSeparate(Preview comma, Preview plain)
    {
        if (_options.Names.Count > 0 && Names(comma) != Names(plain))
        {
            return Names(comma);
        }

        PreviewRow? header = comma.Rows.LastOrDefault(row => !row.HasReading && row.Line < comma.DataRows[^1].Line);
        PreviewRow? unsplit = _previews[Delimiter.None].Rows.Find(row => row.Line == header?.Line);
        if (header is null || unsplit is null || _options.Header == false)
        {
            return null;
        }

        return header.Count > 1
            ? header.Count == comma.Width && !unsplit.Cells[0].Contains(", ", StringComparison.Ordinal) ? true : null
            : _options.Header == true || _previews[Delimiter.Spaces].Rows.Find(row => row.Line == header.Line)?.Count == plain.Width ? false : null;

        bool Names(Preview preview) => preview.Rows.Concat(preview.Comments).Any(row => row.Count == preview.Width && row.CountNames(_options.Names) > 0);
    }

    /// <summary>Split at commas, "1 -70,5" leaves two numbers in one cell, and a whole number among decimals leaves a gap.</summary>
    private static bool RowsSayDecimal(Preview comma, Preview plain, PreviewRow[] doubtful) =>
        doubtful.All(row => row.Texts.Any(text => text.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries) is [.., string before, string last]
            && CellNumber.Parse(last) is not null && (CellNumber.IsMinus(last[0]) || CellNumber.Parse(before) is not null)))
        || comma.Rows.Any(row => row.Count == 1 && row.Line < doubtful[^1].Line && row.Line > doubtful[0].Line && plain.DataRows.Any(data => data.Line == row.Line))
        || doubtful.Length * 2 < plain.DataRows.Count;
}
