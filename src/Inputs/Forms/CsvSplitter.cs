using System.Text;
using System.Text.RegularExpressions;
using CsvHelper;
using D2DActors.Inputs.Cells;

namespace D2DActors.Inputs.Forms;

/// <summary>
/// Splits rows at one character, with CsvHelper for the quotes. The library is handed one row at a time, so that
/// comments, line numbers and limits are the same as for logs that it cannot read.
/// </summary>
internal sealed partial class CsvSplitter(char delimiter, TextLines lines)
{
    private readonly CsvReaderOptions _options =
        new() { Separator = delimiter, HasHeader = false, TrimWhitespace = true };

    /// <summary>Takes further lines while a quoted cell is open. False if it is still open after so many.</summary>
    public bool TrySplit(ReadOnlySpan<char> line, Row row, int maxLines)
    {
        // Most lines have no quote, and a long trace is read much faster without a string for each cell.
        if (!line.Contains('"'))
        {
            foreach (Range cell in line.Split(delimiter))
            {
                row.Add(line[cell]);
            }

            return true;
        }

        string text = WidePaddingBeforeQuote().Replace(line.ToString(), " ");
        for (int count = 1; !TrySplitQuoted(text, row); count++)
        {
            if (count == maxLines || text.Length > InputLimits.LineCharacters || !lines.TryRead(out line))
            {
                return false;
            }

            text = $"{text}\n{line}";
        }

        return true;
    }

    private bool TrySplitQuoted(string text, Row row)
    {
        // An open quote takes in the line that is added here, which is otherwise a second row.
        using var reader = CsvReader.FromText($"{text}\nend", _options);
        reader.Read();
        row.Clear();
        for (int column = 0; column < reader.FieldCount; column++)
        {
            // A cell such as "-70"5 is kept as it stands, and must not become -705.
            ReadOnlySpan<char> raw = UserText.Trim(Encoding.UTF8.GetString(reader.GetRawSpan(column)));
            bool isQuoted = raw is ['"', .., '"'];
            if (!isQuoted && raw.Contains('\n'))
            {
                return false;
            }

            row.Add(isQuoted ? reader.GetString(column) : raw);
        }

        return reader.Read();
    }

    /// <summary>The library knows only ASCII padding, so a quote after a byte-order mark would open no cell.</summary>
    [GeneratedRegex("[\\p{Zs}\uFEFF\u200B-[ ]](?=\")")]
    private static partial Regex WidePaddingBeforeQuote();
}
