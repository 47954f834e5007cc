using System.Collections.Immutable;
using D2DActors.Inputs.Forms;
using D2DActors.Inputs.Tables;
using D2DActors.Inputs.Yaml;

namespace D2DActors.Inputs.Devices;

/// <summary>Devices from a table. A saved scenario names the table and pins it, since it may hold millions.</summary>
internal sealed class DeviceTable : DevicesInput
{
    private const int ShownDevices = 5;

    public static readonly ImmutableArray<string> Keys = ["file", "columns", .. TableFile.Keys];

    private readonly TableKind _kind;
    private readonly TableFile _file;
    private readonly string[]? _columns;
    private readonly DeviceTableData _data;

    private DeviceTable(TableKind kind, TableFile file, string[]? columns, DeviceTableData data)
        : base(data.Devices) => (_kind, _file, _columns, _data) = (kind, file, columns, data);

    public override IEnumerable<string> Warnings => _data.Warnings;

    /// <param name="keys">A section with <see cref="Keys"/>.</param>
    public static DeviceTable Read(TableKind kind, Section keys, TableCache tables)
    {
        string[]? columns = keys["columns"]?.OneOrMore()
            .Select(column => column.Word([.. kind.Keys, DeviceColumns.Ignored]))
            .ToArray();
        Field name = keys.Require("file", $"Name the table, such as file: {kind.Section}.csv.");
        return Read(kind, new TableFile(name, keys), columns, tables);
    }

    /// <param name="columns">What each column holds; null leaves that to the header.</param>
    public static DeviceTable Read(TableKind kind, TableFile file, string[]? columns, TableCache tables)
    {
        TableOptions options = file.Options with { Names = kind.Keys, MinColumns = columns?.Length ?? 0 };
        DeviceTableData data = tables.Get(
            (kind.Section, YamlText.Map(KeysToYaml(file, columns, folder: null))),
            () => file.Read(options, table => new DeviceTableReader(kind, table, options, columns).Read()));
        file.CheckDigest(data.Digest);
        return new DeviceTable(kind, file, columns, data);
    }

    public override IEnumerable<string> Describe() =>
    [
        $"{_kind.Section}: {_file.Name} ({_data.Layout})",
        $"  {UserText.Count(Devices.Length, "device")}, "
            + $"{UserText.Count(_data.EmptyCells, "value")} left to the scenario",
        .. Devices.Take(ShownDevices).Select(device => $"  {ToYaml(device)}"),
        .. Devices.Length > ShownDevices ? ["  ..."] : Array.Empty<string>(),
    ];

    public override string ToYaml(string? folder) =>
        YamlText.Block([.. KeysToYaml(_file, _columns, folder), ("digest", YamlText.Quoted(_data.Digest))]);

    private static IEnumerable<(string, string?)> KeysToYaml(TableFile file, string[]? columns, string? folder) =>
    [
        ("file", file.PathToYaml(folder)),
        ("columns", columns is null ? null : YamlText.List(columns)),
        .. file.OptionsToYaml(),
    ];
}
