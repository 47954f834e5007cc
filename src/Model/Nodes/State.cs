namespace D2DActors.Model.Nodes;

/// <summary>The bytes in which a node keeps its state in a checkpoint.</summary>
internal static class State
{
    public static byte[] Write(Action<BinaryWriter> write)
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        write(writer);
        return stream.ToArray();
    }

    /// <summary>Does nothing for a null state, which means a fresh start.</summary>
    public static void Read(byte[]? state, Action<BinaryReader> read)
    {
        if (state is not null)
        {
            using var reader = new BinaryReader(new MemoryStream(state));
            read(reader);
        }
    }

    public static bool HasMore(this BinaryReader reader) => reader.BaseStream.Position < reader.BaseStream.Length;
}
