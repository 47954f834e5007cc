using System.Text;

namespace D2DActors.Reports.Files;

/// <summary>
/// A file that appears whole or not at all, so that a kill or a full disk leaves the earlier one as it was.
/// It is written beside its place and then renamed. Folders are made as needed.
/// </summary>
internal static class AtomicFile
{
    /// <summary>Ends the name of a file that is still being written.</summary>
    public const string PartialSuffix = ".partial";

    private const int BufferBytes = 1 << 16;

    public static void WriteText(string path, string text) => WriteText(path, writer => writer.Write(text));

    /// <summary>UTF-8 without a byte-order mark, and line feeds, on every platform.</summary>
    public static void WriteText(string path, Action<TextWriter> write) => Write(path, stream =>
    {
        using var writer = new StreamWriter(stream, new UTF8Encoding(false), leaveOpen: true) { NewLine = "\n" };
        write(writer);
    });

    public static void Write(string path, Action<Stream> write) => WriteAsync(path, stream =>
    {
        write(stream);
        return Task.CompletedTask;
    }).GetAwaiter().GetResult();

    public static async Task WriteAsync(string path, Func<Stream, Task> write)
    {
        string partial = path + PartialSuffix;
        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            using (var stream = new FileStream(partial, FileMode.Create, FileAccess.Write, FileShare.Read, BufferBytes))
            {
                await write(stream);
                stream.Flush(flushToDisk: true);
            }

            File.Move(partial, path, overwrite: true);
        }
        catch (Exception exception) when (Disk.IsFault(exception))
        {
            throw Disk.CannotWrite(path, exception);
        }
        finally
        {
            Disk.TryRemove(() => File.Delete(partial));
        }
    }
}
