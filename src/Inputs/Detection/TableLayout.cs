using D2DActors.Inputs.Cells;
using D2DActors.Inputs.Files;
using D2DActors.Inputs.Forms;

namespace D2DActors.Inputs.Detection;

/// <summary>What a table's first rows show of it: its form, its header, its columns and their units.</summary>
internal sealed class TableLayout
{
    private readonly InputFile _file;
    private readonly TextFile? _text;
    private readonly TableOptions _options;

    /// <summary>
    /// The rows that describe the columns: a header, even one in a comment, and then any rows of units.
    /// </summary>
    private readonly string[][] _captions;

    public TableLayout(InputFile file, TableOptions options)
    {
        (_file, _options) = (file, options);
        _text = file.IsWorkbook || FileSignatures.IsNumPy(file.Start) ? null : new TextFile(file, options.Encoding);
        Preview = FindForm();
        if (Preview.Rows.Count == 0)
        {
            string after = options.Skip > 0 ? $" after skip: {options.Skip}" : "";
            throw Preview.Error ?? file.Error($"there are no rows{after}: the file is empty, or holds only comments.");
        }

        var finder = new HeaderFinder(Preview, options);
        (PreviewRow? header, LinesAbove) = finder.Find();
        (Header, HeaderLine) = (Preview.Form.Names ?? header?.Cells, header?.Line ?? 0);
        Rows = [.. Preview.Rows.Where(row => row.Line > LinesAbove)];
        Width = Header?.Length ?? (Preview.Width > 0 ? Preview.Width : Preview.Rows[^1].Count);
        HasExtraTabs = Preview.Delimiter == Delimiter.Tab && Header is not null && AreLongRowsOnlyPadded();

        PreviewRow[] comments = [.. finder.CommentHeaders(Rows.FirstOrDefault()?.Line ?? long.MaxValue)];
        IEnumerable<PreviewRow> above = Preview.Rows.Where(row => row.Line <= LinesAbove).Concat(comments);
        List<PreviewRow> units = [.. above.Where(row => row.Line > HeaderLine && HeaderFinder.IsUnits(row))];
        bool keepsEmptyCells = Preview.Delimiter is null || DelimitedText.SignOf(Preview.Delimiter) is not null;
        LooseUnits = units.Find(row => row.Count != Width && !(keepsEmptyCells && row.Count > 1));
        string[] names = Header ?? LabelsBeforeValues() ?? comments.LastOrDefault()?.Cells ?? [];
        _captions = [names, .. units.Where(row => row != LooseUnits).Select(row => row.Cells)];
    }

    /// <summary>As the user wrote it.</summary>
    public string FileName => _file.Name;

    /// <summary>Null unless the file is text whose encoding had to be assumed.</summary>
    public string? AssumedEncoding => _text is { IsEncodingAssumed: true } ? _text.EncodingName : null;

    public Preview Preview { get; }

    /// <summary>The first rows of the data.</summary>
    public PreviewRow[] Rows { get; }

    /// <summary>Null if the file has none.</summary>
    public string[]? Header { get; }

    /// <summary>0 if no line holds the header.</summary>
    public long HeaderLine { get; }

    /// <summary>The lines above the data.</summary>
    public long LinesAbove { get; }

    public int Width { get; }

    /// <summary>The file lines up its columns with blank cells that the header does not have, as ns-3 does.</summary>
    public bool HasExtraTabs { get; }

    /// <summary>A row of units that has gaps, so that it is not clear which column each is for; else null.</summary>
    public PreviewRow? LooseUnits { get; }

    /// <summary>An error about the file as a whole.</summary>
    public BadInputException Error(string message) => _file.Error(message);

    /// <summary>The unit that the file gives a column above its data; null if it gives none.</summary>
    public string? UnitOf(int column) =>
        CaptionsOf(column).Select(PowerUnits.InName).LastOrDefault(unit => unit is not null);

    /// <summary>From the header, even one in a comment; null for a column without a name.</summary>
    public string? NameOf(int column) => _captions[0].ElementAtOrDefault(column) is [_, ..] name ? name : null;

    public bool IsLoss(int column) => CaptionsOf(column).Any(PowerUnits.IsLoss);

