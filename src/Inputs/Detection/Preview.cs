using D2DActors.Inputs.Forms;

namespace D2DActors.Inputs.Detection;

/// <summary>The first rows of a table in one form, from which its delimiter and header are worked out.</summary>
internal sealed class Preview
{
    private const int MaxRows = 1000;
    private const int MaxCells = 200_000;
    private const int MaxCharacters = 8 << 20;

    public Preview(TableForm form, TableOptions options)
    {
        Form = form;
        try
        {
            Error = ReadRows(options);
        }
        catch (BadInputException error)
        {
            Error = error;
        }

        PreviewRow[] withReadings = [.. Rows.Where(row => row.HasReading)];
        PreviewRow[] split = [.. withReadings.Where(row => row.Count > 1 || Delimiter == Forms.Delimiter.None)];
        bool isCandidate = Delimiter is not null && options.Delimiter is null;
        DataRows = split.Length > 0 || isCandidate ? split : withReadings;

        // On a tie the later rows win, since titles come first.
        Width =
            DataRows.Reverse().CountBy(row => row.Count).OrderByDescending(width => width.Value).FirstOrDefault().Key;
    }

    public TableForm Form { get; }

    public Delimiter? Delimiter => Form.Delimiter;

    public List<PreviewRow> Rows { get; } = [];

    public List<PreviewRow> Comments { get; } = [];

    public IEnumerable<PreviewRow> RowsAndComments => Rows.Concat(Comments);

    /// <summary>The rows that the delimiter splits and that hold a reading.</summary>
    public IReadOnlyList<PreviewRow> DataRows { get; }

    /// <summary>The usual number of cells in <see cref="DataRows"/>; 0 without any.</summary>
    public int Width { get; }

    /// <summary>
    /// What cut the preview short, if anything did. Another delimiter may make sense of that line, and if this one is
    /// chosen, reading meets the error again.
    /// </summary>
    public BadInputException? Error { get; }

    /// <summary>The columns that hold readings at least as often as text.</summary>
    public int[] NumberColumns()
    {
        PreviewRow[] rows = [.. DataRows.Where(row => row.Count == Width)];
        return [.. Enumerable.Range(0, Width).Where(HoldsNumbers)];

        bool HoldsNumbers(int column)
        {
            int readings = rows.Count(row => row.IsReading(column));
            return readings > 0 && readings >= rows.Count(row => row.Kind(column) == CellKind.Text);
        }
    }

    /// <summary>The row or comment just above the given row.</summary>
    public PreviewRow? Above(PreviewRow row) =>
        RowsAndComments.Where(other => other.Line < row.Line).MaxBy(other => other.Line);

    /// <summary>The row that starts on this line.</summary>
    public PreviewRow? On(long? line) => Rows.Find(row => row.Line == line);

    private BadInputException? ReadRows(TableOptions options)
    {
        long cells = 0, characters = 0;
        foreach (TableLine line in Form.Lines(options.Skip))
        {
            if (line.Fault is not null && options.BadRows == BadRows.Refuse)
            {
                return line.Place.Error(line.Fault + TableLine.SkipAdvice);
            }

            if (line.IsComment && Comments.Count < MaxRows && line.Row.Count < MaxRows)
            {
                Comments.Add(new PreviewRow(line.Place, line.Row.ToArray(), options.Missing));
            }
            else if (!line.IsComment && line.Fault is null && line.Row.UsedCount > 0)
            {
                Rows.Add(new PreviewRow(line.Place, line.Row.ToArray(), options.Missing));
                cells += line.Row.Count;
                characters += Rows[^1].Cells.Sum(cell => cell.Length);
            }

            if (Rows.Count == MaxRows || cells >= MaxCells || characters >= MaxCharacters)
            {
                break;
            }
        }

        return null;
    }
}
