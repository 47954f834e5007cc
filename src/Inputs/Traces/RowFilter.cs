using System.IO.Enumeration;
using D2DActors.Inputs.Cells;
using D2DActors.Inputs.Detection;
using D2DActors.Inputs.Yaml;

namespace D2DActors.Inputs.Traces;

/// <summary>Keeps the rows that <c>where</c> asks for.</summary>
internal sealed class RowFilter
{
    private const int MaxLabels = 50;

    private readonly TableLayout _layout;
    private readonly TraceSpec _spec;
    private readonly Condition[] _conditions;

    public RowFilter(TableLayout layout, TraceSpec spec)
    {
        (_layout, _spec) = (layout, spec);
        _conditions = [.. spec.Where.Select(condition => new Condition(condition.Column, layout, condition.Patterns))];
    }

    public long LeftOut { get; private set; }

    public IEnumerable<int> Columns => _conditions.Select(condition => condition.Column);

    /// <summary>
    /// A cell as labels are compared: without a colon at its end, and with one plain space between words.
    /// </summary>
    public static ReadOnlySpan<char> Label(ReadOnlySpan<char> cell)
    {
        cell = cell.TrimEnd(": ");
        bool mayHaveOtherSpaces =
            cell.ContainsAnyExceptInRange(' ', '~') || cell.Contains("  ", StringComparison.Ordinal);
        return mayHaveOtherSpaces ? string.Join(' ', UserText.Words(cell)) : cell;
    }

    public static string List(IEnumerable<string> labels) =>
        UserText.List([.. labels.Order(NaturalOrder.Comparer).Select(label => UserText.Quote(label))]);

    public bool Keeps(Row row)
    {
        foreach (Condition condition in _conditions)
        {
            if (!condition.Matches(Label(row[condition.Column])))
            {
                LeftOut++;
                return false;
            }
        }

        return true;
    }

    /// <summary>Call after the last row.</summary>
    public void CheckKeptAny()
    {
        if (LeftOut > 0 && Array.Find(_conditions, condition => !condition.HasMatched) is Condition unmet)
        {
            throw unmet.Choice.Field.Error(
                $"matches no row of {_layout.FileName}. In {_layout.Title(unmet.Column)} it has {List(unmet.Labels)}.");
        }
    }

    /// <summary>The key <c>where</c> with further conditions, as advice shows it.</summary>
    public string WhereWith(params IReadOnlyCollection<(int Column, string Label)> more)
    {
        IEnumerable<(string, string?)> kept = _spec.WhereToYaml()
            .Where((_, index) => !more.Any(added => added.Column == _conditions[index].Column));
        IEnumerable<(string, string?)> added = more.Select(condition =>
            (ColumnChoice.Suggest(_layout, condition.Column), (string?)YamlText.TextOrNumber(condition.Label)));
        return $"where: {YamlText.Map(kept.Concat(added))}";
    }

    private sealed class Condition(ColumnChoice choice, TableLayout layout, string[] patterns)
    {
        private readonly string[] _patterns = Array.ConvertAll(patterns, pattern => Label(pattern).ToString());

        public ColumnChoice Choice { get; } = choice;

        public int Column { get; } = choice.In(layout);

        public bool HasMatched { get; private set; }

        /// <summary>What the column held instead, for the error if nothing matches.</summary>
        public HashSet<string> Labels { get; } = new(StringComparer.OrdinalIgnoreCase);

        public bool Matches(ReadOnlySpan<char> label)
        {
            foreach (string pattern in _patterns)
            {
                if (label.Equals(pattern, StringComparison.OrdinalIgnoreCase)
                    || FileSystemName.MatchesSimpleExpression(pattern, label))
                {
                    HasMatched = true;
                    return true;
                }
            }

            if (!HasMatched && Labels.Count < MaxLabels && !label.IsEmpty)
            {
                Labels.Add(label.ToString());
            }

            return false;
        }
    }
}
