using System.Text.RegularExpressions;
using D2DActors.Inputs.Cells;
using D2DActors.Inputs.Files;
using D2DActors.Inputs.Yaml;

namespace D2DActors.Inputs.Forms;

/// <summary>Reads lines such as "10:00:01 rx node=3 rssi=-62 snr=7", whatever separates the fields.</summary>
internal static partial class KeyValueLog
{
    /// <summary>The column for what a line holds beside its fields, so that <c>where</c> can match it.</summary>
    private const string RestColumn = "text";

    private const int LinesToScan = 1000;
    private const int LongestLine = 10_000;

    /// <summary>Null if the file is not such a log.</summary>
    public static RecordLog? TryOpen(TextFile file, TableOptions options)
    {
        IEnumerable<(Place Place, string Text)> lines = TextLines.Content(file, options);
        string[] top = [.. lines.Take(LinesToScan).Select(line => line.Text).TakeWhile(IsShort)];
        bool isLog = options.Names.Count > 0
            ? options.Names.Any(name => IsKey(name, top))
            : options.MinColumns == 0 && top.Count(IsOnlyFields) * 2 > top.Length;
        return isLog
            ? new RecordLog("key=value fields", lines.Select(line => Read(line.Place, line.Text, options)), options)
            : null;

        static bool IsShort(string line) => line.Length <= LongestLine;

        // "A= -70" needs no column, since it is also a label and a reading.
        static bool IsOnlyFields(string line) =>
            Rest(line).Length == 0 && !CellNumber.IsNumber(UserText.Words(line).LastOrDefault());
    }

    /// <summary>A table's title may hold rssi=-60 too, but then its header holds the name without a value.</summary>
    private static bool IsKey(string name, string[] lines)
    {
        string[] mentions = [.. lines.Where(line => UserText.AsKey(line).Contains(name, StringComparison.Ordinal))];
        int withNumber = mentions.Count(line => Field().Matches(line).Any(field =>
            RecordLog.Matches(field.Groups["key"].Value, name) && CellNumber.IsNumber(TextOf(field))));
        return withNumber * 2 > mentions.Length;
    }

    private static LogRecord Read(Place place, string line, TableOptions options)
    {
        List<(string, string)> fields = Rest(line) is { Length: > 0 } rest ? [(RestColumn, rest)] : [];
        foreach (Match field in Field().Matches(line))
        {
            (string key, string text) = (field.Groups["key"].Value, TextOf(field));
            if (field.Groups["decimals"].Success && options.Decimal != DecimalMark.Comma)
            {
                bool isWanted = options.Names.Count == 0 || options.Names.Any(name => RecordLog.Matches(key, name));
                text = options.Decimal is not null || !isWanted ? text.Split(',')[0] : throw place.Error(
                    $"the comma in {UserText.Quote(field.Value)} could be a decimal mark or could end the field. "
                    + "Say which with decimal: comma or decimal: point.");
            }

            fields.Add((key, text));
        }

        return new LogRecord(place, fields);
    }

    private static string TextOf(Match field) => field.Groups["value"].Value.Trim('"');

    private static string Rest(string line) => Field().Replace(line, "").Trim(' ', '\t', ',', ';', '|', '&');

    [GeneratedRegex("""
        (?<![\w.]) (?<key> (?>[\p{L}_][\w.-]*) (\(\w+\) | \[\w+\])? ) \s* =
        (
          (\s+ (?![\w.-]+=))?                                              # unless the value is empty
          (?<value>
            "[^"]*"
            | [-+\u2212]?\d+ (?<decimals> ,\d+) (\s?dBm?\b)? (?![\w=.])
            | [^\s,;|&)\]}]* (\s dBm? \b (?!\s*=))?
          )
        )
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Field();
}
