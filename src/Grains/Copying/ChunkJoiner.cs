using System.Runtime.InteropServices;
using D2DActors.Model.Channels;

namespace D2DActors.Grains.Copying;

/// <summary>One message's worth of a <see cref="LargePart"/>.</summary>
[GenerateSerializer, Immutable]
internal sealed record Chunk(string Digest, LargePartKind Kind, int TotalBytes, int Offset, byte[] Bytes)
{
    public const int MaxBytes = 1 << 20;
}

/// <summary>Puts the chunks of one part together. A trace is written straight into the array that it keeps.</summary>
internal sealed class ChunkJoiner(Chunk first)
{
    private readonly double[] _buffer = new double[(first.TotalBytes + sizeof(double) - 1) / sizeof(double)];

    /// <summary>The part once its last chunk is in, and null before.</summary>
    public LargePart? Add(Chunk chunk)
    {
        Span<byte> bytes = MemoryMarshal.AsBytes(_buffer.AsSpan())[..first.TotalBytes];
        chunk.Bytes.CopyTo(bytes[chunk.Offset..]);
        if (chunk.Offset + chunk.Bytes.Length < bytes.Length)
        {
            return null;
        }

        if (LargePart.DigestOf(bytes) != first.Digest)
        {
            throw new InvalidOperationException("A trace or device table was damaged on its way to a silo.");
        }

        return new LargePart(
            first.Digest,
            first.Kind == LargePartKind.Trace ? new Trace(_buffer) : ScenarioJson.ReadDevices(bytes));
    }
}
