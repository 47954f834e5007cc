using System.Collections.Immutable;
using D2DActors.Coordinator.Scenarios.Yaml;
using D2DActors.Model.Scenarios;

namespace D2DActors.Coordinator.Scenarios;

/// <summary>Reads <c>devices:</c>.</summary>
internal static class DevicesReader
{
    public static DevicesInput Read(Field? field, TableCache tables) => field is null || field.IsNone
        ? new DevicesInput([])
        : new DevicesInput([.. field.Items.Select(ReadDevice)]);

    private static Device ReadDevice(Field item, int index)
    {
        var keys = new Section(item, ScenarioKeys.Device, "{ name: a, direct_mean: 0.4 }");
        return new Device(
            keys["name"]?.Text() ?? $"{index + 1}",
            keys["direct_mean"]?.Number(Limits.Level),
            keys["interference_mean"]?.Number(Limits.Level),
            keys["weight"]?.Number(Limits.Factor));
    }
}

internal sealed record DevicesInput(ImmutableArray<Device> Devices)
{
    public ImmutableArray<string> Warnings { get; init; } = [];

    public IEnumerable<string> Describe() => Devices.IsEmpty ? [] : [$"devices: {Devices.Length}"];

    public string? ToYaml(string? folder) => Devices.IsEmpty ? null : string.Concat(Devices.Select(device => "\n  - " + YamlText.Map(
        ("name", YamlText.Text(device.Name)),
        ("direct_mean", YamlText.Number(device.DirectMean)),
        ("interference_mean", YamlText.Number(device.InterferenceMean)),
        ("weight", YamlText.Number(device.Weight)))));
}
