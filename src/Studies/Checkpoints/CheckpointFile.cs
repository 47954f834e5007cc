using System.Security.Cryptography;
using System.Text.Json;
using D2DActors.Inputs;
using D2DActors.Reports.Files;
using D2DActors.Reports.Results;

namespace D2DActors.Studies.Checkpoints;

/// <summary>
/// One checkpoint on disk: a signature, the format, a JSON header, the engine's pieces, an end mark, and the SHA-256
/// of all that. Header and pieces each follow their length. Pieces stream through one at a time, so a checkpoint
/// takes no more memory than its largest piece.
/// </summary>
internal static class CheckpointFile
{
    public const int Format = 1;

    private const int EndMark = -1;

    private static ReadOnlySpan<byte> Signature => "D2DCKPT\n"u8;

    public static Task WriteAsync(string path, CheckpointHeader header, IAsyncEnumerable<byte[]> pieces) =>
        AtomicFile.WriteAsync(path, async file =>
        {
            using var hash = SHA256.Create();
            using (var writer = new BinaryWriter(new CryptoStream(file, hash, CryptoStreamMode.Write, leaveOpen: true)))
            {
                writer.Write(Signature);
                writer.Write(Format);
                WritePiece(writer, JsonSerializer.SerializeToUtf8Bytes(header, SummaryJson.Options));
                await foreach (byte[] piece in pieces)
                {
                    WritePiece(writer, piece);
                }

                writer.Write(EndMark);
            }

            file.Write(hash.Hash);
        });

    /// <summary>
    /// Checks the whole file, so that no damaged byte ever reaches an engine. Null if it is damaged or unreadable.
    /// </summary>
    /// <exception cref="BadInputException">The file is whole, but from a newer release.</exception>
    public static CheckpointHeader? Verify(string path)
    {
        try
        {
            using var reader = new BinaryReader(File.OpenRead(path));
            return HasItsChecksum(reader) ? ReadHeader(reader, path) : null;
        }
        catch (Exception exception) when (Disk.IsFault(exception) || exception is JsonException)
        {
            return null;
        }
    }

    /// <summary>The pieces of a verified file, read as they are asked for.</summary>
    public static IEnumerable<byte[]> ReadPieces(string path)
    {
        using var reader = new BinaryReader(File.OpenRead(path));
        ReadHeader(reader, path);
        for (int length = reader.ReadInt32(); length != EndMark; length = reader.ReadInt32())
        {
            yield return reader.ReadBytes(length);
        }
    }

    private static void WritePiece(BinaryWriter writer, byte[] piece)
    {
        writer.Write(piece.Length);
        writer.Write(piece);
    }

    private static bool HasItsChecksum(BinaryReader reader)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        byte[] buffer = new byte[1 << 16];
        for (long left = reader.BaseStream.Length - SHA256.HashSizeInBytes; left > 0; left -= buffer.Length)
        {
            Span<byte> block = buffer.AsSpan(0, (int)Math.Min(left, buffer.Length));
            reader.BaseStream.ReadExactly(block);
            hash.AppendData(block);
        }

        return hash.GetHashAndReset().AsSpan().SequenceEqual(reader.ReadBytes(SHA256.HashSizeInBytes));
    }

    private static CheckpointHeader? ReadHeader(BinaryReader reader, string path)
    {
        reader.BaseStream.Position = 0;
        if (!Signature.SequenceEqual(reader.ReadBytes(Signature.Length)))
        {
            return null;
        }

        int format = reader.ReadInt32();
        return format <= Format
            ? JsonSerializer.Deserialize<CheckpointHeader>(reader.ReadBytes(reader.ReadInt32()), SummaryJson.Options)
            : throw new BadInputException(
                $"{path} has format {format}, and this d2d reads up to {Format}. Upgrade d2d.");
    }
}