    /// <summary>The column with this name, counted from 0. The name may leave out a unit, or a path's start.</summary>
    public int ColumnNamed(string name, Func<string, BadInputException> error)
    {
        string key = UserText.AsKey(name), quoted = UserText.Quote(name);
        int[] found = Find(other => UserText.AsKey(other) == key)
            ?? Find(other => Preview.Form.Names is not null && RecordLog.Matches(other, key))
            ?? Find(other => UserText.AsKey(PowerUnits.RemoveFromName(other)) == key)
            ?? throw error(Header is null
                ? $"{quoted} is not in {FileName}, where no header was found. "
                    + $"Give the column's number, or set skip and header: true. {ListColumns()}"
                : $"{quoted} is not in the header of {FileName}.{Suggestions.DidYouMean(name, Header)} "
                    + ListColumns());
        return found is [int column] ? column : throw error(
            $"{quoted} names both {Title(found[0])} and {Title(found[1])} of {FileName}. "
            + $"Give the {(Preview.Form.Names is null ? "number" : "whole name")} instead.");

        int[]? Find(Func<string, bool> isMeant)
        {
            int[] columns = [.. Enumerable.Range(0, Header?.Length ?? 0).Where(at => isMeant(Header![at]))];
            return columns.Length > 0 ? columns : null;
        }
    }

    /// <summary>Such as "column 4" or "column 7 'RSSI_02'".</summary>
    public string Title(int column) =>
        Header?.ElementAtOrDefault(column) is [_, ..] name
            ? $"column {column + 1} {UserText.Quote(name)}"
            : $"column {column + 1}";

    /// <summary>A sentence that lists the columns, by name or else by their first value.</summary>
    public string ListColumns()
    {
        string[] cells = Header ?? Rows.FirstOrDefault()?.Cells ?? [];
        string list = UserText.List([.. cells.Select((cell, column) => $"{column + 1} {UserText.Quote(cell)}")]);
        return Header is null ? $"Its first row is {list}." : $"Its columns are {list}.";
    }

    /// <summary>Such as "delimiter comma, a header, data from line 2".</summary>
    public string DescribeRows() => Preview.Form.MayHaveHeaderRow
        ? $"{Preview.Form.Description}, {(Header is null ? "no header" : "a header")}, data from line {LinesAbove + 1}"
        : Preview.Form.Description;

    public string Describe()
    {
        string?[] parts =
        [
            _file.Packing,
            AssumedEncoding is null ? _text?.EncodingName : $"{AssumedEncoding} (assumed)",
            DescribeRows(),
            HasExtraTabs ? "blank cells dropped from long rows" : null,
        ];
        return string.Join(", ", parts.OfType<string>());
    }

    private IEnumerable<string> CaptionsOf(int column) =>
        _captions.Where(cells => column < cells.Length).Select(cells => cells[column]);

    /// <summary>One long row may be damaged, and one that ends in text may have a gap and a remark.</summary>
    private bool AreLongRowsOnlyPadded()
    {
        PreviewRow[] longRows = [.. Rows.Where(row => row.UsedCount > Width && row.IsReading(row.UsedCount - 1))];
        return !Header!.Skip(1).Contains("")
            && longRows.Count(row => row.Cells.Count(cell => cell.Length > 0) == Width) > 1;
    }

    /// <summary>In "Path loss (dB): 61" each value is named by the cell before it.</summary>
    private string[]? LabelsBeforeValues() =>
        Preview.Delimiter == Delimiter.Colon && Rows is [PreviewRow first, ..] ? ["", .. first.Cells] : null;

    private Preview FindForm()
    {
        if (_options.Sheet is not null && !_file.IsWorkbook)
        {
            throw Error("this is not a workbook, so it has no sheets. Remove the key sheet.");
        }

        if (_text is null)
        {
            return _options is { Delimiter: null, Encoding: null }
                ? new Preview(
                    _file.IsWorkbook ? new Workbook(_file, _options) : new NumPyArray(_file, _options), _options)
                : throw Error("this is not text, so delimiter and encoding do not apply. Remove them.");
        }

        RecordLog? log = _options is { Delimiter: null, Header: null }
            ? JsonLog.TryOpen(_text, _options) ?? KeyValueLog.TryOpen(_text, _options)
            : null;
        return log is null ? DelimiterFinder.Find(_text, _options) : new Preview(log, _options);
    }
}
