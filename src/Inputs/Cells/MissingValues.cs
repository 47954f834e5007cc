namespace D2DActors.Inputs.Cells;

/// <summary>What stands for no reading: an empty cell, the usual spellings, and the user's own markers.</summary>
internal sealed class MissingValues(double[] numbers, string[] words)
{
    /// <summary>
    /// These are also ordinary text, as in a column of notes, so they are no sign of a column of numbers.
    /// </summary>
    private static readonly string[] OtherSpellings =
    [
        "N/A", "#N/A", "#NV", "n.a.", "<NA>", "null", "none", "nil", "undefined", "missing", @"\N", "?", ".", "--", "---",
        "nan(ind)", "-nan(ind)", "1.#QNAN", "-1.#IND",
    ];

    private readonly string[] _inPlaceOfNumber = ["-", "\u2212", "\u2013", "\u2014", "NaN", "-NaN", "NA", .. words];

    public bool Contains(double value) => Array.IndexOf(numbers, value) >= 0;

    public bool Contains(ReadOnlySpan<char> cell) => cell.IsEmpty || ReplacesNumber(cell) || IsIn(OtherSpellings, cell);

    /// <summary>Whether the cell is a marker that is written only where a number would be.</summary>
    public bool ReplacesNumber(ReadOnlySpan<char> cell) => IsIn(_inPlaceOfNumber, cell);

    private static bool IsIn(string[] words, ReadOnlySpan<char> cell)
    {
        foreach (string word in words)
        {
            if (cell.Equals(word, StringComparison.OrdinalIgnoreCase))
            {
                return true;
            }
        }

        return false;
    }
}
