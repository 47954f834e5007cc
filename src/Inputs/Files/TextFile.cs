using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace D2DActors.Inputs.Files;

/// <summary>The one place where a user's file is decoded, whatever editor, logger or spreadsheet saved it.</summary>
internal sealed class TextFile
{
    private const int Windows1252 = 1252;

    private readonly InputFile _file;
    private readonly Encoding _encoding;

    public TextFile(InputFile file, Encoding? declared)
    {
        _file = file;
        if (FileSignatures.NotText(file.Start) is string format)
        {
            throw file.Error($"this is {format}.");
        }

        Encoding? known = Marked(file.Start) ?? declared ?? UnmarkedUtf16(file.Start);
        if (known is null && FileSignatures.IsBinary(file.Start))
        {
            throw file.Error(
                "this is a binary file, not text. Export it as text. "
                + "If it is a log that starts with stray bytes, set encoding: utf-8.");
        }

        IsEncodingAssumed = known is null && !IsUtf8(file.Rewind());
        _encoding = known ?? Encoding.UTF8;
        if (IsEncodingAssumed && !HasMoreLettersThanStrayBytes(Rewind()))
        {
            _encoding = CodePagesEncodingProvider.Instance.GetEncoding(Windows1252)!;
        }
    }

    /// <summary>As the user wrote it.</summary>
    public string Name => _file.Name;

    /// <summary>In bytes.</summary>
    public long Length => _file.Length;

    /// <summary>
    /// The file is not valid Unicode and names no code page, so it is read as UTF-8 with stray bytes, or else as
    /// Windows-1252. Numbers don't depend on that; names do.
    /// </summary>
    public bool IsEncodingAssumed { get; }

    public string EncodingName => _encoding.WebName;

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
    public TextReader Rewind() => new StreamReader(
        _file.Rewind(), _encoding, detectEncodingFromByteOrderMarks: false, InputFile.BlockBytes, leaveOpen: true);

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

        int characters = start.Length / 2;
        int most = characters / 2, fewPercent = characters / 20;
        return zeros[1] > most && zeros[0] <= fewPercent ? Encoding.Unicode
            : zeros[0] > most && zeros[1] <= fewPercent ? Encoding.BigEndianUnicode
            : null;
    }

    /// <summary>Text in a code page seldom forms valid UTF-8 letters by chance.</summary>
    private static bool HasMoreLettersThanStrayBytes(TextReader utf8)
    {
        long letters = 0, strayBytes = 0;
        for (int character; (character = utf8.Read()) >= 0;)
        {
            strayBytes += character == Rune.ReplacementChar.Value ? 1 : 0;
            letters += character == Rune.ReplacementChar.Value || char.IsAscii((char)character) ? 0 : 1;
        }

        return letters > 2 * strayBytes;
    }

    private static bool IsUtf8(Stream stream)
    {
        byte[] block = new byte[InputFile.BlockBytes];
        char[] decoded = new char[block.Length];

        // A block may end inside a character, whose first bytes are then kept for the next block.
        int kept = 0;
        for (int count; (count = stream.Read(block, kept, block.Length - kept)) > 0;)
        {
            Span<byte> bytes = block.AsSpan(0, kept + count);
            OperationStatus status =
                Utf8.ToUtf16(bytes, decoded, out int used, out _, replaceInvalidSequences: false, isFinalBlock: false);
            if (status == OperationStatus.InvalidData)
            {
                return false;
            }

            bytes[used..].CopyTo(block);
            kept = bytes.Length - used;
        }

        return kept == 0;
    }
}
