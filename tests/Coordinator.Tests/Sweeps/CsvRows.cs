using System.Globalization;
using System.Text.RegularExpressions;

namespace D2DActors.Coordinator.Tests.Sweeps;

/// <summary>Reads CSV by RFC 4180, without the library that wrote it.</summary>
internal static partial class CsvRows
{
    public static Dictionary<string, string>[] Parse(string text)
    {
        string[][] lines =
            [.. text.TrimEnd('\n').Split('\n').Select(line => Field().Matches(line).Select(Unquote).ToArray())];
        Assert.All(lines, line => Assert.Equal(lines[0].Length, line.Length));
        return [.. lines.Skip(1).Select(line => lines[0].Zip(line).ToDictionary())];
    }

    public static double Number(this Dictionary<string, string> row, string column) =>
        double.Parse(row[column], CultureInfo.InvariantCulture);

    private static string Unquote(Match field) =>
        field.Groups[1].Value is ['"', .. string inner, '"']
            ? inner.Replace("\"\"", "\"", StringComparison.Ordinal)
            : field.Groups[1].Value;

    [GeneratedRegex("""(?:^|,)("(?:[^"]|"")*"|[^,]*)""")]
    private static partial Regex Field();
}
