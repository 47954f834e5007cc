using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using D2DActors.Inputs.Files;

namespace D2DActors.Inputs.Forms;

/// <summary>
/// What numpy.save writes before an array's values: a version, and a Python dictionary with their type and shape.
/// </summary>
internal sealed partial class NumPyHeader
{
    private const int VersionAt = 6, HeaderLengthAt = 8;

    private readonly InputFile _file;
    private readonly int _valuesAt;
    private readonly bool _isBigEndian;
    private readonly char _kind;

    public NumPyHeader(InputFile file)
    {
        _file = file;
        (string header, _valuesAt) = ReadText();
        Match type = NumberType().Match(header);
        if (!type.Success)
        {
            throw file.Error(
                "this NumPy array does not hold plain numbers. Save one field with numpy.save(path, x.astype(float)).");
        }

        _isBigEndian = type.Groups["order"].Value == ">";
        _kind = type.Groups["type"].Value[0];
        ItemBytes = int.Parse(type.Groups["type"].ValueSpan[1..], CultureInfo.InvariantCulture);
        IsByColumn = header.Contains("'fortran_order': True", StringComparison.Ordinal);
        Shape = ReadShape(header);
    }

    public int[] Shape { get; }

    public int Count => Shape.Aggregate(1, (product, size) => product * size);

    public int ItemBytes { get; }

    /// <summary>The first index runs fastest, as in Fortran.</summary>
    public bool IsByColumn { get; }

    public bool IsComplex => _kind == 'c';

    /// <summary>The file from its first value on.</summary>
    public Stream OpenValues()
    {
        if (_valuesAt + ((long)Count * ItemBytes) != _file.Length)
        {
            throw Damaged();
        }

        Stream stream = _file.Rewind();
        stream.ReadExactly(new byte[_valuesAt]);
        return stream;
    }

    /// <summary>Of a complex value, its magnitude.</summary>
    public double ValueOf(ReadOnlySpan<byte> item)
    {
        if (!IsComplex)
        {
            return RealOf(item);
        }

        (double real, double imaginary) = (RealOf(item[..(ItemBytes / 2)]), RealOf(item[(ItemBytes / 2)..]));
        return Math.Sqrt((real * real) + (imaginary * imaginary));
    }

    private double RealOf(ReadOnlySpan<byte> stored)
    {
        Span<byte> item = stackalloc byte[stored.Length];
        stored.CopyTo(item);
        if (_isBigEndian)
        {
            item.Reverse();
        }

        return (_kind, item.Length) switch
        {
            ('i' or 'u', _) => (double)new System.Numerics.BigInteger(item, isUnsigned: _kind == 'u'),
            (_, 2) => (double)BinaryPrimitives.ReadHalfLittleEndian(item),
            (_, 4) => BinaryPrimitives.ReadSingleLittleEndian(item),
            _ => BinaryPrimitives.ReadDoubleLittleEndian(item),
        };
    }

    /// <summary>Version 1 gives the header's length in two bytes, and later ones in four.</summary>
    private (string Header, int ValuesAt) ReadText()
    {
        ReadOnlySpan<byte> start = _file.Start;
        if (start.Length < HeaderLengthAt + sizeof(uint))
        {
            throw Damaged();
        }

        int headerAt = HeaderLengthAt + (start[VersionAt] == 1 ? sizeof(ushort) : sizeof(uint));
        int valuesAt = headerAt + BinaryPrimitives.ReadUInt16LittleEndian(start[HeaderLengthAt..]);
        return valuesAt <= start.Length
            ? (Encoding.Latin1.GetString(start[headerAt..valuesAt]), valuesAt)
            : throw Damaged();
    }

    private int[] ReadShape(string header)
    {
        Match match = Sizes().Match(header);
        double[] sizes = match.Success
            ? [.. match.Groups["size"].Captures.Select(size => double.Parse(size.Value, CultureInfo.InvariantCulture))]
            : throw Damaged();
        return InputLimits.ShapeOf(sizes, _file.Error);
    }

    private BadInputException Damaged() =>
        _file.Error("this NumPy file is damaged, or does not hold exactly one array. Write it again with numpy.save.");

    [GeneratedRegex("'descr': '(?<order>[<>|])(?<type>f[248]|[iu][1248]|c8|c16)'")]
    private static partial Regex NumberType();

    [GeneratedRegex(@"'shape': \(((?<size>[0-9]{1,18})L?(, ?|(?=\))))*\)")]
    private static partial Regex Sizes();
}
