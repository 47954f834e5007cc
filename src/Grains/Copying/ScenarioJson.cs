using System.Collections.Immutable;
using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using D2DActors.Model.Channels;
using D2DActors.Model.Scenarios;

namespace D2DActors.Grains.Copying;

/// <summary>
/// A scenario as JSON, with a digest in place of each trace and of the device list. Model knows nothing of Orleans,
/// and this way a new public property or a new kind of channel reaches the silos without any change here.
/// </summary>
internal static class ScenarioJson
{
    private static readonly JsonSerializerOptions Options = new()
    {
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        Converters = { new TraceConverter(), new DeviceListConverter() },
        TypeInfoResolver = new DefaultJsonTypeInfoResolver
        {
            Modifiers = { LeaveOutComputedProperties, LeaveOutUnusedDeviceProperties, NameSubtypes },
        },
    };

    // A converter takes no argument, and options are too slow to make for each call. So a call leaves its own here.
    [ThreadStatic]
    private static Action<LargePart>? _onPart;

    [ThreadStatic]
    private static Func<string, LargePart>? _partOf;

    /// <param name="onPart">Gets each part that was replaced by its digest.</param>
    public static string Write(Scenario scenario, Action<LargePart> onPart)
    {
        _onPart = onPart;
        try
        {
            return JsonSerializer.Serialize(scenario, Options);
        }
        finally
        {
            _onPart = null;
        }
    }

    /// <param name="partOf">Finds a part by its digest.</param>
    public static Scenario Read(string json, Func<string, LargePart> partOf)
    {
        _partOf = partOf;
        try
        {
            return JsonSerializer.Deserialize<Scenario>(json, Options)!;
        }
        finally
        {
            _partOf = null;
        }
    }

    public static byte[] WriteDevices(Device[] devices) => JsonSerializer.SerializeToUtf8Bytes(devices, Options);

    public static Device[] ReadDevices(ReadOnlySpan<byte> json) => JsonSerializer.Deserialize<Device[]>(json, Options)!;

    private static void LeaveOutComputedProperties(JsonTypeInfo type)
    {
        foreach (JsonPropertyInfo property in type.Properties.Where(property => property.Set is null))
        {
            property.ShouldSerialize = (_, _) => property.AssociatedParameter is not null;
        }
    }

    /// <summary>
    /// A sweep stores the digest of its device list, and resumes only if that is unchanged. So a property that
    /// <see cref="Device"/> gains must not change the bytes of a list that does not use it.
    /// </summary>
    private static void LeaveOutUnusedDeviceProperties(JsonTypeInfo type)
    {
        if (type.Type != typeof(Device))
        {
            return;
        }

        foreach (JsonPropertyInfo property in type.Properties)
        {
            if (property is { AssociatedParameter: null, Get: { } get, Set: not null })
            {
                object? unused = get(new Device(""));
                property.ShouldSerialize = (_, value) => !Equals(value, unused);
            }
        }
    }

    /// <summary>
    /// Lets a property of an abstract type, such as <see cref="Channel"/>, hold any of Model's subtypes.
    /// </summary>
    private static void NameSubtypes(JsonTypeInfo type)
    {
        if (type is not { Kind: JsonTypeInfoKind.Object, Type.IsAbstract: true })
        {
            return;
        }

        type.PolymorphismOptions = new JsonPolymorphismOptions();
        foreach (Type subtype in type.Type.Assembly.GetTypes().Where(type.Type.IsAssignableFrom))
        {
            if (!subtype.IsAbstract)
            {
                type.PolymorphismOptions.DerivedTypes.Add(new JsonDerivedType(subtype, subtype.FullName!));
            }
        }
    }

    private static void WriteDigest(Utf8JsonWriter writer, LargePart part)
    {
        _onPart!(part);
        writer.WriteStringValue(part.Digest);
    }

    private sealed class TraceConverter : JsonConverter<Trace>
    {
        public override Trace Read(ref Utf8JsonReader reader, Type type, JsonSerializerOptions options) =>
            (Trace)_partOf!(reader.GetString()!).Content;

        public override void Write(Utf8JsonWriter writer, Trace trace, JsonSerializerOptions options) =>
            WriteDigest(writer, LargePart.Of(trace));
    }

    private sealed class DeviceListConverter : JsonConverter<ImmutableArray<Device>>
    {
        public override ImmutableArray<Device> Read(
            ref Utf8JsonReader reader, Type type, JsonSerializerOptions options) =>
            reader.GetString() is { } digest
                ? ImmutableCollectionsMarshal.AsImmutableArray((Device[])_partOf!(digest).Content)
                : [];

        public override void Write(Utf8JsonWriter writer, ImmutableArray<Device> devices, JsonSerializerOptions options)
        {
            if (devices.IsEmpty)
            {
                writer.WriteNullValue();
            }
            else
            {
                WriteDigest(writer, LargePart.Of(devices));
            }
        }
    }
}
