using System.Buffers.Binary;
using D2DActors.Model.Nodes;
using D2DActors.Model.Scheduling;

namespace D2DActors.Model.Engines;

/// <summary>
/// A run's state as pieces small enough for one message: first the states of the eNB, the medium and the observer,
/// then the pairs' by their places. Where the cuts fall doesn't matter, so any engine opens any other's.
/// </summary>
internal static class CheckpointPieces
{
    public const int MaxPairsPerPiece = 1024;

    /// <summary>The states before the first pair's.</summary>
    public const int SharedStates = 3;

    private const int Format = 3;

    public static byte[] Pack(IReadOnlyCollection<byte[]> states) => State.Write(writer =>
    {
        writer.Write(Format);
        writer.Write(states.Count);
        foreach (byte[] state in states)
        {
            writer.Write(state.Length);
            writer.Write(state);
        }
    });

    /// <summary>
    /// The shared states, then each pair's. Without a checkpoint all are null, which means a fresh start.
    /// </summary>
    public static IEnumerable<byte[]?> Unpack(IEnumerable<byte[]>? pieces, int pairs)
    {
        using IEnumerator<byte[]>? states = pieces?.SelectMany(StatesOf).GetEnumerator();
        for (int node = 0; node < SharedStates + pairs; node++)
        {
            if (states?.MoveNext() == false)
            {
                throw new InvalidDataException($"The checkpoint ends before the last of the scenario's {pairs} pairs.");
            }

            yield return states?.Current;
        }

        if (states?.MoveNext() == true)
        {
            throw new InvalidDataException($"The checkpoint holds more than the scenario's {pairs} pairs.");
        }
    }

    private static byte[][] StatesOf(byte[] piece, int pieceNumber)
    {
        using var reader = new BinaryReader(new MemoryStream(piece));
        int format = reader.ReadInt32();
        if (format is < 1 or > Format)
        {
            throw new InvalidDataException(
                $"The checkpoint's state has format {format}, and this release reads up to format {Format}. "
                + "Use the release that wrote it, or a later one.");
        }

        byte[][] states =
            [.. Enumerable.Range(0, reader.ReadInt32()).Select(_ => reader.ReadBytes(reader.ReadInt32()))];
        return format == 1 && pieceNumber == 0 ? [.. SharedStatesOfFormat1(states[0]), .. states[1..]] : states;
    }

    /// <summary>
    /// Format 1 had one shared state: the eNB's broadcast, which starts with the slot, and the observer's.
    /// </summary>
    private static byte[][] SharedStatesOfFormat1(byte[] state)
    {
        const int BroadcastBytes = 44, LastWinnerAt = 16;
        byte[] noPriceStep = new byte[sizeof(double)];
        int lastWinner = BinaryPrimitives.ReadInt32LittleEndian(state.AsSpan(LastWinnerAt));
        int[] lastSenders = lastWinner == Outcome.Nobody ? [] : [lastWinner];

        byte[] baseStation = [.. state[..BroadcastBytes], .. noPriceStep];
        byte[] medium = State.Write(writer => Array.ForEach([lastSenders.Length, .. lastSenders], writer.Write));
        byte[] observer = [.. state[..sizeof(long)], .. state[BroadcastBytes..]];
        return [baseStation, medium, observer];
    }
}
