using System.Buffers.Binary;
using System.IO.Compression;

namespace D2DActors.Inputs.Files;

/// <summary>Picks one of the arrays of an .npz archive, by its name.</summary>
internal delegate string MemberChoice(InputFile archive, string[] names);

/// <summary>
/// The bytes of a user's file, unpacked if it is a gzip file or a zip archive of one file. Every such file is opened
/// here, so this is where its size is limited.
/// </summary>
internal sealed class InputFile : IDisposable
{
    public const int BlockBytes = 1 << 14;

    private readonly Stream _stored;
    private readonly long _maxBytes;
    private Func<Stream>? _unpack;
    private Stream? _unpacking;
    private byte[] _start = [];

    /// <summary>By default .NET takes a gzip file that is cut short as complete.</summary>
    static InputFile() => AppContext.SetSwitch("System.IO.Compression.UseStrictValidation", true);

    private InputFile(string name, FileStream stream, long maxBytes, MemberChoice? choose)
    {
        (Name, _maxBytes) = (name, maxBytes);
        _stored = stream.CanSeek && stream.Length > 0 ? stream : InMemory(stream);
        Length = _stored.Length;
        CheckSize(Length, maxBytes);
        ReadStart();
        if (FileSignatures.IsGzip(Start))
        {
            Unpack("gzip", () => new GZipStream(_stored, CompressionMode.Decompress, leaveOpen: true));
            CheckGzipEnd();
        }
        else if (FileSignatures.IsZip(Start))
        {
            OpenZip(choose);
        }
    }

    /// <summary>As the user wrote it.</summary>
    public string Name { get; }

    /// <summary>gzip or zip; null for a file that is not packed.</summary>
    public string? Packing { get; private set; }

    /// <summary>The array that was chosen from an .npz archive; else null.</summary>
    public string? Member { get; private set; }

    /// <summary>Unpacked.</summary>
    public long Length { get; private set; }

    /// <summary>The first block, unpacked.</summary>
    public ReadOnlySpan<byte> Start => _start;

    public bool IsWorkbook => Packing is null && (FileSignatures.IsZip(Start) || FileSignatures.IsOldExcel(Start));

    /// <summary>Opens the file for <paramref name="read"/>, and turns the system's errors into clear ones.</summary>
    /// <param name="choose">Null refuses an archive of several files.</param>
    public static T Read<T>(
        string path, string name, long maxBytes, Func<InputFile, T> read, MemberChoice? choose = null)
    {
        try
        {
            const FileShare WhileLogging = FileShare.ReadWrite | FileShare.Delete;
            using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, WhileLogging, bufferSize: 0);
            using var file = new InputFile(name, stream, maxBytes, choose);
            return read(file);
        }
        catch (InvalidDataException error)
        {
            throw new Place(name).Error(
                $"this archive is damaged or cut short. Copy it again, or unpack it yourself. {error.Message}");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new Place(name).Error($"the file cannot be read. {error.Message}");
        }
    }

    public BadInputException Error(string message) => new Place(Name).Error(message);

    /// <summary>The bytes from their start. The caller leaves the stream open, and drops any earlier one.</summary>
    public Stream Rewind()
    {
        _unpacking?.Dispose();
        _stored.Position = 0;
        _unpacking = _unpack?.Invoke();
        return _unpacking ?? _stored;
    }

    public void Dispose() => _unpacking?.Dispose();

    private void ReadStart()
    {
        byte[] block = new byte[BlockBytes];
        _start = block[..Rewind().ReadAtLeast(block, block.Length, throwOnEndOfStream: false)];
    }

    /// <summary>Counts the unpacked bytes, since the size that an archive states may be wrong.</summary>
    private void Unpack(string packing, Func<Stream> unpack)
    {
        (Packing, _unpack) = (packing, unpack);
        Length = Copy(Rewind(), Stream.Null, _maxBytes);
        ReadStart();
    }

    /// <summary>
    /// A gzip file ends with the size of its last part. This catches a cut also where .NET has read its switch for
    /// strict validation before this class could set it.
    /// </summary>
    private void CheckGzipEnd()
    {
        Span<byte> end = stackalloc byte[sizeof(uint)];
        _stored.Position = Math.Max(0, _stored.Length - end.Length);
        _stored.ReadExactly(end);
        if (BinaryPrimitives.ReadUInt32LittleEndian(end) > Length)
        {
            throw new InvalidDataException("Its end is missing.");
        }
    }

    private void OpenZip(MemberChoice? choose)
    {
        var archive = new ZipArchive(_stored, ZipArchiveMode.Read, leaveOpen: true);
        if (archive.Entries.Any(entry => entry.FullName.StartsWith("xl/workbook.", StringComparison.Ordinal)))
        {
            // The workbook's reader unpacks it, and .NET ends each part at its stated size.
            long unpacked = archive.Entries.Sum(entry => Math.Clamp(entry.Length, 0, _maxBytes + 1));
            CheckSize(unpacked, _maxBytes, isUnpacked: true);
            return;
        }

        if (archive.GetEntry("content.xml") is not null)
        {
            throw Error("this is an OpenDocument spreadsheet. Save it as .xlsx, or save the sheet as CSV.");
        }

        ZipArchiveEntry[] files = [.. archive.Entries.Where(IsContent)];
        if (choose is not null && files.All(entry => entry.FullName.EndsWith(".npy", StringComparison.Ordinal)))
        {
            Member = choose(this, [.. files.Select(entry => entry.FullName[..^".npy".Length])]);
            files = Array.FindAll(files, entry => entry.FullName == $"{Member}.npy");
        }

        string names = UserText.List([.. files.Select(entry => UserText.Quote(entry.FullName))]);
        Unpack("zip", files is [ZipArchiveEntry only] ? only.Open : throw Error(
            $"this archive holds {UserText.Count(files.Length, "file")} ({names}). Unpack it, and name one of them."));

        // macOS adds a folder of its own to every archive.
        static bool IsContent(ZipArchiveEntry entry) =>
            entry.Name.Length > 0 && !entry.FullName.StartsWith("__MACOSX/", StringComparison.Ordinal);
    }

    /// <summary>A pipe can be read only once, and a table is read several times.</summary>
    private MemoryStream InMemory(Stream pipe)
    {
        var copy = new MemoryStream();
        Copy(pipe, copy, Math.Min(_maxBytes, InputLimits.InMemoryBytes));
        return copy;
    }

    private long Copy(Stream from, Stream to, long maxBytes)
    {
        byte[] block = new byte[BlockBytes];
        long total = 0;
        for (int count; (count = from.Read(block)) > 0;)
        {
            total += count;
            CheckSize(total, maxBytes, isUnpacked: Packing is not null);
            to.Write(block, 0, count);
        }

        return total;
    }

    private void CheckSize(long bytes, long maxBytes, bool isUnpacked = false)
    {
        if (bytes > maxBytes)
        {
            throw Error(
                $"{(isUnpacked ? "unpacked, " : "")}the file is larger than the limit of "
                + $"{maxBytes / InputLimits.Megabyte:N0} MB. Is it the right file?");
        }
    }
}
