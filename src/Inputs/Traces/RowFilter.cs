using System.IO.Enumeration;
using D2DActors.Inputs.Tables;
using D2DActors.Inputs.Yaml;

namespace D2DActors.Inputs.Traces;

/// <summary>Keeps the rows that <c>where</c> asks for, and notices a log of several nodes that is read as one.</summary>
internal sealed class RowFilter
{
    private const int MaxLabels = 50;
    private static readonly string[] LabelNames = ["node", "node_id", "device", "device_id", "link", "pair", "sensor", "mac", "beacon", "name"];

    private readonly Table _table;
    private readonly (int Column, string[] Patterns)[] _conditions;
    private readonly int _labelColumn;
    private readonly HashSet<string> _labels = new(StringComparer.OrdinalIgnoreCase);
    private long _kept;

    public RowFilter(Table table, TraceSpec spec)
    {
        _table = table;
        _conditions = [.. spec.Where.Select(condition => (condition.Column.In(table), condition.Patterns.Select(pattern => Label(pattern).ToString()).ToArray()))];
        _labelColumn = _conditions is [var first, ..] ? first.Column
            : table.Preview.DataRows.Any(row => row.Cells[0].EndsWith(':')) || table.Preview.Delimiter == Delimiter.Colon ? 0
            : Array.FindIndex(table.Header ?? [], name => LabelNames.Contains(UserText.AsKey(name)));
    }

    public long LeftOut { get; private set; }

    private string Labels => UserText.List([.. _labels.Order(StringComparer.Ordinal).Select(label => UserText.Quote(label))]);

    public bool KeepsRow()
    {
        if (_labelColumn >= 0 && _labels.Count <= MaxLabels && Label(_table.Row[_labelColumn]) is { IsEmpty: false } label)
        {
            _labels.GetAlternateLookup<ReadOnlySpan<char>>().Add(label);
        }

        foreach ((int column, string[] patterns) in _conditions)
        {
            if (!Matches(Label(_table.Row[column]), patterns))
            {
                LeftOut++;
                return false;
            }
        }

        _kept++;
        return true;
    }

    /// <summary>Call after the last row.</summary>
    public void CheckKeptAny(TraceSpec spec)
    {
        if (_kept == 0 && LeftOut > 0)
        {
            throw spec.Where[0].Column.Field.Error($"matches no row of {spec.File.Name}. In {_table.Title(_labelColumn)} it has {Labels}.");
        }
    }

    /// <summary>Labels that hardly repeat are time stamps, not nodes.</summary>
    public IEnumerable<string> Warnings(TraceSpec spec) => _conditions.Length == 0 && _labels.Count is > 1 and <= MaxLabels && _labels.Count < _kept
        ? [$"{spec.File.Name} has rows of {Labels}, all read as one trace. To keep one node's rows, add where: {{ {_labelColumn + 1}: {YamlText.Text(_labels.Min(StringComparer.Ordinal)!)} }}."]
        : [];

    private static ReadOnlySpan<char> Label(ReadOnlySpan<char> cell) => cell.TrimEnd(": ");

    private static bool Matches(ReadOnlySpan<char> cell, string[] patterns)
    {
        foreach (string pattern in patterns)
        {
            if (cell.Equals(pattern, StringComparison.OrdinalIgnoreCase) || FileSystemName.MatchesSimpleExpression(pattern, cell))
            {
                return true;
            }
        }

        return false;
    }
}
