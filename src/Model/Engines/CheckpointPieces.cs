namespace D2DActors.Model.Engines;

/// <summary>
/// A run's state as pieces small enough for one message: first the observer's, which holds the broadcast and so Z,
/// then the pairs' in their order. Where the cuts fall doesn't matter, so any engine opens any other's.
/// </summary>
internal static class CheckpointPieces
{
    public const int MaxPairsPerPiece = 1024;

    private const int Format = 1;

    public static byte[] Pack(IReadOnlyCollection<byte[]> states)
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        writer.Write(Format);
        writer.Write(states.Count);
        foreach (byte[] state in states)
        {
            writer.Write(state.Length);
            writer.Write(state);
        }

        return stream.ToArray();
    }

    /// <summary>The observer's state, then each pair's. Without a checkpoint they are all null, which means a fresh start.</summary>
    public static IEnumerable<byte[]?> Unpack(IEnumerable<byte[]>? pieces, int pairs)
    {
        using IEnumerator<byte[]>? states = pieces?.SelectMany(StatesOf).GetEnumerator();
        for (int node = 0; node <= pairs; node++)
        {
            yield return states is null ? null
                : states.MoveNext() ? states.Current
                : throw new InvalidDataException($"The checkpoint ends before the last of the scenario's {pairs} pairs.");
        }

        if (states?.MoveNext() == true)
        {
            throw new InvalidDataException($"The checkpoint holds more than the scenario's {pairs} pairs.");
        }
    }

    private static IEnumerable<byte[]> StatesOf(byte[] piece)
    {
        using var reader = new BinaryReader(new MemoryStream(piece));
        int format = reader.ReadInt32();
        if (format != Format)
        {
            throw new InvalidDataException($"The checkpoint's state has format {format}, and this release reads format {Format}. Use the release that wrote it, or a later one.");
        }

        for (int count = reader.ReadInt32(); count > 0; count--)
        {
            yield return reader.ReadBytes(reader.ReadInt32());
        }
    }
}
