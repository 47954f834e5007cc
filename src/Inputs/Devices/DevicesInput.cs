using System.Collections.Immutable;
using D2DActors.Inputs.Yaml;
using D2DActors.Model.Scenarios;

namespace D2DActors.Inputs.Devices;

/// <summary>The pairs one by one, as the scenario lists them; empty if it doesn't.</summary>
internal class DevicesInput(ImmutableArray<Device> devices)
{
    public ImmutableArray<Device> Devices => devices;

    public virtual IEnumerable<string> Warnings => [];

    public virtual IEnumerable<string> Describe() => [];

    public virtual string? ToYaml(string? folder) =>
        devices.IsEmpty ? null : string.Concat(devices.Select(device => $"\n  - {ToYaml(device)}"));

    public static string ToYaml(Device device) => YamlText.Map(
        ("name", YamlText.Text(device.Name)),
        ("direct_mean", YamlText.Number(device.DirectMean)),
        ("interference_mean", YamlText.Number(device.InterferenceMean)),
        ("weight", YamlText.Number(device.Weight)),
        ("packets_per_slot", YamlText.Number(device.PacketsPerSlot)),
        ("joins", device.Joins is long joins ? $"{joins}" : null),
        ("leaves", device.Leaves is long leaves ? $"{leaves}" : null),
        ("tx_x", YamlText.Number(device.Position?.TxX)),
        ("tx_y", YamlText.Number(device.Position?.TxY)),
        ("rx_x", YamlText.Number(device.Position?.RxX)),
        ("rx_y", YamlText.Number(device.Position?.RxY)));
}
