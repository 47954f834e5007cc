using D2DActors.Inputs.Files;
using D2DActors.Inputs.Forms;

namespace D2DActors.Inputs.Matrices;

/// <summary>The numbers of a file, whatever its format, before they are taken as gains.</summary>
/// <param name="Values">The last index runs fastest. Of complex values, their magnitudes.</param>
/// <param name="Description">How the file was read, for <c>d2d check</c>.</param>
internal sealed record NumberArray(int[] Shape, double[] Values, string Description)
{
    public bool IsComplex { get; init; }

    /// <summary>MATLAB or Octave wrote it, so its user sees the matrices in the first two dimensions.</summary>
    public bool IsFromMatlab { get; init; }

    /// <summary>The line of each row of a table; null for an array.</summary>
    public IReadOnlyList<long>? Lines { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Such as "100 × 4 × 4", in the order in which the file's own tool shows it.</summary>
    public string ShapeText => Shape is [] ? "one number" : string.Join(" × ", AsSeen(Shape));

    public static NumberArray OfNumPy(InputFile file)
    {
        var header = new NumPyHeader(file);
        Stream stream = header.OpenValues();
        double[] values = new double[header.Count];
        byte[] block = new byte[InputFile.BlockBytes];
        for (int next = 0; next < values.Length;)
        {
            int bytes = Math.Min(block.Length / header.ItemBytes, values.Length - next) * header.ItemBytes;
            stream.ReadExactly(block, 0, bytes);
            for (int at = 0; at < bytes; at += header.ItemBytes, next++)
            {
                int index = header.IsByColumn ? FromFortran(next, header.Shape) : next;
                values[index] = header.ValueOf(block.AsSpan(at, header.ItemBytes));
            }
        }

        string description = file.Member is string name ? $"NumPy array {UserText.Quote(name)}" : "NumPy array";
        return new NumberArray(header.Shape, values, description) { IsComplex = header.IsComplex };
    }

    /// <summary>Where a value is, as its user would look it up.</summary>
    public (Place Place, string Position) Locate(string fileName, int index)
    {
        int[] indices = new int[Shape.Length];
        for (int axis = Shape.Length - 1; axis >= 0; axis--)
        {
            (index, indices[axis]) = Math.DivRem(index, Shape[axis]);
        }

        return Lines is not null ? (new Place(fileName, Lines[indices[0]]), $"gain {indices[1] + 1} of this row")
            : IsFromMatlab ? (new Place(fileName), $"the gain at ({string.Join(", ", AsSeen(indices).Select(Next))})")
            : (new Place(fileName), $"the gain at [{string.Join(", ", indices)}]");

        static int Next(int fromZero) => fromZero + 1;
    }

    private static int FromFortran(int stored, int[] shape)
    {
        int index = 0;
        foreach (int size in shape)
        {
            (index, stored) = ((index * size) + (stored % size), stored / size);
        }

        return index;
    }

    private IEnumerable<int> AsSeen(int[] axes) => IsFromMatlab ? Enumerable.Reverse(axes) : axes;
}
