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

/// <summary>The result of a study, as it is shown when the study ends.</summary>
internal interface IShownResult
{
    /// <summary>What to check before trusting it.</summary>
    IEnumerable<string> Warnings { get; }

    void WriteText(ITextPage page);

    void WriteJson(TextWriter writer);
}
