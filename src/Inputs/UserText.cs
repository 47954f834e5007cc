namespace D2DActors.Inputs;

/// <summary>
/// Text that people typed: without its invisible padding for reading, short and printable for messages.
/// </summary>
internal static class UserText
{
    public const int ShownCharacters = 60;

    private const int ShownItems = 24;

    /// <summary>
    /// White space, and what editors leave behind: a stray byte-order mark, a zero-width space, DOS's end of file.
    /// </summary>
    public static bool IsPadding(char character) =>
        char.IsWhiteSpace(character) || character is '\uFEFF' or '\u200B' or '\u001A';

    public static ReadOnlySpan<char> Trim(ReadOnlySpan<char> text)
    {
        int start = 0, end = text.Length;
        while (start < end && IsPadding(text[start]))
        {
            start++;
        }

        while (end > start && IsPadding(text[end - 1]))
        {
            end--;
        }

        return text[start..end];
    }

    /// <summary>A key or a word from a fixed list, so that "Report cost" and "report-cost" are report_cost.</summary>
    public static string AsKey(string text) => string.Join('_', Words(text)).Replace('-', '_').ToLowerInvariant();

    /// <summary>The parts between white space of any kind.</summary>
    public static string[] Words(ReadOnlySpan<char> text) =>
        Trim(text).ToString().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    public static string Quote(ReadOnlySpan<char> text)
    {
        string shown = text.Length > ShownCharacters ? $"{text[..ShownCharacters]}…" : text.ToString();
        return $"'{Printable(shown)}'";
    }

    public static string Printable(string text) =>
        string.Concat(text.Select(character => char.IsControl(character) ? ' ' : character));

    public static string Count(long count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";

    public static string List(IReadOnlyCollection<string> items) =>
        string.Join(", ", items.Take(ShownItems))
            + (items.Count > ShownItems ? $" and {items.Count - ShownItems} more" : "");

    /// <summary>All items, as in "a, b and c".</summary>
    public static string Listed(IEnumerable<string> items, string lastWord = "and") => items.ToArray() switch
    {
        [.. { Length: > 0 } others, string last] => $"{string.Join(", ", others)} {lastWord} {last}",
        var few => string.Concat(few),
    };
}
