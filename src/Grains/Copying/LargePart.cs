using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using D2DActors.Model.Channels;
using D2DActors.Model.Scenarios;

namespace D2DActors.Grains.Copying;

internal enum LargePartKind
{
    Trace,
    Devices,
}

/// <summary>
/// A part of a scenario that may be too large for one message: a trace or a device table, named by its content.
/// </summary>
/// <param name="Digest">SHA-256 of its bytes.</param>
/// <param name="Content">A <see cref="Trace"/> or an array of <see cref="Device"/>.</param>
internal sealed record LargePart(string Digest, object Content)
{
    // The points of a sweep share one table, which is then encoded once.
    private static readonly ConditionalWeakTable<Device[], EncodedDevices> Encoded = [];

    public LargePartKind Kind => Content is Trace ? LargePartKind.Trace : LargePartKind.Devices;

    public ReadOnlySpan<byte> Bytes =>
        Content is Trace trace ? MemoryMarshal.AsBytes(trace.Gains) : Encode((Device[])Content).Bytes;

    public static LargePart Of(Trace trace) => new(trace.Digest, trace);

    public static LargePart Of(ImmutableArray<Device> devices)
    {
        Device[] table = ImmutableCollectionsMarshal.AsArray(devices)!;
        return new LargePart(Encode(table).Digest, table);
    }

    public static string DigestOf(ReadOnlySpan<byte> bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));

    private static EncodedDevices Encode(Device[] devices) => Encoded.GetValue(devices, static table =>
    {
        byte[] bytes = ScenarioJson.WriteDevices(table);
        return new EncodedDevices(bytes, DigestOf(bytes));
    });

    private sealed record EncodedDevices(byte[] Bytes, string Digest);
}
