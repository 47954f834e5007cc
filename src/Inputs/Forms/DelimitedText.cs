using D2DActors.Inputs.Cells;
using D2DActors.Inputs.Files;

namespace D2DActors.Inputs.Forms;

/// <summary>Text with one row to a line, as one delimiter splits it.</summary>
internal sealed class DelimitedText(TextFile file, Delimiter delimiter, TableOptions options) : TableForm
{
    private const int MaxLinesInRow = 100;

    public override string Description =>
        delimiter == Forms.Delimiter.None ? "one column" : $"delimiter {UserText.AsKey($"{delimiter}")}";

    public override Delimiter? Delimiter => delimiter;

    /// <summary>The one character between cells; null where padding separates them, so no cell can be empty.</summary>
    public static char? SignOf(Delimiter? delimiter) => delimiter switch
    {
        Forms.Delimiter.Comma => ',',
        Forms.Delimiter.Semicolon => ';',
        Forms.Delimiter.Tab => '\t',
        Forms.Delimiter.Pipe => '|',
        _ => null,
    };

    public override IEnumerable<TableLine> Lines(long skip)
    {
        var lines = new TextLines(file, options, skip);
        var row = new Row();
        CsvSplitter? csv = SignOf(delimiter) is char sign ? new CsvSplitter(sign, lines) : null;
        while (lines.TryReadFilled(out ReadOnlySpan<char> text))
        {
            var line = new TableLine(lines.Place, row, TextLines.IsComment(text));
            text = line.IsComment ? UserText.Trim(text).TrimStart(TextLines.CommentMarkers) : text;
            row.Clear();
            if (csv is null)
            {
                LogSplitter.Split(text, delimiter, row);
            }
            else if (!csv.TrySplit(text, row, MaxLinesOf(line)) && !line.IsComment)
            {
                line = line with
                {
                    Fault = "a quote opens here and is not closed. "
                        + $"Close it, or set skip: {line.Place.Line} if the line is a title.",
                };
            }

            yield return line;
        }
    }

    /// <summary>In a damaged file, a stray quote must not take the good rows below it into its cell.</summary>
    private int MaxLinesOf(TableLine line) => line.IsComment || options.BadRows == BadRows.Skip ? 1 : MaxLinesInRow;
}
