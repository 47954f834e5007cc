using D2DActors.Inputs.Files;

namespace D2DActors.Inputs.Tables;

/// <summary>A table's rows and comment lines in turn, without its blank lines.</summary>
internal sealed class RowReader
{
    private const int MaxLinesInRow = 100;

    private readonly LineReader _lines;

    public RowReader(TextFile file, Delimiter delimiter, long skip)
    {
        (_lines, Row) = (new LineReader(file), new Row(delimiter));
        while (_lines.Place.Line < skip && _lines.TryRead(out _))
        {
        }
    }

    /// <summary>For a comment, the cells after its marker, since many tools write their header as one.</summary>
    public Row Row { get; }

    public bool IsComment { get; private set; }

    /// <summary>The row's first line.</summary>
    public Place Place { get; private set; }

    public bool Read()
    {
        while (_lines.TryRead(out ReadOnlySpan<char> line))
        {
            ReadOnlySpan<char> trimmed = UserText.Trim(line);
            if (trimmed.IsEmpty)
            {
                continue;
            }

            (Place, IsComment) = (_lines.Place, StartsComment(trimmed));
            if (!Row.TrySplit(IsComment ? trimmed.TrimStart("#%/") : line) && !IsComment)
            {
                ReadOn(line.ToString());
            }

            return true;
        }

        return false;
    }

    /// <summary>A spreadsheet's #N/A or #DIV/0! is a cell, and must not vanish as a comment.</summary>
    private static bool StartsComment(ReadOnlySpan<char> line) => line switch
    {
        ['%', ..] or ['/', '/', ..] => true,
        ['#', .. var rest] => (rest.IndexOfAny(",;\t| ") is >= 0 and int end ? rest[..end] : rest) is not ("N/A" or "NV" or [>= 'A' and <= 'Z', .., '!' or '?']),
        _ => false,
    };

    private void ReadOn(string text)
    {
        for (int count = 1; count < MaxLinesInRow && _lines.TryRead(out ReadOnlySpan<char> line); count++)
        {
            text = $"{text}\n{line}";
            if (Row.TrySplit(text))
            {
                return;
            }
        }

        throw Place.Error($"a quote opens here and is not closed. Close it, or set skip: {Place.Line} if the line is a title.");
    }
}
