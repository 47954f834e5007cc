using D2DActors.Inputs.Files;

namespace D2DActors.Inputs.Tables;

/// <summary>A user's table, row by row, whatever its layout. Traces and device tables are both read through it.</summary>
internal sealed class Table
{
    private static readonly HashSet<string> SummaryLabels =
        new(["total", "totals", "grand total", "sum", "average", "avg", "mean", "median", "std", "stdev", "summe", "mittelwert"], StringComparer.OrdinalIgnoreCase);

    private readonly TextFile _file;
    private readonly TableOptions _options;
    private readonly RowReader _reader;
    private readonly DecimalGuard _decimals;
    private readonly int _fullWidth;
    private long _checkedRows;
    private bool _hasSummaryLabels;
    private long _comments;
    private (long Count, long FirstLine) _shortRows;

    public Table(TextFile file, TableOptions options)
    {
        (_file, _options) = (file, options);
        Preview = DelimiterFinder.Find(file, options);
        if (Preview.Rows.Count == 0)
        {
            throw Preview.Error ?? Error($"there are no rows{(options.Skip > 0 ? $" after skip: {options.Skip}" : "")}: the file is empty, or holds only comments.");
        }

        (PreviewRow? header, LinesAbove) = new HeaderFinder(Preview, options).Find();
        (Header, HeaderLine) = (header?.Cells, header?.Line ?? 0);
        Width = Header?.Length ?? (Preview.Width > 0 ? Preview.Width : Preview.Rows[^1].Count);
        _fullWidth = Header is null
            ? Math.Min(Width, Preview.Rows.Max(row => row.UsedCount))
            : Array.FindLastIndex(Header, name => name.Length > 0) + 1;
        _reader = new RowReader(file, Preview.Delimiter, LinesAbove);
        _decimals = new DecimalGuard(Preview.DataRows.Where(row => row.Line > LinesAbove).SelectMany(row => row.Cells));
    }

    public Preview Preview { get; }

    /// <summary>Null if the file has none.</summary>
    public string[]? Header { get; }

    public long HeaderLine { get; }

    /// <summary>The lines above the data.</summary>
    public long LinesAbove { get; }

    public int Width { get; }

    public Row Row => _reader.Row;

    public Place Place => _reader.Place;

    /// <summary>An error about the file as a whole.</summary>
    public BadInputException Error(string message) => new Place(_file.Name).Error(message);

    /// <param name="onComment">Sees each comment among the rows, as <see cref="Row"/>.</param>
    public bool Read(Action? onComment = null)
    {
        while (_reader.Read())
        {
            if (!_reader.IsComment)
            {
                return true;
            }

            _comments++;
            onComment?.Invoke();
        }

        return false;
    }

    /// <summary>Refuses a spreadsheet's row of totals, and a row whose cells may have moved to other columns.</summary>
    public void CheckRow()
    {
        bool isSummary = Row[0] is [> '9', ..] && SummaryLabels.GetAlternateLookup<ReadOnlySpan<char>>().Contains(Row[0].TrimEnd(':'));

        // On the first row such a word is a label like any other.
        _hasSummaryLabels |= isSummary && _checkedRows == 0;
        _checkedRows++;
        if (isSummary && !_hasSummaryLabels)
        {
            throw Place.Error($"the row {UserText.Quote(Row[0])} looks like a summary of the rows above it. Delete it, or give it another label if it is data.");
        }

        CheckWidth();
    }

    /// <summary>The cell's number; null for a missing value.</summary>
    /// <param name="advice">What to do about a cell that is neither.</param>
    public CellNumber? Number(int column, string advice)
    {
        ReadOnlySpan<char> cell = Row[column];
        CellNumber? parsed = CellNumber.Parse(cell, _options.Decimal);
        if (parsed is CellNumber number && !_options.Missing.Contains(number.Value))
        {
            _decimals.Note(number, cell, Place);
            return number;
        }

        return parsed is not null || _options.Missing.Contains(cell) ? null : throw NotANumber(column, advice);
    }

    /// <summary>Call after the last row, unless the numbers are decibels, which never run to thousands.</summary>
    public void CheckThousands() => _decimals.CheckThousands();

