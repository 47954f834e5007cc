using System.Collections.Immutable;
using D2DActors.Model.Scenarios;

namespace D2DActors.Inputs.Devices;

/// <summary>Collects devices from a list or a table. Results are reported by name, so no two may share one.</summary>
internal sealed class DeviceList
{
    public static readonly ImmutableArray<string> MeanKeys = ["direct_mean", "interference_mean"];

    public static readonly ImmutableArray<string> Keys =
        ["name", .. MeanKeys, "weight", "packets_per_slot", "joins", "leaves"];

    private readonly ImmutableArray<Device>.Builder _devices = ImmutableArray.CreateBuilder<Device>();
    private readonly Dictionary<string, long> _lines = [];

    public static Bounds BoundsOf(string key) => key switch
    {
        "direct_mean" or "interference_mean" => Limits.Level,
        "weight" => Limits.Factor,
        "packets_per_slot" => Limits.PacketsPerSlot,
        "joins" => Limits.Warmup,
        "leaves" => Limits.Slots,
        _ => Limits.CoordinateM,
    };

    public static bool IsSlot(string key) => key is "joins" or "leaves";

    /// <param name="name">Empty for the pair's number.</param>
    /// <param name="valueOf">The value for a key, or null to follow the scenario.</param>
    public void Add(Place place, string name, Func<string, double?> valueOf)
    {
        name = name.Length > 0 ? name.Replace('\u00A0', ' ') : $"{_devices.Count + 1}";
        var device = new Device(name, valueOf("direct_mean"), valueOf("interference_mean"), valueOf("weight"))
        {
            PacketsPerSlot = valueOf("packets_per_slot"),
            Joins = (long?)valueOf("joins"),
            Leaves = (long?)valueOf("leaves"),
            Position = Coordinates.Keys.Select(valueOf).ToArray() is [double txX, double txY, double rxX, double rxY]
                ? new LinkPosition(txX, txY, rxX, rxY)
                : null,
        };
        if (_devices.Count == Limits.MaxPairs)
        {
            throw place.Error($"there are more devices than the limit of {Limits.MaxPairs:N0}.");
        }

        if (name.Length > InputLimits.NameCharacters)
        {
            throw place.Error(
                $"the name {UserText.Quote(name)} is longer than "
                + $"the limit of {InputLimits.NameCharacters} characters.");
        }

        if (!_lines.TryAdd(name, place.Line))
        {
            string first = _lines[name] > 0 ? $" (first on line {_lines[name]})" : "";
            throw place.Error($"the name {UserText.Quote(name)} is repeated{first}. Give each device its own.");
        }

        _devices.Add(device);
    }

    public ImmutableArray<Device> ToImmutable() => _devices.ToImmutable();
}
