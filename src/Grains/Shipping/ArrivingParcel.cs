using System.Runtime.InteropServices;
using System.Text.Json;
using D2DActors.Model.Channels;

namespace D2DActors.Grains.Shipping;

/// <summary>One message's worth of a <see cref="Parcel"/>.</summary>
[GenerateSerializer, Immutable]
internal sealed record ParcelPiece(string Digest, ParcelKind Kind, int TotalBytes, int Offset, byte[] Bytes)
{
    public const int MaxBytes = 1 << 20;
}

/// <summary>Puts the pieces of one parcel together. A trace is written straight into the array that it keeps.</summary>
internal sealed class ArrivingParcel(ParcelPiece first)
{
    private readonly double[] _buffer = new double[(first.TotalBytes + sizeof(double) - 1) / sizeof(double)];

    /// <summary>The parcel once its last piece is in, and null before.</summary>
    public Parcel? Add(ParcelPiece piece)
    {
        Span<byte> bytes = MemoryMarshal.AsBytes(_buffer.AsSpan())[..first.TotalBytes];
        piece.Bytes.CopyTo(bytes[piece.Offset..]);
        if (piece.Offset + piece.Bytes.Length < bytes.Length)
        {
            return null;
        }

        if (Parcel.DigestOf(bytes) != first.Digest)
        {
            throw new InvalidOperationException("A trace or device table was damaged on its way to a silo.");
        }

        return new Parcel(
            first.Digest,
            first.Kind == ParcelKind.Trace ? new Trace(_buffer) : JsonSerializer.Deserialize(bytes, ShippingJson.Default.DeviceArray)!);
    }
}
