using D2DActors.Inputs.Cells;
using D2DActors.Inputs.Detection;

namespace D2DActors.Inputs.Traces;

/// <summary>Notices a matrix of the gains between all pairs that is given as a trace.</summary>
internal static class MatrixSign
{
    private const int LeastSize = 3;

    /// <summary>Null unless the table is square, and its diagonal leads in over two thirds of the rows.</summary>
    public static string? Warning(TableLayout layout, TraceUnit unit)
    {
        int size = layout.Rows.Length;
        int[] columns = layout.Preview.NumberColumns();

        // A first column may number the rows.
        if (size < LeastSize || columns.Length - size is not (0 or 1))
        {
            return null;
        }

        bool IsLedByDiagonal(PreviewRow row, int index)
        {
            double?[] readings = [.. columns[^size..]
                .Select(column => (unit.IsLoss ? -1 : 1) * CellNumber.Parse(row.Cell(column))?.Value)];
            return readings[index] is double own && readings.Count(reading => reading >= own) == 1;
        }

        return 3 * layout.Rows.Where(IsLedByDiagonal).Count() > 2 * size
            ? $"{layout.FileName} is square and its diagonal dominates, as in a matrix of the gains between {size} "
                + $"pairs, but a trace reads it as {size} slots. Give such a matrix in place of direct, as "
                + $"gains: {{ file: {layout.FileName}, rows: receivers, unit: {(unit.IsLinear ? "linear" : "dB")} }}, "
                + "or with rows: senders."
            : null;
    }
}
