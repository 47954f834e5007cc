using D2DActors.Inputs.Detection;
using D2DActors.Inputs.Tables;
using D2DActors.Inputs.Yaml;

namespace D2DActors.Inputs.Traces;

/// <summary>
/// Reads a trace in which time runs down the columns, or in which one cell holds a link's whole series.
/// </summary>
internal sealed class ColumnReader
{
    /// <summary>Logs seldom have this many columns of numbers without a header.</summary>
    private const int WideTable = 20;

    private readonly Table _table;
    private readonly TraceSpec _spec;
    private readonly RowFilter _filter;
    private readonly CellReader _cells;
    private readonly LinkFinder _linkFinder;
    private readonly int[] _pairBy;

    /// <summary>The columns to read, each once, and what the current row holds in them.</summary>
    private readonly int[] _columns;
    private readonly (double? Reading, List<double?>? Series)[] _row;

    /// <summary>
    /// For each link, the readings of each column. Without <c>pair_by</c> there is one, with no label.
    /// </summary>
    private readonly Dictionary<string, Readings[]> _links = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<Readings, (Place Place, string[] Labels)> _seriesRows = [];

    public ColumnReader(Table table, TraceSpec spec, RowFilter filter)
    {
        (_table, _spec, _filter, _cells) = (table, spec, filter, new CellReader(table, spec));
        _pairBy = [.. spec.PairBy.Select(column => column.In(Layout))];
        Wanted = spec.Columns.IsEmpty ? [OnlyColumn()] : [.. spec.Columns.Select(column => column.In(Layout))];
        _columns = [.. Wanted.Distinct()];
        _row = new (double?, List<double?>?)[_columns.Length];
        _linkFinder = new LinkFinder(Layout, _columns, filter.Columns.Concat(_pairBy));
    }

    /// <summary>The chosen columns, counted from 0.</summary>
    public int[] Wanted { get; }

    private TableLayout Layout => _table.Layout;

    /// <summary>The readings of each pair in turn. A column that is listed twice comes twice.</summary>
    public Readings[] Read()
    {
        _table.Read(ReadRow);
        _filter.CheckKeptAny();
        if (_pairBy.Length == 0)
        {
            Readings[] link = LinkOf("");
            return [.. Wanted.Select(column => link[Array.IndexOf(_columns, column)])];
        }

        Readings[] links = [.. _links
            .Where(link => link.Value[0].Values.Count > 0)
            .OrderBy(link => link.Key, NaturalOrder.Comparer)
            .Select(link => link.Value[0])];
        return links.Length > 0 ? links : LinkOf("");
    }

    /// <summary>Call after reading.</summary>
    public IEnumerable<string> Warnings()
    {
        string[] empty =
            [.. _links.Where(link => link.Key.Length > 0 && link.Value[0].Values.Count == 0).Select(link => link.Key)];
        if (empty.Length > 0)
        {
            yield return $"{Layout.FileName}: no pair is made for {RowFilter.List(empty)}, whose rows hold no reading.";
        }

        if (MayRunAlongRows() && Layout.Width >= WideTable)
        {
            yield return $"{Layout.FileName} has more columns than rows. If time runs along a row, "
                + "as in an ns-3 fading trace, a column is a single instant: set row: 1 in place of column.";
        }

        foreach (string warning in _linkFinder.Warnings(_spec, _filter))
        {
            yield return warning;
        }
    }

    private void ReadRow()
    {
        if (!_filter.Keeps(_table.Row))
        {
            return;
        }

        _table.CheckRow();
        bool hasReading = false;
        for (int index = 0; index < _columns.Length; index++)
        {
            int column = _columns[index];
            bool isSingle = _cells.TryRead(_table.Row[column], column, out double? reading);
            _row[index] = (reading, isSingle ? null : _cells.ReadSeries(column));
            hasReading |= _row[index] is not (null, null);
        }

        Readings[] link = LinkOf(LabelOfRow(hasReading));
        for (int index = 0; index < _columns.Length; index++)
        {
            CheckSeriesIsAlone(link, index);
        }

        for (int index = 0; index < _columns.Length; index++)
        {
            Store(link[index], _row[index].Reading, _row[index].Series);
        }

        if (hasReading)
        {
            _linkFinder.Note(_table.Row);
        }
    }

    private void Store(Readings readings, double? reading, List<double?>? series)
    {
        if (series is null)
        {
            readings.Add(reading, _table.Place.Line);
            return;
        }

        series.ForEach(value => readings.Add(value, _table.Place.Line));
        readings.IsSeries = true;
        _seriesRows[readings] = (_table.Place, LabelsOfRow());
    }

