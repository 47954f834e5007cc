using D2DActors.Model.Scenarios;

namespace D2DActors.Inputs.Matrices;

/// <summary>
/// Which of an array's dimensions are slots, sub-channels and pairs. A table of 1,000 × 100 could hold 10 matrices or
/// 1,000, so whatever is not square needs the key <c>shape</c>.
/// </summary>
internal static class MatrixShape
{
    public static (int Subchannels, int Size) Of(NumberArray array, MatrixSpec spec)
    {
        var place = new Place(spec.File.Name);
        if (array.Values is [])
        {
            throw place.Error("there are no gains in it. Is it the right file?");
        }

        if (spec.Shape is int[] given && !Fits(given, array))
        {
            spec.Refuse(
                ["shape"],
                $"does not fit {spec.File.Name}, which is {array.ShapeText}. It must count every value, "
                    + "and a row must hold one row of a matrix, one matrix, or one slot.");
        }

        int[] shape = spec.Shape ?? array.Shape;
        if (shape.Length is < 2 or > 4 || shape[^1] != shape[^2])
        {
            throw place.Error($"the gains are {array.ShapeText}, which is not square. {Advice(array)}");
        }

        int subchannels = shape.Length == 4 ? shape[1] : 1;
        return Limits.Subchannels.Contains(subchannels) ? (subchannels, shape[^1]) : throw place.Error(
            $"the gains are {array.ShapeText}, with {subchannels:N0} sub-channels, which must be "
            + $"{Limits.Subchannels}. {Forms(array)}");
    }

    public static IEnumerable<string> Warnings(NumberArray array, MatrixSpec spec) =>
        array is { IsFromMatlab: true, Shape: [int first, _, .., > 1 and int last] } && first == last
        && spec.Shape is null
            ? [
                $"{spec.File.Name} is {array.ShapeText}, and was read with the slots last, so that H(:, :, 1) is a "
                    + $"matrix. If so, shape: [{string.Join(", ", array.Shape)}] confirms it. If not, use permute.",
            ]
            : [];

    private static bool Fits(int[] shape, NumberArray array)
    {
        double CountFrom(int axis) => shape[axis..].Aggregate(1.0, (product, size) => product * size);
        bool rowsFit = array.Shape.Length > 2
            ? array.Shape.AsSpan(^2..).SequenceEqual(shape.AsSpan(^2..))
            : Enumerable.Range(0, shape.Length + 1).Any(axis => CountFrom(axis) == array.Shape.LastOrDefault(1));
        return rowsFit && CountFrom(0) == array.Values.Length;
    }

    private static string Advice(NumberArray array)
    {
        if (array is not { Shape: [int rows, int columns], IsFromMatlab: false })
        {
            return Forms(array);
        }

        (int side, bool isTable) = ((int)Math.Sqrt(columns), array.Lines is not null);
        string?[] fixes =
        [
            "A matrix has a row and a column for each pair.",
            isTable && columns == rows + 1 ? "If the first column numbers the rows, set row_labels: true." : null,
            isTable && rows == columns + 1 ? "If the first row numbers the columns, set header: true." : null,
            columns > 1 && rows % columns == 0
                ? $"For matrices one below the other, set shape: [{rows / columns}, {columns}, {columns}]."
                : null,
            columns > 1 && side * side == columns ? $"For a matrix in each row, set shape: [{rows}, {side}, {side}]."
                : null,
        ];
        return string.Join(' ', fixes.OfType<string>());
    }

    private static string Forms(NumberArray array) => array.IsFromMatlab
        ? "From MATLAB they must be N × N, N × N × T or N × N × K × T, for N pairs, K sub-channels and T slots. "
            + "Reorder them with permute."
        : "They must be N × N, T × N × N or T × K × N × N, for T slots, K sub-channels and N pairs. "
            + "If the slots come last, save numpy.moveaxis(h, -1, 0).";
}
