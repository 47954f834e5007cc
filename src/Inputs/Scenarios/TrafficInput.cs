using System.Collections.Immutable;
using D2DActors.Inputs.Yaml;
using D2DActors.Model.Scenarios;

namespace D2DActors.Inputs.Scenarios;

/// <summary><c>traffic:</c>, with the packets' size in bytes if it was given so.</summary>
internal sealed record TrafficInput(Traffic Traffic, double? PacketBytes = null)
{
    public static readonly ImmutableArray<string> PacketKeys =
        ["packets_per_slot", "packet_nats", "packet_bytes", "buffer_packets", "deadline_slots"];

    public static readonly ImmutableArray<string> Keys = ["arrivals", .. PacketKeys];

    private static readonly Traffic Defaults = new();
    private static readonly Bounds Bytes = new(1, 1e9);

    public static TrafficInput Read(Field? field, RadioInput radio)
    {
        if (field is null or { IsNone: true })
        {
            return new TrafficInput(Defaults);
        }

        var keys = new Section(field, Keys, "{ arrivals: poisson, packets_per_slot: 0.05 }");
        Arrivals arrivals = keys["arrivals"]?.Choice<Arrivals>() ?? Defaults.Arrivals;
        keys.Refuse(
            arrivals == Arrivals.Saturated ? PacketKeys : [],
            "applies only to packets. Set traffic.arrivals to poisson or periodic, or remove this key.");
        keys.RefuseBoth("packet_nats", "packet_bytes");
        double? nats = keys["packet_bytes"] is Field size
            ? radio.Convert(size, Bytes, (units, bytes) => units.PacketNats(bytes), "packet_nats", Limits.PacketNats)
            : keys["packet_nats"]?.Number(Limits.PacketNats);
        var traffic = new Traffic
        {
            Arrivals = arrivals,
            PacketsPerSlot = keys["packets_per_slot"]?.Number(Limits.PacketsPerSlot) ?? Defaults.PacketsPerSlot,
            PacketNats = nats ?? Defaults.PacketNats,
            BufferPackets = (int?)keys["buffer_packets"]?.Whole(Limits.BufferPackets) ?? Defaults.BufferPackets,
            DeadlineSlots = keys["deadline_slots"]?.Unless("none")?.Whole(Limits.Slots, "a whole number or none"),
        };
        return new TrafficInput(traffic, keys["packet_bytes"]?.TryNumber());
    }

    public string? ToYaml() => !Traffic.HasPackets ? null : YamlText.Block(
        ("arrivals", YamlText.Word(Traffic.Arrivals)),
        ("packets_per_slot", YamlText.Number(Traffic.PacketsPerSlot)),
        ("packet_nats", PacketBytes is null ? YamlText.Number(Traffic.PacketNats) : null),
        ("packet_bytes", YamlText.Number(PacketBytes)),
        ("buffer_packets", $"{Traffic.BufferPackets}"),
        ("deadline_slots", Traffic.DeadlineSlots is long deadline ? $"{deadline}" : "none"));
}
