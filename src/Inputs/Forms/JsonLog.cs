using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using D2DActors.Inputs.Files;

namespace D2DActors.Inputs.Forms;

/// <summary>Reads JSON: one object to a line, or one document that holds a list.</summary>
internal static partial class JsonLog
{
    private const int LinesToScan = 20;

    private static readonly JsonDocumentOptions Lenient =
        new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };

    /// <summary>Null if the file is not JSON.</summary>
    public static RecordLog? TryOpen(TextFile file, TableOptions options)
    {
        IEnumerable<(Place Place, string Text)> lines = TextLines.Content(file, options);
        (Place Place, string Text)[] top = [.. lines.Take(LinesToScan)];

        // Columns that are chosen by number count the cells of text such as "rssi": -70, "snr": 7.
        if (top.Length == 0 || (options.MinColumns > 0 && top.Any(line => HasSpacedColon(line.Text))))
        {
            return null;
        }

        var flattener = new JsonFlattener(options);
        if (TryReadDocument(file, top, lines) is JsonElement root)
        {
            IEnumerable<JsonElement> items = JsonFlattener.IsListOfRecords(root) ? root.EnumerateArray() : [root];
            return new RecordLog("JSON", items.SelectMany(item => flattener.Flatten(item, top[0].Place)), options);
        }

        return top.Count(line => ObjectStart().IsMatch(line.Text)) * 2 > top.Length
            ? new RecordLog("JSON lines", lines.SelectMany(line => ReadLine(line.Place, line.Text, flattener)), options)
            : null;

        static bool HasSpacedColon(string line) => line.Contains("\": ", StringComparison.Ordinal);
    }

    private static JsonElement? TryReadDocument(
        TextFile file, (Place Place, string Text)[] top, IEnumerable<(Place Place, string Text)> lines)
    {
        bool isOneOfMany = top.Length > 1 && TryParse(top[0].Text, out _) is not null;
        if (!DocumentStart().IsMatch(top[0].Text) || isOneOfMany || file.Length > InputLimits.InMemoryBytes)
        {
            return null;
        }

        JsonElement? root = TryParse(string.Join('\n', lines.Select(line => line.Text)), out string? fault);
        return root is null && top[0].Text is "{" or "[" ? throw new Place(file.Name).Error(fault!) : root;
    }

    private static IEnumerable<LogRecord> ReadLine(Place place, string line, JsonFlattener flattener) =>
        TryParse(line.TrimEnd(','), out string? fault) is JsonElement record
            ? flattener.Flatten(record, place)
            : [new LogRecord(place, [], fault)];

    private static JsonElement? TryParse(string text, out string? fault)
    {
        try
        {
            // Python writes NaN and -Infinity, which JSON has no words for.
            fault = null;
            bool mayHaveWords = text.Contains("NaN", StringComparison.Ordinal)
                || text.Contains("Infinity", StringComparison.Ordinal);
            text = mayHaveWords ? StringOrWord().Replace(text, Quoted) : text;
            return JsonElement.Parse(Encoding.UTF8.GetBytes(text), Lenient);
        }
        catch (JsonException error)
        {
            fault = $"this is not valid JSON ({UserText.Printable(error.Message.Split(". ")[0])}). Correct it.";
            return null;
        }

        static string Quoted(Match match) => match.Value[0] == '"' ? match.Value : $"\"{match.Value}\"";
    }

    [GeneratedRegex("""^\{\s*" """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex ObjectStart();

    /// <summary>Not the time stamp of a line such as "[12:00] -70".</summary>
    [GeneratedRegex("""^( \{ \s* (" | $) | \[ \s* ([\[{] | [-\w.]+ \s* , | $) )""", RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex DocumentStart();

    [GeneratedRegex(""" "(?>[^"\\]+|\\.)*" | NaN | -?Infinity """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex StringOrWord();
}
