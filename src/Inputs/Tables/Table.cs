using D2DActors.Inputs.Cells;
using D2DActors.Inputs.Detection;
using D2DActors.Inputs.Files;
using D2DActors.Inputs.Forms;

namespace D2DActors.Inputs.Tables;

/// <summary>A user's table, row by row, whatever its form. Traces and device tables are both read through it.</summary>
internal sealed class Table
{
    private readonly TableOptions _options;
    private readonly RowChecks _checks;
    private readonly DecimalGuard _decimals;
    private TableLine _line;
    private long _comments;
    private long _repeatedHeaders;
    private long _goodRows;
    private long _badRows;
    private string? _firstBadRow;

    public Table(InputFile file, TableOptions options)
    {
        _options = options;
        Layout = new TableLayout(file, options);
        _checks = new RowChecks(Layout, options);
        _decimals = new DecimalGuard(
            Layout.Preview.DataRows.Where(row => row.Line > Layout.LinesAbove).SelectMany(row => row.Cells));
    }

    public TableLayout Layout { get; }

    /// <summary>The row that is being read.</summary>
    public Row Row => _line.Row;

    public Place Place => _line.Place;

    /// <summary>Goes through the data, and refuses or skips each row that is bad.</summary>
    /// <param name="readRow">Reads <see cref="Row"/>. It keeps nothing of a row for which it throws a
    /// <see cref="BadRowException"/>.</param>
    /// <param name="seeComment">Sees each comment among the rows, as <see cref="Row"/>.</param>
    public void Read(Action readRow, Action? seeComment = null)
    {
        long lastFilledLine = Layout.LinesAbove;
        foreach (TableLine line in Layout.Preview.Form.Lines(Layout.LinesAbove))
        {
            _line = line;
            if (line.IsComment)
            {
                _comments++;
                seeComment?.Invoke();
            }
            else if (line.Fault is not null)
            {
                Reject(Place, line.Fault);
            }
            else
            {
                ReadRow(readRow, lastFilledLine);
                lastFilledLine = Row.UsedCount > 0 ? Place.Line : lastFilledLine;
            }
        }

        if (_badRows > 0 && _goodRows == 0)
        {
            throw Layout.Error($"every row is bad, such as {_firstBadRow}");
        }
    }

    /// <inheritdoc cref="RowChecks.Check"/>
    public void CheckRow() => _checks.Check(Row, Place);

    /// <summary>Refuses the file for a bad row, or counts the row if bad rows are skipped.</summary>
    public void Reject(Place place, string fault)
    {
        if (_options.BadRows == BadRows.Refuse)
        {
            throw place.Error(fault + TableLine.SkipAdvice);
        }

        _badRows++;
        _firstBadRow ??= $"line {place.Line}: {fault}";
    }

    /// <summary>False if the text is neither a number, which may be infinite, nor a missing value.</summary>
    /// <param name="number">Null for a missing value.</param>
    public bool TryRead(ReadOnlySpan<char> cell, out CellNumber? number)
    {
        number = null;
        if (CellNumber.Parse(cell, _options.Decimal) is not CellNumber finite)
        {
            return _options.Missing.Contains(cell) || (number = CellNumber.ParseInfinity(cell)) is not null;
        }

        if (!_options.Missing.Contains(finite.Value))
        {
            _decimals.Note(finite, cell, Place);
            number = finite;
        }

        return true;
    }

    /// <summary>The cell's number; null for a missing value.</summary>
    /// <param name="advice">What to do about a cell that is neither.</param>
    public CellNumber? Number(int column, string advice) =>
        TryRead(Row[column], out CellNumber? number) ? number : throw NotANumber(column, advice);

    public BadRowException NotANumber(int column, string advice)
    {
        bool isNearTop = Place.Line <= Layout.Preview.Rows[^1].Line;
        bool isAllText = Row.Count > 1 && !Row.ToArray().Any(cell => CellNumber.IsNumber(cell));
        if (_options.Decimal is not null && CellNumber.IsNumber(Row[column]))
        {
            advice = "Its decimal mark is not the one that the decimal key gives.";
        }
        else if (Layout.Header is null && isNearTop && isAllText)
        {
            advice = $"If this line is the header, set skip: {Place.Line - 1} and header: true. {advice}";
        }

        return new BadRowException(
            $"{UserText.Quote(Row[column])} in {Layout.Title(column)} is not a number. {advice}");
    }

    /// <summary>Call after the last row, unless the numbers are decibels, which never run to thousands.</summary>
    public void CheckThousands() => _decimals.CheckThousands();

    /// <summary>How the file was read, for <c>d2d check</c>.</summary>
    public string Describe() => Layout.Describe()
        + (_decimals.HasComma ? ", decimal comma" : "")
        + (_comments > 0 ? $", {UserText.Count(_comments, "comment line")}" : "")
        + (_repeatedHeaders > 0 ? $", {UserText.Count(_repeatedHeaders, "repeated header")}" : "")
        + (_badRows > 0 ? $", {UserText.Count(_badRows, "bad row")} skipped" : "");

    public IEnumerable<string> Warnings() => _badRows == 0 ? _checks.Warnings() : _checks.Warnings().Prepend(
        $"{Layout.FileName}: bad_rows skipped {_badRows:N0} of {UserText.Count(_badRows + _goodRows, "row")}. "
        + $"The first is {_firstBadRow}");

    private void ReadRow(Action readRow, long lastFilledLine)
    {
        if (Row.UsedCount > Layout.Width && Layout.HasExtraTabs)
        {
            Row.DropEmptyCellsToFit(Layout.Width);
        }

        try
        {
            readRow();
            _goodRows++;
        }
        catch (BadRowException) when (_checks.IsRepeatedHeader(Row))
        {
            _repeatedHeaders++;
        }
        catch (BadRowException) when (_goodRows > 0 && _checks.StartsAnotherTable(Row, Place.Line > lastFilledLine + 1))
        {
            throw Place.Error(
                $"a second table seems to start here, with {UserText.Quote(string.Join(" | ", Row.ToArray()))}. "
                + $"Set last_line: {lastFilledLine} to read the first, or skip: {Place.Line - 1} to read the second. "
                + "If the line is a remark, start it with #.");
        }
        catch (BadRowException bad)
        {
            Reject(Place, bad.Message);
        }
    }
}
