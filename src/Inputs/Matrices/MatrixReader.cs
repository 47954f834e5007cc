using System.Collections.Immutable;
using System.Runtime.InteropServices;
using D2DActors.Inputs.Files;
using D2DActors.Inputs.Tables;
using D2DActors.Model.Channels;
using D2DActors.Model.Scenarios;

namespace D2DActors.Inputs.Matrices;

/// <summary>Turns the numbers of a file into linear power gains, by slot, sub-channel, receiver and sender.</summary>
internal static class MatrixReader
{
    public static MatrixData Read(MatrixSpec spec)
    {
        NumberArray array = spec.File.Open(
            file => ArrayOf(file, spec), (file, members) => MatrixSpec.Choose(file, spec.ArrayName, members));
        (int subchannels, int size) = MatrixShape.Of(array, spec);
        double[] values = array.Values;

        // Of the values and not the gains, whose last digit may differ between platforms.
        string digest = TableDigest.Of(hash =>
        {
            hash.AppendData(MemoryMarshal.AsBytes([subchannels, size]));
            hash.AppendData(MemoryMarshal.AsBytes(values.AsSpan()));
        });
        ImmutableArray<string> warnings = [.. array.Warnings, .. MatrixShape.Warnings(array, spec)];
        ToGains(array, spec);

        // MATLAB stores a matrix column by column.
        if ((spec.Rows == "senders") != array.IsFromMatlab)
        {
            Transpose(values, size);
        }

        var gains = new Gains { Matrices = new Trace(values), Size = size, Subchannels = subchannels };
        string layout = $"{array.Description}, {array.ShapeText}{(array.IsComplex ? ", complex" : "")}";
        return new MatrixData(gains, digest, layout, warnings);
    }

    private static NumberArray ArrayOf(InputFile file, MatrixSpec spec)
    {
        bool isHdf5 = FileSignatures.IsHdf5(file.Start), isNumPy = FileSignatures.IsNumPy(file.Start);
        if (FileSignatures.IsMatlab(file.Start) && !isHdf5)
        {
            throw file.Error(
                "this MAT-file is older than version 7.3. Load it and save the matrices again, in MATLAB with "
                + "save('h73.mat', 'H', '-v7.3') or in Octave with save('-hdf5', 'h.h5', 'H'). In Python, "
                + "numpy.save('h.npy', scipy.io.loadmat(path)['H'].T.swapaxes(-1, -2)) exports them.");
        }

        spec.Refuse(isHdf5 || isNumPy ? MatrixSpec.TableKeys : [], "applies only to text and workbooks. Remove it.");
        spec.Refuse(
            isHdf5 || file.Member is not null ? [] : ["array"],
            "applies only to a file that names its arrays, such as .npz or HDF5. Remove it.");

        // A matrix has several columns, so the comma in 8,1 is no decimal mark.
        return isHdf5 ? Hdf5Array.Read(file, spec.ArrayName)
            : isNumPy ? NumberArray.OfNumPy(file)
            : MatrixTable.Read(new Table(file, spec.File.Options with { MinColumns = 2 }), spec);
    }

    private static void ToGains(NumberArray array, MatrixSpec spec)
    {
        (double[] values, bool isDb, bool isAmplitude) = (array.Values, spec.IsDb, spec.Unit == MatrixSpec.Amplitude);
        spec.Refuse(
            array.IsComplex && !isAmplitude ? ["unit"] : [],
            $"is {spec.Unit}, but {spec.File.Name} holds complex values. Set unit: amplitude, which takes |h|².");
        for (int index = 0; index < values.Length; index++)
        {
            double value = values[index];
            values[index] = isDb ? Radio.FromDb(value) : isAmplitude ? value * value : value;
            if (values[index] is not (>= 0 and < Limits.MaxTraceGain))
            {
                (Place place, string position) = array.Locate(spec.File.Name, index);
                throw place.Error($"{position} {Objection(value, values[index], isDb)}");
            }
        }
    }

    private static string Objection(double value, double gain, bool isDb) =>
        double.IsNaN(gain)
            ? $"is missing or NaN. Give every gain, with {(isDb ? "-inf" : "0")} where a sender is not heard."
        : gain < 0
            ? $"is negative, {value:G6}, which a power gain cannot be. "
                + "Set unit: dB for decibels, or unit: amplitude for values that are to be squared."
        : $"is {value:G6}, which is far too large. Check it, and gains.unit.";

    private static void Transpose(double[] values, int size)
    {
        for (int start = 0; start < values.Length; start += size * size)
        {
            for (int row = 1; row < size; row++)
            {
                for (int column = 0; column < row; column++)
                {
                    (int below, int above) = (start + (row * size) + column, start + (column * size) + row);
                    (values[below], values[above]) = (values[above], values[below]);
                }
            }
        }
    }
}

/// <summary>A file of matrices as it was read.</summary>
/// <param name="Layout">Its format and shape, in words.</param>
internal sealed record MatrixData(Gains Gains, string Digest, string Layout, ImmutableArray<string> Warnings)
{
    /// <summary>Each pair's own gain, as a mean over the slots and sub-channels.</summary>
    public ImmutableArray<double> OwnMeans { get; } = [.. Enumerable.Range(0, Gains.Size).Select(pair =>
        Enumerable.Range(0, Gains.Period * Gains.Subchannels)
            .Average(matrix => Gains.At(matrix / Gains.Subchannels, matrix % Gains.Subchannels, pair, pair)))];
}
