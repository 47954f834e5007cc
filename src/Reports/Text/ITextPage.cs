namespace D2DActors.Reports.Text;

/// <summary>Where a result is written as plain text, such as a terminal.</summary>
internal interface ITextPage
{
    void WriteLine(string text = "");

    /// <summary>Writes rows in aligned columns. A header is just the first row.</summary>
    /// <param name="rows">They may differ in length.</param>
    /// <param name="alignment">'l' or 'r' for each column. The last letter also serves the columns after it.</param>
    void WriteTable(IEnumerable<IReadOnlyList<string>> rows, string alignment = "lr");
}

internal static class TextPages
{
    private const int TerminalColumns = 100;

    /// <summary>Writes a paragraph in lines that fit a terminal.</summary>
    /// <param name="indent">Of every line but the first.</param>
    public static void WriteWrapped(this ITextPage page, string text, string indent = "")
    {
        string[] words = text.Split(' ');
        string line = words[0];
        foreach (string word in words.Skip(1))
        {
            if (line.Length + 1 + word.Length > TerminalColumns)
            {
                page.WriteLine(line);
                line = indent + word;
            }
            else
            {
                line += " " + word;
            }
        }

        page.WriteLine(line);
    }
}

/// <summary>The result of a study, as it is shown when the study ends.</summary>
internal interface IShownResult
{
    /// <summary>What to check before trusting it.</summary>
    IEnumerable<string> Warnings { get; }

    void WriteText(ITextPage page);

    void WriteJson(TextWriter writer);
}
