using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Serialization;
using D2DActors.Model.Channels;
using D2DActors.Model.Scenarios;

namespace D2DActors.Grains.Shipping;

/// <summary>
/// A scenario that fits in a small message: its traces and device table are only named, by digest. It is JSON
/// because Model knows nothing of Orleans, and so that a new key of <see cref="Scenario"/> travels without any change here.
/// </summary>
[GenerateSerializer, Immutable]
internal sealed record ScenarioOutline(string ShipmentId, string Json)
{
    /// <summary>The outline, and the parcels that it names.</summary>
    public static (ScenarioOutline Outline, List<Parcel> Parcels) Of(string shipmentId, Scenario scenario)
    {
        List<Parcel> parcels = [];
        var parts = new OutlineParts(
            scenario with { Direct = null!, Interference = null!, Devices = [] },
            Outline(scenario.Direct),
            Outline(scenario.Interference),
            scenario.Devices.IsEmpty ? null : Name(Parcel.Of(scenario.Devices)));
        return (new ScenarioOutline(shipmentId, JsonSerializer.Serialize(parts, ShippingJson.Default.OutlineParts)), parcels);

        ChannelOutline Outline(Channel channel) => channel is TraceChannel trace
            ? new ChannelOutline(null, [.. trace.Columns.Select(column => Name(Parcel.Of(column)))], trace.Order)
            : new ChannelOutline((FadingChannel)channel, [], default);

        string Name(Parcel parcel)
        {
            parcels.Add(parcel);
            return parcel.Digest;
        }
    }

    public Scenario Fill(Func<string, Parcel> parcelOf)
    {
        OutlineParts parts = JsonSerializer.Deserialize(Json, ShippingJson.Default.OutlineParts)!;
        return parts.Rest with
        {
            Direct = Filled(parts.Direct),
            Interference = Filled(parts.Interference),
            Devices = parts.Devices is null ? [] : ImmutableCollectionsMarshal.AsImmutableArray((Device[])parcelOf(parts.Devices).Content),
        };

        Channel Filled(ChannelOutline channel) =>
            channel.Fading as Channel ?? new TraceChannel([.. channel.Columns.Select(digest => (Trace)parcelOf(digest).Content)], channel.Order);
    }
}

internal sealed record OutlineParts(Scenario Rest, ChannelOutline Direct, ChannelOutline Interference, string? Devices);

internal sealed record ChannelOutline(FadingChannel? Fading, string[] Columns, TraceOrder Order);

[JsonSourceGenerationOptions(NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals)]
[JsonSerializable(typeof(OutlineParts))]
[JsonSerializable(typeof(Device[]))]
internal sealed partial class ShippingJson : JsonSerializerContext;
