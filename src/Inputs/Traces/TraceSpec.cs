using System.Collections.Immutable;
using D2DActors.Inputs.Tables;
using D2DActors.Inputs.Yaml;
using D2DActors.Model.Scenarios;

namespace D2DActors.Inputs.Traces;

/// <summary>What a scenario says about a measured channel, before its file is read.</summary>
internal sealed class TraceSpec
{
    public static readonly ImmutableArray<string> Keys =
        ["trace", "column", "unit", "noise_dbm", "order", "offsets", "missing", "where", .. TableFile.Keys];

    public static readonly ImmutableArray<string> Units = ["linear", "dB", "dBm"];
    public static readonly Bounds NoiseBounds = new(-250, 50);
    public static readonly Bounds ColumnBounds = new(1, InputLimits.LineCharacters);

    public TraceSpec(Field trace, Section keys)
    {
        (Trace, File) = (trace, new TableFile(trace, keys));
        Unit = keys.Require("unit", "A trace's unit is never guessed: give linear, dB, or dBm with noise_dbm.").Word(Units);
        keys.Refuse(Unit == "dBm" ? [] : ["noise_dbm"], "applies only with unit: dBm.");
        NoiseDbm = Unit == "dBm" ? keys.Require("noise_dbm", "Readings in dBm need the receiver's noise floor, such as noise_dbm: -85.").Number(NoiseBounds) : null;
        Order = keys["order"]?.Choice<TraceOrder>() ?? TraceOrder.Replay;
        Offsets = keys["offsets"]?.Choice<TraceOffsets>() ?? TraceOffsets.Fixed;
        Columns = [.. keys["column"]?.OneOrMore().Select(ColumnChoice.Of) ?? []];
        IsColumnList = keys["column"]?.Value is Sequence;
        Missing = [.. keys["missing"]?.Items.Select(marker => marker.Value is Scalar ? marker : throw marker.Expected("a list of numbers or words")) ?? []];
        Where = keys["where"] is Field where ? ReadWhere(where) : [];
    }

    /// <summary>The key that names the file.</summary>
    public Field Trace { get; }

    public TableFile File { get; }

    public string Unit { get; }

    public bool IsLinear => Unit == "linear";

    public double? NoiseDbm { get; }

    public TraceOrder Order { get; }

    public TraceOffsets Offsets { get; }

    /// <summary>Empty leaves the choice to the file.</summary>
    public ImmutableArray<ColumnChoice> Columns { get; }

    public bool IsColumnList { get; }

    /// <summary>A row is kept if each of these columns matches one of its patterns.</summary>
    public ImmutableArray<(ColumnChoice Column, string[] Patterns)> Where { get; }

    private ImmutableArray<Field> Missing { get; }

    public double GainOf(double reading) => IsLinear ? reading : Math.Pow(10, (reading - (NoiseDbm ?? 0)) / 10);

    public TableOptions TableOptions()
    {
        ColumnChoice[] wanted = [.. Columns, .. Where.Select(condition => condition.Column)];
        return File.Options with
        {
            Missing = new MissingValues([.. Missing.Select(marker => marker.TryNumber()).OfType<double>()], [.. Missing.Select(marker => ((Scalar)marker.Value).Text.Trim())]),
            Names = wanted.Select(column => column.Name).OfType<string>().Select(UserText.AsKey).ToHashSet(),
            MinColumns = wanted.Max(column => column.Number) ?? 0,
        };
    }

    /// <summary>Every key that decides the gains.</summary>
    public IEnumerable<(string Key, string? Value)> ToYaml(string? folder) =>
    [
        ("trace", File.PathToYaml(folder)),
        ("column", IsColumnList ? YamlText.List(Columns.Select(column => column.ToYaml())) : Columns.FirstOrDefault()?.ToYaml()),
        ("unit", Unit),
        ("noise_dbm", YamlText.Number(NoiseDbm)),
        ("missing", Missing.IsEmpty ? null : YamlText.List(Missing.Select(marker => marker.TryNumber() is null ? YamlText.Text(((Scalar)marker.Value).Text) : YamlText.Of(marker.Value)))),
        ("where", Where.IsEmpty ? null : YamlText.Map(Where.Select(condition => (condition.Column.ToYaml(), (string?)YamlText.List(condition.Patterns.Select(YamlText.Text)))))),
        .. File.OptionsToYaml(),
    ];

    /// <summary>A bare value, as in <c>where: Node A</c>, is looked for in the first column.</summary>
    private static ImmutableArray<(ColumnChoice, string[])> ReadWhere(Field where) => where.Value is Mapping map
        ? [.. map.Entries.Select(entry => (
            ColumnChoice.Of(new Field(where.Key, entry.Place, new Scalar(entry.Place, entry.Name, entry.IsQuoted, ""))),
            Patterns(new Field($"{where.Key}.{entry.Name}", entry.Place, entry.Value))))]
        : [(new ColumnChoice(where, 1, null), Patterns(where))];

    private static string[] Patterns(Field field) => [.. field.OneOrMore().Select(pattern => pattern.Text("the text of a cell, such as Node A"))];
}

/// <summary>A column as the user chose it: by its number from 1, or by its name.</summary>
internal sealed record ColumnChoice(Field Field, int? Number, string? Name)
{
    /// <summary>Quotes make a name of a number, for headers such as 2402.</summary>
    public static ColumnChoice Of(Field field) => field.Value is Scalar { IsQuoted: false } && field.TryNumber() is not null
        ? new ColumnChoice(field, (int)field.Whole(TraceSpec.ColumnBounds), null)
        : new ColumnChoice(field, null, field.Text("a column's name, or its number from 1"));

    /// <summary>Counted from 0.</summary>
    public int In(Table table) => Number switch
    {
        null => table.ColumnNamed(Name!, Field.Error),
        int number when number <= table.Width => number - 1,
        _ => throw Field.Error(
            $"asks for column {Number}, but the trace has {UserText.Count(table.Width, "column")}. {table.Columns()}"
            + (table.Header?.Contains($"{Number}") == true ? $" For the column with that name, write it in quotes: \"{Number}\"." : "")),
    };

    public string ToYaml() => Name is null ? $"{Number}" : YamlText.Text(Name);
}
