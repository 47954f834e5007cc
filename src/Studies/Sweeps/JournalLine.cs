using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using D2DActors.Reports.Results;

namespace D2DActors.Studies.Sweeps;

/// <summary>
/// A line of the journal: a checksum, a space and JSON. A changed digit would still be JSON, and a wrong number in a
/// paper.
/// </summary>
internal static class JournalLine
{
    private const int ChecksumLength = 16;

    private static readonly JsonSerializerOptions Options = new(SummaryJson.Options)
    {
        WriteIndented = false,
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
    };

    /// <summary>Ends with a line feed.</summary>
    public static byte[] Write<T>(T content)
    {
        byte[] json = JsonSerializer.SerializeToUtf8Bytes(content, Options);
        return [.. Checksum(json), (byte)' ', .. json, (byte)'\n'];
    }

    /// <summary>Null if the line is damaged.</summary>
    public static T? Read<T>(ReadOnlySpan<byte> line)
        where T : class
    {
        ReadOnlySpan<byte> json = line.Length > ChecksumLength ? line[(ChecksumLength + 1)..].TrimEnd("\r\n"u8) : [];
        try
        {
            return line.StartsWith(Checksum(json)) ? JsonSerializer.Deserialize<T>(json, Options) : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    /// <summary>The whole lines from the stream's start, each with its line feed.</summary>
    public static IEnumerable<byte[]> Split(Stream stream)
    {
        List<byte> line = [];
        byte[] buffer = new byte[1 << 16];
        for (int count; (count = stream.Read(buffer)) > 0;)
        {
            int start = 0;
            for (int end; (end = Array.IndexOf(buffer, (byte)'\n', start, count - start)) >= 0; start = end + 1)
            {
                yield return [.. line, .. buffer.AsSpan(start..(end + 1))];
                line.Clear();
            }

            line.AddRange(buffer.AsSpan(start..count));
        }
    }

    private static byte[] Checksum(ReadOnlySpan<byte> json) =>
        Encoding.ASCII.GetBytes(Convert.ToHexStringLower(SHA256.HashData(json), 0, ChecksumLength / 2));
}
