using D2DActors.Inputs.Files;

namespace D2DActors.Inputs.Tables;

/// <summary>The top of a table as one delimiter splits it: the evidence from which its layout is worked out.</summary>
internal sealed class Preview
{
    private const int MaxRows = 1000;
    private const int MaxCells = 200_000;

    public Preview(TextFile file, Delimiter delimiter, TableOptions options)
    {
        Delimiter = delimiter;
        var reader = new RowReader(file, delimiter, options.Skip);
        try
        {
            for (int cells = 0; Rows.Count < MaxRows && cells < MaxCells && reader.Read();)
            {
                if (reader.IsComment ? Comments.Count < MaxRows && reader.Row.Count < MaxRows : reader.Row.UsedCount > 0)
                {
                    (reader.IsComment ? Comments : Rows).Add(new PreviewRow(reader.Place, reader.Row.ToArray(), options.Missing));
                    cells += reader.IsComment ? 0 : reader.Row.Count;
                }
            }
        }
        catch (BadInputException error)
        {
            // Another delimiter may make sense of the line. If this one is chosen, reading meets the error again.
            Error = error;
        }

        DataRows = [.. Rows.Where(row => row.HasReading && (row.Count > 1 || delimiter == Delimiter.None))];
        DataRows = DataRows.Count > 0 || options.Delimiter is null ? DataRows : [.. Rows.Where(row => row.HasReading)];

        // On a tie the later rows win, since titles come first.
        Width = DataRows.Reverse().CountBy(row => row.Count).OrderByDescending(width => width.Value).FirstOrDefault().Key;
    }

    public Delimiter Delimiter { get; }

    public List<PreviewRow> Rows { get; } = [];

    public List<PreviewRow> Comments { get; } = [];

    /// <summary>The rows that the delimiter splits and that hold a reading.</summary>
    public IReadOnlyList<PreviewRow> DataRows { get; }

    /// <summary>The usual number of cells in <see cref="DataRows"/>; 0 without any.</summary>
    public int Width { get; }

    /// <summary>What cut the preview short, if anything did.</summary>
    public BadInputException? Error { get; }

    /// <summary>The columns that hold readings at least as often as text.</summary>
    public int[] NumberColumns()
    {
        PreviewRow[] rows = [.. DataRows.Where(row => row.Count == Width)];
        return [.. Enumerable.Range(0, Width).Where(column =>
            rows.Count(row => row.IsReading(column)) is > 0 and int readings && readings >= rows.Count(row => row.Kind(column) == CellKind.Text))];
    }

    /// <summary>The row or comment just above the given row.</summary>
    public PreviewRow? Above(PreviewRow row) => Rows.Concat(Comments).Where(other => other.Line < row.Line).MaxBy(other => other.Line);
}

internal sealed class PreviewRow(Place place, string[] cells, MissingValues missing)
{
    private readonly CellKind[] _kinds = Array.ConvertAll(cells, cell =>
        cell.Length == 0 ? CellKind.Empty : CellNumber.Parse(cell) is not null ? CellKind.Number : missing.Contains(cell) ? CellKind.Missing : CellKind.Text);

    public Place Place => place;

    public long Line => place.Line;

    public string[] Cells => cells;

    public int Count => cells.Length;

    public int UsedCount => Array.FindLastIndex(_kinds, kind => kind != CellKind.Empty) + 1;

    public bool HasReading => Has(CellKind.Number) || Has(CellKind.Missing);

    public IEnumerable<string> Texts => cells.Where((_, column) => _kinds[column] == CellKind.Text);

    public bool Has(CellKind kind) => _kinds.Contains(kind);

    public CellKind Kind(int column) => column < _kinds.Length ? _kinds[column] : CellKind.Empty;

    /// <summary>A number, or a marker in place of one.</summary>
    public bool IsReading(int column) => Kind(column) is CellKind.Number or CellKind.Missing;

    public int CountNames(IReadOnlyCollection<string> names) => names.Count == 0 ? 0 : cells.Select(UserText.AsKey).Intersect(names).Count();
}

internal enum CellKind
{
    Empty,
    Missing,
    Number,
    Text,
}