    /// <summary>
    /// Series in several rows may be other links, other quantities or the tones of one instant, so they are never
    /// joined. And among single readings, a cell such as "-70 -71" is a damaged one.
    /// </summary>
    private void CheckSeriesIsAlone(Readings[] link, int index)
    {
        (Readings readings, (double? reading, List<double?>? series)) = (link[index], _row[index]);
        if (readings.IsSeries && series is not null)
        {
            throw SecondSeries(readings);
        }

        if (series is not null && readings.Values.Count > 0)
        {
            throw new BadRowException(AmongSingleReadings(readings));
        }

        if (readings.IsSeries && reading is not null)
        {
            _table.Reject(_seriesRows[readings].Place, AmongSingleReadings(readings));
            link[index] = new Readings(readings.Title);
        }

        static string AmongSingleReadings(Readings readings) =>
            $"{readings.Title} holds several numbers here, and one in other rows. Correct it, "
                + "or choose rows with where.";
    }

    private BadInputException SecondSeries(Readings readings)
    {
        (Place place, string[] first) = _seriesRows[readings];
        string[] second = LabelsOfRow();
        int column = Enumerable.Range(0, first.Length).FirstOrDefault(
            other => first[other].Length > 0 && first[other] != second[other] && !_columns.Contains(other), -1);
        string advice = $"To read the first, set last_line: {place.Line}.";
        if (column >= 0)
        {
            IEnumerable<string> keys = _pairBy.Append(column).Select(key => ColumnChoice.Suggest(Layout, key));
            advice = $"To read the first, set {_filter.WhereWith((column, first[column]))}. "
                + $"To make each a pair, set pair_by: {YamlText.List(keys)}.";
        }

        return _table.Place.Error(
            $"{readings.Title} holds a whole series here, and another on line {place.Line}. {advice}");
    }

    /// <summary>The row's cells, without those that are too long to be a label.</summary>
    private string[] LabelsOfRow() => [.. Enumerable.Range(0, Layout.Width).Select(column =>
        _table.Row[column].Length > InputLimits.NameCharacters ? "" : RowFilter.Label(_table.Row[column]).ToString())];

    private string LabelOfRow(bool hasReading)
    {
        if (_pairBy.Length == 0)
        {
            return "";
        }

        string[] labels = Array.ConvertAll(_pairBy, column => RowFilter.Label(_table.Row[column]).ToString());
        int blank = Array.IndexOf(labels, "");
        return blank < 0 ? string.Join(" | ", labels)
            : !hasReading ? ""
            : throw new BadRowException(
                $"{Layout.Title(_pairBy[blank])} is empty, so the row belongs to no link. Fill it in.");
    }

    private Readings[] LinkOf(string label)
    {
        if (!_links.TryGetValue(label, out Readings[]? link))
        {
            _links[label] = link = NewLink(label.Length > 0 ? $", link {UserText.Quote(label)}" : "");
        }

        return link;

        Readings[] NewLink(string suffix) =>
            [.. _columns.Select(column => new Readings(Layout.Title(column) + suffix))];
    }

    /// <summary>Without <c>column</c> the file must leave no choice: bare readings, or one label before each.</summary>
    private int OnlyColumn()
    {
        int named = Array.FindLastIndex(Layout.Header ?? [], name => name.Length > 0) + 1;
        int used = Math.Max(named, Layout.Rows.Select(row => row.UsedCount).DefaultIfEmpty(1).Max());
        if (Layout.Width == 1 || used == 1 || (used == 2 && Layout.Preview.NumberColumns() is [1]))
        {
            return Math.Min(Layout.Width, used) - 1;
        }

        const string Choose = "one with column, by its name or its number";
        throw _spec.Trace.Error($"has {Layout.Width:N0} columns. " + (MayRunAlongRows()
            ? $"If time runs along a row, as in an ns-3 fading trace, set row: 1. Otherwise choose {Choose}."
            : $"Choose {Choose}.") + $" {Layout.ListColumns()} {MatrixSign.Warning(Layout, _spec.Unit)}".TrimEnd());
    }

    private bool MayRunAlongRows() => Layout.Header is null
        && Layout.Width > Layout.Rows.Length
        && Layout.Rows is [PreviewRow first, ..]
        && Enumerable.Range(1, Layout.Width - 1).All(column => first.Kind(column) != CellKind.Text);
}
