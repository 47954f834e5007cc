using D2DActors.Inputs.Cells;

namespace D2DActors.Inputs.Detection;

/// <summary>A row of a <see cref="Preview"/>, with what kind of value each cell holds.</summary>
internal sealed class PreviewRow(Place place, string[] cells, MissingValues missing)
{
    private readonly CellKind[] _kinds = Array.ConvertAll(cells, cell => cell switch
    {
        "" => CellKind.Empty,
        _ when CellNumber.IsNumber(cell) => CellKind.Number,
        _ when missing.ReplacesNumber(cell) => CellKind.Missing,
        _ => CellKind.Text,
    });

    public Place Place => place;

    public long Line => place.Line;

    public string[] Cells => cells;

    public int Count => cells.Length;

    public int UsedCount => Array.FindLastIndex(_kinds, kind => kind != CellKind.Empty) + 1;

    public bool HasReading => Has(CellKind.Number) || Has(CellKind.Missing);

    public IEnumerable<string> Texts => cells.Where((_, column) => _kinds[column] == CellKind.Text);

    public bool HasCommaInText => Texts.Any(text => text.Contains(',', StringComparison.Ordinal));

    public bool Has(CellKind kind) => _kinds.Contains(kind);

    /// <summary>Empty beyond the row's end.</summary>
    public string Cell(int column) => column < cells.Length ? cells[column] : "";

    public CellKind Kind(int column) => column < _kinds.Length ? _kinds[column] : CellKind.Empty;

    /// <summary>A number, or a marker in place of one.</summary>
    public bool IsReading(int column) => Kind(column) is CellKind.Number or CellKind.Missing;

    public int CountNames(IReadOnlyCollection<string> names) =>
        names.Count == 0 ? 0 : cells.Select(UserText.AsKey).Intersect(names).Count();
}

internal enum CellKind
{
    Empty,
    Missing,
    Number,
    Text,
}