    /// <summary>The column with this name in the header, counted from 0.</summary>
    public int ColumnNamed(string name, Func<string, BadInputException> error)
    {
        string key = UserText.AsKey(name), quoted = UserText.Quote(name);
        return Enumerable.Range(0, Header?.Length ?? 0).Where(column => UserText.AsKey(Header![column]) == key).ToArray() switch
        {
            [int column] => column,
            [int one, int other, ..] => throw error($"{quoted} names both column {one + 1} and column {other + 1} of {_file.Name}. Give the number instead."),
            _ when Header is null => throw error($"{quoted} is not in {_file.Name}, where no header was found. Give the column's number, or set skip and header: true. {Columns()}"),
            _ => throw error($"{quoted} is not in the header of {_file.Name}.{Suggestions.DidYouMean(name, Header)} {Columns()}"),
        };
    }

    /// <summary>Such as "column 4" or "column 7 'RSSI_02'".</summary>
    public string Title(int column) => $"column {column + 1}{(Header?[column] is { Length: > 0 } name ? $" {UserText.Quote(name)}" : "")}";

    /// <summary>A sentence that lists the columns, by name or else by their first value.</summary>
    public string Columns()
    {
        string[] cells = Header ?? Preview.Rows.Find(row => row.Line > LinesAbove)?.Cells ?? [];
        return $"{(Header is null ? "Its first row is" : "Its columns are")} {UserText.List([.. cells.Select((cell, column) => $"{column + 1} {UserText.Quote(cell)}")])}.";
    }

    /// <summary>How the file was read, for <c>d2d check</c>.</summary>
    public string Describe() =>
        $"{_file.EncodingName}{(_file.IsEncodingAssumed ? " (assumed)" : "")}, {Layout()}"
        + (_decimals.HasComma ? ", decimal comma" : "") + (_comments > 0 ? $", {UserText.Count(_comments, "comment line")}" : "");

    public IEnumerable<string> Warnings() => _shortRows.Count == 0 ? [] :
    [
        $"{_file.Name}: {UserText.Count(_shortRows.Count, "row")} with fewer than {_fullWidth} cells, the first on line {_shortRows.FirstLine}. "
        + "The last cells were taken as empty: check that none is lost from the middle.",
    ];

    private void CheckWidth()
    {
        if (Row.UsedCount <= Width && (Row.Count >= _fullWidth || Row.UsedCount == 0))
        {
            return;
        }

        bool hasEmptyCells = Preview.Delimiter is Delimiter.Comma or Delimiter.Semicolon or Delimiter.Tab or Delimiter.Pipe;
        if (Row.UsedCount <= Width && hasEmptyCells && Row.ToArray().Any(cell => CellNumber.Parse(cell) is not null))
        {
            _shortRows = (_shortRows.Count + 1, _shortRows.Count == 0 ? Place.Line : _shortRows.FirstLine);
            return;
        }

        string advice = Row.UsedCount <= Width ? "Write NA for a missing value, and start a remark with #."
            : Preview.Delimiter == Delimiter.Comma ? "Put quotes around a cell that holds a comma, a decimal comma too."
            : "Put quotes around a cell that holds the delimiter.";
        throw Place.Error(
            $"{UserText.Quote(string.Join(" | ", Row.ToArray()))} has {UserText.Count(Row.Count, "cell")}, but {(Header is null ? "other rows have" : "the header has")} {Width}. "
            + $"{advice} If the layout is misjudged ({Layout()}), set delimiter, or skip and header.");
    }

    private string Layout() =>
        $"{(Preview.Delimiter == Delimiter.None ? "one column" : $"delimiter {UserText.AsKey($"{Preview.Delimiter}")}")}, {(Header is null ? "no header" : "a header")}, data from line {LinesAbove + 1}";

    private BadInputException NotANumber(int column, string advice)
    {
        bool mayBeHeader = Place.Line <= Preview.Rows[^1].Line && Header is null && Row.Count > 1 && Row.ToArray().All(cell => CellNumber.Parse(cell) is null);
        return Place.Error($"{UserText.Quote(Row[column])} in {Title(column)} is not a number. " + (
            _options.Decimal is not null && CellNumber.Parse(Row[column]) is not null ? "Its decimal mark is not the one that the decimal key gives."
            : mayBeHeader ? $"If this line is the header, set skip: {Place.Line - 1} and header: true. {advice}"
            : advice));
    }
}
