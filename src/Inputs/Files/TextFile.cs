using System.Text;
using System.Text.Unicode;

namespace D2DActors.Inputs.Files;

/// <summary>The one place where a user's file is opened and decoded, whatever editor, logger or spreadsheet saved it.</summary>
internal sealed class TextFile : IDisposable
{
    private const int BlockBytes = 1 << 14;
    private const int Windows1252 = 1252;

    private readonly Stream _stream;
    private readonly Encoding _encoding;

    private TextFile(string name, Stream stream, Encoding? declared)
    {
        (Name, _stream) = (name, stream);
        byte[] block = new byte[BlockBytes];
        ReadOnlySpan<byte> start = block.AsSpan(0, stream.ReadAtLeast(block, block.Length, throwOnEndOfStream: false));
        Encoding? known = Marked(start) ?? declared ?? UnmarkedUtf16(start);
        if (known is null && BinaryKind(start) is string kind)
        {
            throw new Place(name).Error($"this is {kind}.");
        }

        IsEncodingAssumed = known is null && !IsUtf8(stream, block);
        _encoding = known ?? (IsEncodingAssumed ? CodePagesEncodingProvider.Instance.GetEncoding(Windows1252)! : Encoding.UTF8);
    }

    /// <summary>As the user wrote it.</summary>
    public string Name { get; }

    public string EncodingName => _encoding.WebName;

    /// <summary>The file is not Unicode and names no code page, so it is read as Windows-1252. Numbers don't depend on that; names do.</summary>
    public bool IsEncodingAssumed { get; }

    /// <param name="name">Relative to <paramref name="folder"/>.</param>
    /// <param name="namedAt">What to blame if there is no such file.</param>
    public static string Locate(string name, string folder, string namedAt)
    {
        if (name.Length == 0 || name.Any(char.IsControl))
        {
            throw new BadInputException($"{namedAt} {UserText.Quote(name)} is no file name. In YAML, put a path with backslashes in single quotes.");
        }

        // A scenario written on Windows should run elsewhere too, and no shell expands a ~ inside a file.
        string portable = name.Replace('\\', '/');
        portable = portable.StartsWith("~/", StringComparison.Ordinal) ? Environment.GetFolderPath(Environment.SpecialFolder.UserProfile) + portable[1..] : portable;
        string path = Path.GetFullPath(name, folder), other = Path.GetFullPath(portable, folder);
        return File.Exists(path) ? path
            : File.Exists(other) ? other
            : Directory.Exists(other) ? throw new BadInputException($"{namedAt} '{name}' is a folder. Name a file in it.")
            : throw new BadInputException($"{namedAt} '{name}' does not exist (looked for {other}).{SimilarFile(other)}");
    }

    /// <summary>Opens the file for <paramref name="read"/>, and turns the system's errors into clear ones.</summary>
    public static T Read<T>(string path, string name, long maxBytes, Encoding? declared, Func<TextFile, T> read)
    {
        try
        {
            using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
            bool hasLength = stream.CanSeek && stream.Length > 0;
            using var file = new TextFile(name, hasLength ? Within(stream, name, maxBytes) : Held(stream, name, Math.Min(maxBytes, InputLimits.PipeBytes)), declared);
            return read(file);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new Place(name).Error($"the file cannot be read. {error.Message}");
        }
    }

    /// <summary>Null if no encoding has this name.</summary>
    public static Encoding? FindEncoding(string name)
    {
        try
        {
            return CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    /// <summary>The text from its start. An earlier reader must not be used again.</summary>
    public TextReader Rewind()
    {
        _stream.Position = 0;
        return new StreamReader(_stream, _encoding, detectEncodingFromByteOrderMarks: false, BlockBytes, leaveOpen: true);
    }

    public void Dispose() => _stream.Dispose();

    private static Stream Within(Stream stream, string name, long maxBytes) => stream.Length <= maxBytes
        ? stream
        : throw new Place(name).Error($"the file is larger than the limit of {maxBytes / InputLimits.Megabyte:N0} MB. Is it the right file?");

    private static MemoryStream Held(Stream pipe, string name, long maxBytes)
    {
        var held = new MemoryStream();
        byte[] block = new byte[BlockBytes];
        for (int count; (count = pipe.Read(block)) > 0; Within(held, name, maxBytes))
        {
            held.Write(block, 0, count);
        }

        held.Position = 0;
        return held;
    }

    private static Encoding? Marked(ReadOnlySpan<byte> start) => start switch
    {
        [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        [0xFF, 0xFE, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
        _ => null,
    };

    /// <summary>In UTF-16, digits and Latin letters have a zero in every other byte.</summary>
    private static Encoding? UnmarkedUtf16(ReadOnlySpan<byte> start)
    {
        Span<int> zeros = [0, 0];
        for (int index = 0; index < start.Length; index++)
        {
            zeros[index % 2] += start[index] == 0 ? 1 : 0;
        }

        int many = start.Length / 4, few = start.Length / 40;
        return zeros[1] > many && zeros[0] <= few ? Encoding.Unicode : zeros[0] > many && zeros[1] <= few ? Encoding.BigEndianUnicode : null;
    }

    private static string? BinaryKind(ReadOnlySpan<byte> start) => start switch
    {
        [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..] => "a spreadsheet or an archive, not text. Save the sheet as CSV",
        [0x1F, 0x8B, ..] => "a compressed file. Unpack it with gunzip first",
        _ => start.Contains((byte)0) ? "a binary file, not text. Export it as text" : null,
    };

    private static bool IsUtf8(Stream stream, byte[] block)
    {
        stream.Position = 0;
        char[] decoded = new char[block.Length];
        int kept = 0;
        for (int count; (count = stream.Read(block, kept, block.Length - kept)) > 0;)
        {
            Span<byte> bytes = block.AsSpan(0, kept + count);
            if (Utf8.ToUtf16(bytes, decoded, out int used, out _, replaceInvalidSequences: false, isFinalBlock: false) == System.Buffers.OperationStatus.InvalidData)
            {
                return false;
            }

            bytes[used..].CopyTo(block);
            kept = bytes.Length - used;
        }

        return kept == 0;
    }

    private static string SimilarFile(string path)
    {
        try
        {
            IEnumerable<string> files = new DirectoryInfo(Path.GetDirectoryName(path) ?? path).EnumerateFiles().Take(10_000).Select(file => file.Name);
            return Suggestions.DidYouMean(Path.GetFileName(path), files.Order(StringComparer.Ordinal));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return "";
        }
    }
}
