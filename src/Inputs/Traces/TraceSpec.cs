using System.Collections.Immutable;
using D2DActors.Inputs.Cells;
using D2DActors.Inputs.Forms;
using D2DActors.Inputs.Tables;
using D2DActors.Inputs.Yaml;
using D2DActors.Model.Scenarios;

namespace D2DActors.Inputs.Traces;

/// <summary>What a scenario says about a measured channel, before its file is read.</summary>
internal sealed class TraceSpec
{
    public static readonly ImmutableArray<string> Keys =
    [
        "trace", "column", "row", "unit", "noise_dbm", "loss", "order", "offsets", "missing", "where", "pair_by",
        .. TableFile.Keys,
    ];

    private readonly ImmutableArray<Field> _missing;

    public TraceSpec(Field trace, Section keys)
    {
        (Trace, File) = (trace, new TableFile(trace, keys));
        Unit = TraceUnit.Read(keys);
        Order = keys["order"]?.Choice<TraceOrder>() ?? TraceOrder.Replay;
        Offsets = keys["offsets"]?.Choice<TraceOffsets>() ?? TraceOffsets.Fixed;
        Columns = [.. keys["column"]?.OneOrMore().Select(ColumnChoice.Of) ?? []];
        Rows = [.. keys["row"]?.OneOrMore().Select(row => (int)row.Whole(ColumnChoice.NumberBounds)) ?? []];
        PairBy = [.. keys["pair_by"]?.OneOrMore().Select(ColumnChoice.Of) ?? []];
        IsList = (keys["column"] ?? keys["row"])?.Value is Sequence;
        keys.Refuse(
            Rows.IsEmpty ? [] : ["column", "pair_by"], "does not go with row, which reads whole rows. Keep one.");
        keys.Refuse(IsList ? ["pair_by"] : [], "gives each pair a link of one column. Choose one column, not a list.");
        _missing = [.. keys["missing"]?.Items.Select(CheckMarker) ?? []];
        Where = keys["where"] is Field where ? ReadWhere(where) : [];
    }

    /// <summary>The key that names the file.</summary>
    public Field Trace { get; }

    public TableFile File { get; }

    public TraceUnit Unit { get; }

    public TraceOrder Order { get; }

    public TraceOffsets Offsets { get; }

    /// <summary>Empty leaves the choice to the file.</summary>
    public ImmutableArray<ColumnChoice> Columns { get; }

    /// <summary>Counted from 1, for a file in which time runs along the rows; otherwise empty.</summary>
    public ImmutableArray<int> Rows { get; }

    /// <summary>The columns or rows are given as a list, with one for each pair.</summary>
    public bool IsList { get; }

    /// <summary>The columns that tell links apart, where each link is to be a pair.</summary>
    public ImmutableArray<ColumnChoice> PairBy { get; }

    /// <summary>A row is kept if each of these columns matches one of its patterns.</summary>
    public ImmutableArray<(ColumnChoice Column, string[] Patterns)> Where { get; }

    public IEnumerable<(string Key, string? Value)> WhereToYaml() => Where.Select(condition =>
        (condition.Column.ToYaml(), (string?)YamlText.List(condition.Patterns.Select(YamlText.Text))));

    /// <summary>The key <c>missing</c> with one more marker, as advice shows it.</summary>
    public string MissingWith(string marker) =>
        $"missing: {YamlText.List(_missing.Select(MarkerToYaml).Append(YamlText.TextOrNumber(marker)))}";

    public TableOptions TableOptions()
    {
        ColumnChoice[] wanted = [.. Columns, .. PairBy, .. Where.Select(condition => condition.Column)];
        double[] numbers = [.. _missing.Select(marker => marker.TryNumber()).OfType<double>()];
        return File.Options with
        {
            Missing = new MissingValues(numbers, [.. _missing.Select(marker => TextOf(marker).Trim())]),
            Names = wanted.Select(column => column.Name).OfType<string>().Select(UserText.AsKey).ToHashSet(),
            MinColumns = wanted.Max(column => column.Number) ?? 0,
        };
    }

    /// <summary>Every key that decides the gains.</summary>
    public IEnumerable<(string Key, string? Value)> ToYaml(string? folder) =>
    [
        ("trace", File.PathToYaml(folder)),
        ("column", OneOrList([.. Columns.Select(column => column.ToYaml())], IsList)),
        ("row", OneOrList([.. Rows.Select(row => $"{row}")], IsList)),
        ("unit", Unit.Name),
        ("noise_dbm", YamlText.Number(Unit.NoiseDbm)),
        ("loss", Unit.IsLoss ? "true" : null),
        ("missing", OneOrList([.. _missing.Select(MarkerToYaml)], isList: true)),
        ("where", Where.IsEmpty ? null : YamlText.Map(WhereToYaml())),
        ("pair_by", OneOrList([.. PairBy.Select(column => column.ToYaml())], PairBy.Length > 1)),
        .. File.OptionsToYaml(),
    ];

    private static string? OneOrList(string[] items, bool isList) =>
        isList && items.Length > 0 ? YamlText.List(items) : items.FirstOrDefault();

    private static Field CheckMarker(Field marker) =>
        marker.Value is Scalar ? marker : throw marker.Expected("a list of numbers or words");

    private static string TextOf(Field marker) => ((Scalar)marker.Value).Text;

    private static string MarkerToYaml(Field marker) =>
        marker.TryNumber() is null ? YamlText.Text(TextOf(marker)) : YamlText.Of(marker.Value);

    private static ImmutableArray<(ColumnChoice, string[])> ReadWhere(Field where)
    {
        // A bare value, as in "where: Node A", is looked for in the first column.
        return where.Value is Mapping map
            ? [.. map.Entries.Select(Condition)]
            : [(new ColumnChoice(where, 1, null), Patterns(where))];

        (ColumnChoice, string[]) Condition(Entry entry)
        {
            var column = new Field(where.Key, entry.Place, entry.KeyNode);
            var values = new Field($"{where.Key}.{entry.Name}", entry.Place, entry.Value);
            return (ColumnChoice.Of(column), Patterns(values));
        }

        static string[] Patterns(Field field) =>
            [.. field.OneOrMore().Select(pattern => pattern.Text("the text of a cell, such as Node A"))];
    }
}
