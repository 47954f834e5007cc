using System.Text.RegularExpressions;
using D2DActors.Inputs.Cells;
using D2DActors.Inputs.Detection;
using D2DActors.Inputs.Forms;
using D2DActors.Inputs.Yaml;

namespace D2DActors.Inputs.Traces;

/// <summary>Notices a log of several links that is read as one, by the columns that may tell links apart.</summary>
internal sealed partial class LinkFinder
{
    /// <summary>More labels than this must come in turns to count as links, since time stamps repeat too.</summary>
    private const int FewLabels = 50;

    private const int MaxLabels = 10_000;

    /// <summary>What a column without a name must show to be taken for a link's number.</summary>
    private const int MinRowsPerLabel = 3;
    private const double MinShareOfVariance = 0.5;

    private readonly TableLayout _layout;
    private readonly LabelColumn[] _columns;
    private string[] _example = [];
    private int _labelsInExample;

    /// <param name="readings">The columns that are read.</param>
    /// <param name="settled">The columns that <c>where</c> and <c>pair_by</c> name.</param>
    public LinkFinder(TableLayout layout, int[] readings, IEnumerable<int> settled)
    {
        _layout = layout;
        IEnumerable<int> others = Enumerable.Range(0, layout.Width).Except(readings).Except(settled);
        _columns =
            [.. others.Where(column => MayNameLinks(column, readings[0])).Select(column => new LabelColumn(column))];
    }

    /// <summary>Call for each row that gave a reading.</summary>
    public void Note(Row row)
    {
        int labels = 0;
        foreach (LabelColumn column in _columns)
        {
            labels += column.Note(RowFilter.Label(row[column.Index])) ? 1 : 0;
        }

        if (labels > _labelsInExample)
        {
            (_example, _labelsInExample) = (row.ToArray(), labels);
        }
    }

    public IEnumerable<string> Warnings(TraceSpec spec, RowFilter filter)
    {
        LabelColumn[] mixed = [.. _columns.Where(column => column.HasSeveralLinks)];
        if (mixed.Length == 0)
        {
            yield break;
        }

        (int, string Label)[] oneLink = [.. mixed.Select(column =>
            (column.Index, RowFilter.Label(_example.ElementAtOrDefault(column.Index)).ToString()))];
        string[] keys =
        [
            .. spec.PairBy.Select(column => column.ToYaml()),
            .. mixed.Select(column => ColumnChoice.Suggest(_layout, column.Index)),
        ];
        string pairBy =
            $" To make each link a pair, set pair_by: {(keys is [string key] ? key : YamlText.List(keys))}.";
        string where = filter.WhereWith([.. oneLink.Where(condition => condition.Label.Length > 0)]);
        yield return $"{_layout.FileName} has rows of {RowFilter.List(mixed[0].Labels)} "
            + $"in {_layout.Title(mixed[0].Index)}, so several links are read as one trace. "
            + $"To keep one link's rows, set {where}.{(spec.IsList ? "" : pairBy)}";
    }

    private bool MayNameLinks(int column, int readings)
    {
        PreviewRow[] rows = _layout.Rows;
        bool isLogLabel = column == 0
            && (_layout.Preview.Delimiter == Delimiter.Colon || rows.Any(row => row.Cells[0].EndsWith(':')));
        string? name = _layout.NameOf(column)?.Split('.')[^1];
        return isLogLabel
            || rows.Count(row => Address().IsMatch(row.Cell(column))) > rows.Length / 2
            || (name is null ? SetsReadingsApart(column, readings) : LinkName().IsMatch(NotLetter().Replace(name, "")));
    }

    /// <summary>Whether the column holds a few whole numbers or words, each with its own level of readings.</summary>
    private bool SetsReadingsApart(int column, int readings)
    {
        (string Label, double Value)[] rows =
        [
            .. _layout.Rows
                .Where(row => row.Kind(readings) == CellKind.Number)
                .Select(row => (row.Cell(column), CellNumber.Parse(row.Cell(readings))!.Value.Value)),
        ];
        IGrouping<string, double>[] groups = [.. rows.GroupBy(row => row.Label, row => row.Value)];
        bool isMeasurement = groups.Any(group => CellNumber.Parse(group.Key) is { Mark: not null } or { Value: < 0 });
        if (isMeasurement || groups.Length is < 2 or > FewLabels || rows.Length < MinRowsPerLabel * groups.Length)
        {
            return false;
        }

        double withinGroups = groups.Sum(SquaredDeviations);
        return withinGroups < (1 - MinShareOfVariance) * SquaredDeviations(rows.Select(row => row.Value));

        static double SquaredDeviations(IEnumerable<double> values)
        {
            double mean = values.Average();
            return values.Sum(value => (value - mean) * (value - mean));
        }
    }

    /// <summary>Matched against a name's letters alone, so "Node ID", node_id and nodeId are the same.</summary>
    [GeneratedRegex("""
        ^ (tx | rx | src | dst | source | dest | end)?
        ( node | device | dev | link | pair | sensor | beacon | anchor | tag | station | sta | ue | user | ap | mote
          | gw | gateway | cell | pci | module | c?rnti | imsi | imei | b?ssid | mac | ip | addr | address | name | id
          | src | dst | source | dest | destination | sender | receiver | transmitter | tx | rx | from | to | peer )
        (id | no | num | number | index | idx | name | addr | address | mac | eui)? $
        """, RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex LinkName();

    [GeneratedRegex("""
        ^( [0-9a-f]{2} ([:-][0-9a-f]{2}){5,7}                  # MAC or EUI-64
         | (?=.*[a-f]) ([0-9a-f]{12} | [0-9a-f]{16})           # the same without separators
         | \d{1,3} (\.\d{1,3}){3}                              # IPv4
         | [0-9a-f]{4} : [0-9a-f:]* : [0-9a-f]{1,4} )$         # IPv6
        """, RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Address();

    [GeneratedRegex(@"\P{L}")]
    private static partial Regex NotLetter();

    private sealed class LabelColumn(int index)
    {
        private string _last = "";
        private long _rows;
        private long _returns;

        public int Index => index;

        public HashSet<string> Labels { get; } = new(StringComparer.OrdinalIgnoreCase);

        /// <summary>Labels that never repeat are time stamps or counters, not links.</summary>
        public bool HasSeveralLinks => Labels.Count switch
        {
            < 2 or >= MaxLabels => false,
            <= FewLabels => _rows > Labels.Count,
            _ => _returns > Labels.Count,
        };

        /// <summary>False for an empty cell.</summary>
        public bool Note(ReadOnlySpan<char> label)
        {
            _rows += label.IsEmpty ? 0 : 1;
            if (!label.IsEmpty && Labels.Count < MaxLabels && !label.SequenceEqual(_last))
            {
                bool isKnown = Labels.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(label, out string? known);
                _returns += isKnown ? 1 : 0;
                _last = known ?? label.ToString();
                Labels.Add(_last);
            }

            return !label.IsEmpty;
        }
    }
}
