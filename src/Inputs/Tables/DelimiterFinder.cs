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
    private readonly Dictionary<Delimiter, Sample> _samples;
    private readonly int _bestScore;

    private DelimiterFinder(TextFile file, TableOptions options)
    {
        _options = options;
        _samples = Candidates.ToDictionary(delimiter => delimiter, delimiter => new Sample(file, delimiter, options));
        _bestScore = _samples.Values.Max(Score);
    }

    public static Sample Find(TextFile file, TableOptions options) =>
        options.Delimiter is Delimiter given ? new Sample(file, given, options) : new DelimiterFinder(file, options).Choose();

    private static int Score(Sample sample) => sample.Delimiter switch
    {
        // Tabs that only pad: after a comma, or around a lone cell.
        Delimiter.Tab when sample.Rows.All(row => row.Cells.Count(cell => cell.Length > 0) < 2) => 0,
        Delimiter.Tab => sample.DataRows.Count(row => row.Cells[0] is not [.., ',' or ';']),
        Delimiter.Colon => sample.DataRows.Count(row => !row.Texts.Any(text => text.Contains(',', StringComparison.Ordinal))),
        _ => sample.DataRows.Count,
    };

    private static bool IsEven(Sample sample) => sample.DataRows.Count > 0 && sample.DataRows.All(row => row.Count == sample.Width);

    private bool Fits(Delimiter delimiter) => Score(_samples[delimiter]) * 2 > _bestScore;

    private Sample Choose()
    {
        if (_bestScore == 0)
        {
            return _samples[Delimiter.Comma].Error is BadInputException error ? throw error
                : Candidates.Select(delimiter => _samples[delimiter]).MaxBy(MostNames)!;
        }

        Sample first = _samples[Candidates.First(Fits)];
        Sample plain = Fits(Delimiter.None) ? _samples[Delimiter.None] : OrAligned(_samples[Delimiter.Spaces]);
        return first.Delimiter switch
        {
            Delimiter.Tab => OrComma(OrAligned(first)),
            Delimiter.Semicolon or Delimiter.Pipe or Delimiter.Colon => OrComma(first),
            _ => CommasSeparate(_samples[Delimiter.Comma], plain) ? _samples[Delimiter.Comma] : plain,
        };
    }

    private int MostNames(Sample sample) => sample.Rows.Concat(sample.Comments).Max(row => (int?)row.CountNames(_options.Names)) ?? 0;

    /// <summary>Columns lined up by eye have gaps of any length, and cells with single spaces in them.</summary>
    private Sample OrAligned(Sample sample)
    {
        Sample aligned = _samples[Delimiter.Aligned];
        if (!IsEven(aligned) || aligned.DataRows.Count < sample.DataRows.Count(row => row.Line >= aligned.DataRows[0].Line)
            || aligned.DataRows.Any(row => row.Texts.Any(StartsWithNumber)))
        {
            return sample;
        }

        bool headerAgrees = aligned.Above(aligned.DataRows[0])?.Count == aligned.Width && sample.Above(aligned.DataRows[0])?.Count != sample.Width;
        return sample.DataRows.Any(row => row.Line >= aligned.DataRows[0].Line && row.Count != sample.Width) || headerAgrees ? aligned : sample;
    }

    /// <summary>Rows such as "1,-70,37;38" and "node:1,70" split well in two ways, and only a header tells which.</summary>
    private Sample OrComma(Sample sample)
    {
        Sample comma = _samples[Delimiter.Comma];
        SampleRow[] contested = sample.Delimiter == Delimiter.Colon
            ? [.. comma.DataRows.Where(row => row.Texts.Any(text => text.Split(':') is [_, .., [>= '0' and <= '9', ..]]))]
            : [.. sample.DataRows.Where(row => row.Texts.Any(text => text.Split(',').Any(piece => CellNumber.Parse(piece) is not null)))];
        if (!Fits(Delimiter.Comma) || contested.Length * 2 <= sample.DataRows.Count || _options.Decimal == DecimalMark.Comma)
        {
            return sample;
        }

        return HasHeader(sample) != HasHeader(comma) ? (HasHeader(comma) ? comma : sample) : throw contested[0].Place.Error(
            $"the cells could be separated in two ways. Say which with delimiter: {UserText.AsKey($"{sample.Delimiter}")} or delimiter: comma.");

        static bool HasHeader(Sample reading) => reading.Above(reading.DataRows[0]) is { HasReading: false } above && above.Count == reading.Width;
    }

    private static bool StartsWithNumber(string text) => CellNumber.Parse(text.Split(' ')[0]) is not null;

    /// <param name="plain">The reading in which commas are decimal marks.</param>
    private bool CommasSeparate(Sample comma, Sample plain)
    {
        HashSet<long> decimalLines = [.. plain.DataRows.Where(row => !row.Texts.Any(text => text.Contains(',', StringComparison.Ordinal))).Select(row => row.Line)];
        SampleRow[] doubtful = [.. comma.DataRows.Where(row => decimalLines.Contains(row.Line))];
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
    private bool? HeaderSaysCommasSeparate(Sample comma, Sample plain)
    {
        if (_options.Names.Count > 0 && Names(comma) != Names(plain))
        {
            return Names(comma);
        }

        SampleRow? header = comma.Rows.LastOrDefault(row => !row.HasReading && row.Line < comma.DataRows[^1].Line);
        SampleRow? unsplit = _samples[Delimiter.None].Rows.Find(row => row.Line == header?.Line);
        if (header is null || unsplit is null || _options.Header == false)
        {
            return null;
        }

        return header.Count > 1
            ? header.Count == comma.Width && !unsplit.Cells[0].Contains(", ", StringComparison.Ordinal) ? true : null
            : _options.Header == true || _samples[Delimiter.Spaces].Rows.Find(row => row.Line == header.Line)?.Count == plain.Width ? false : null;

        bool Names(Sample sample) => sample.Rows.Concat(sample.Comments).Any(row => row.Count == sample.Width && row.CountNames(_options.Names) > 0);
    }

    /// <summary>Split at commas, "1 -70,5" leaves two numbers in one cell, and a whole number among decimals leaves a gap.</summary>
    private static bool RowsSayDecimal(Sample comma, Sample plain, SampleRow[] doubtful) =>
        doubtful.All(row => row.Texts.Any(text => text.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries) is [.., string before, string last]
            && CellNumber.Parse(last) is not null && (CellNumber.IsMinus(last[0]) || CellNumber.Parse(before) is not null)))
        || comma.Rows.Any(row => row.Count == 1 && row.Line < doubtful[^1].Line && row.Line > doubtful[0].Line && plain.DataRows.Any(data => data.Line == row.Line))
        || doubtful.Length * 2 < plain.DataRows.Count;
}
