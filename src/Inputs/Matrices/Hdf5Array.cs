using System.Numerics;
using System.Runtime.InteropServices;
using D2DActors.Inputs.Files;
using PureHDF;

namespace D2DActors.Inputs.Matrices;

/// <summary>Reads one data set of an HDF5 file, which a MAT-file of version 7.3 is too.</summary>
internal static class Hdf5Array
{
    /// <summary>A group may link back to its parent, so the search for data sets must end somewhere.</summary>
    private const int MaxDepth = 8, MaxObjects = 10_000;

    private const string Export = "numpy.save('h.npy', h5py.File(path)[name][:])";

    /// <param name="name">Null for the file's only matrix.</param>
    public static NumberArray Read(InputFile file, string? name)
    {
        if (file.Packing is not null)
        {
            throw file.Error($"this HDF5 file is inside a {file.Packing} archive. Unpack it first.");
        }

        try
        {
            using var root = H5File.Open(file.Rewind(), leaveOpen: true);
            string path = name?.Trim('/') ?? "";
            if (path == "" || !root.LinkExists(path) || root.Get(path) is not IH5Dataset)
            {
                string[] matrices = [.. Objects(root, "", depth: 0).Take(MaxObjects)
                    .Where(found => found.Item is IH5Dataset { Space.Rank: >= 2 })
                    .Select(found => found.Path)];
                path = MatrixSpec.Choose(file, name, matrices);
            }

            IH5Dataset data = root.Dataset(path);
            IH5Object parent = path.LastIndexOf('/') is > 0 and int slash ? root.Get(path[..slash]) : root;
            return ArrayOf(file, path, data) with
            {
                IsFromMatlab = FileSignatures.IsMatlab(file.Start) || parent.AttributeExists("OCTAVE_NEW_FORMAT"),
            };
        }
        catch (Exception error) when (error is not (BadInputException or OutOfMemoryException))
        {
            // The library has no exception of its own.
            throw file.Error(
                "this HDF5 file is damaged, or uses a feature that cannot be read here. "
                + $"Export the data set, in Python with {Export}. {UserText.Printable(error.Message)}");
        }
    }

    /// <summary>MATLAB keeps the parts of cells and objects in groups whose names start with #.</summary>
    private static IEnumerable<(string Path, IH5Object Item)> Objects(IH5Group group, string prefix, int depth) =>
        group.Children().Where(child => !child.Name.StartsWith('#')).SelectMany(child =>
            (child is IH5Group inner && depth < MaxDepth ? Objects(inner, $"{prefix}{child.Name}/", depth + 1) : [])
                .Prepend((prefix + child.Name, child)));

    private static NumberArray ArrayOf(InputFile file, string path, IH5Dataset data)
    {
        int[] shape = InputLimits.ShapeOf([.. data.Space.Dimensions.Select(size => (double)size)], file.Error);
        IH5DataType type = data.Type;
        bool isComplex = type.Class == H5DataTypeClass.Compound
            && type.Compound.Members is [{ Name: "r" or "re" or "real" } real, { } imaginary]
            && real.Type.Class == H5DataTypeClass.FloatingPoint
            && imaginary.Type.Class == H5DataTypeClass.FloatingPoint
            && real.Type.Size == imaginary.Type.Size
            && type.Size == 2 * real.Type.Size;
        bool isSigned = type.Class == H5DataTypeClass.FixedPoint && type.FixedPoint.IsSigned;
        char kind = isComplex ? 'c' : type.Class switch
        {
            H5DataTypeClass.FloatingPoint => 'f',
            H5DataTypeClass.FixedPoint => isSigned ? 'i' : 'u',
            _ => '?',
        };
        double[] values = (kind, type.Size) switch
        {
            ('f', 8) => data.Read<double[]>(),
            ('f', 4) => Values<float>(data),
            ('f', 2) => Values<Half>(data),
            ('c', 16) => Magnitudes<double>(data),
            ('c', 8) => Magnitudes<float>(data),
            ('i', 1) => Values<sbyte>(data),
            ('i', 2) => Values<short>(data),
            ('i', 4) => Values<int>(data),
            ('i', 8) => Values<long>(data),
            ('u', 1) => Values<byte>(data),
            ('u', 2) => Values<ushort>(data),
            ('u', 4) => Values<uint>(data),
            ('u', 8) => Values<ulong>(data),
            _ => throw file.Error(
                $"{UserText.Quote(path)} does not hold plain numbers. Save the gains as one real or complex array."),
        };
        return new NumberArray(shape, values, $"HDF5 data set {UserText.Quote(path)}") { IsComplex = isComplex };
    }

    private static double[] Values<T>(IH5Dataset data)
        where T : INumber<T> => Array.ConvertAll(data.Read<T[]>(), double.CreateTruncating);

    private static double[] Magnitudes<T>(IH5Dataset data)
        where T : unmanaged, INumber<T>
    {
        ReadOnlySpan<T> parts = MemoryMarshal.Cast<byte, T>(data.Read<byte[]>());
        double[] values = new double[parts.Length / 2];
        for (int at = 0; at < values.Length; at++)
        {
            double real = double.CreateTruncating(parts[2 * at]);
            double imaginary = double.CreateTruncating(parts[(2 * at) + 1]);
            values[at] = Math.Sqrt((real * real) + (imaginary * imaginary));
        }

        return values;
    }
}
