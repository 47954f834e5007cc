using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using D2DActors.Inputs.Cells;
using D2DActors.Inputs.Files;

namespace D2DActors.Inputs.Forms;

/// <summary>
/// An array of real numbers as numpy.save writes it: a version, a Python dictionary with the type and shape, and the
/// values. One dimension is a column; two are rows and columns.
/// </summary>
internal sealed partial class NumPyArray : TableForm
{
    private const int VersionAt = 6, HeaderLengthAt = 8;

    private readonly InputFile _file;
    private readonly TableOptions _options;
    private readonly bool _isBigEndian;
    private readonly bool _isByColumn;
    private readonly char _kind;
    private readonly int _itemBytes;
    private readonly int _rows;
    private readonly int _columns;
    private readonly byte[] _values;

    public NumPyArray(InputFile file, TableOptions options)
    {
        (_file, _options) = (file, options);
        (string header, int valuesAt) = ReadHeader();
        Match type = RealType().Match(header);
        if (!type.Success)
        {
            throw file.Error(header.Contains("'<c", StringComparison.Ordinal)
                ? "this NumPy array is complex. Save its power gains, numpy.save(path, abs(h)**2), with unit: linear."
                : "this NumPy array does not hold plain numbers. "
                    + "Save one field with numpy.save(path, x.astype(float)).");
        }

        _isBigEndian = type.Groups["order"].Value == ">";
        _isByColumn = header.Contains("'fortran_order': True", StringComparison.Ordinal);
        (_kind, _itemBytes) = (type.Groups["type"].Value[0], type.Groups["type"].Value[1] - '0');
        (_rows, _columns) = ReadShape(header);
        if (valuesAt + ((long)_rows * _columns * _itemBytes) != file.Length)
        {
            throw Damaged();
        }

        Stream stream = file.Rewind();
        stream.ReadExactly(new byte[valuesAt]);
        _values = new byte[_rows * _columns * _itemBytes];
        stream.ReadExactly(_values);
    }

    public override string Description => $"NumPy array of {_rows:N0} × {_columns:N0}";

    public override bool MayHaveHeaderRow => false;

    public override IEnumerable<TableLine> Lines(long skip)
    {
        var row = new Row();
        for (long index = skip; index < Math.Min(_rows, _options.LastLine ?? _rows); index++)
        {
            row.Clear();
            for (long column = 0; column < _columns; column++)
            {
                long at = _isByColumn ? (column * _rows) + index : (index * _columns) + column;
                row.Add(_options.Spell(ValueAt((int)at).ToString(CultureInfo.InvariantCulture)));
            }

            yield return new TableLine(new Place(_file.Name, index + 1), row);
        }
    }

    /// <summary>Version 1 gives the header's length in two bytes, and later ones in four.</summary>
    private (string Header, int ValuesAt) ReadHeader()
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

    private (int Rows, int Columns) ReadShape(string header)
    {
        Match match = Shape().Match(header);
        double[] sizes = match.Success
            ? [.. match.Groups["size"].Captures.Select(size => double.Parse(size.Value, CultureInfo.InvariantCulture))]
            : throw Damaged();
        if (sizes.Aggregate(1.0, (product, size) => product * Math.Max(1, size)) > InputLimits.TraceReadings)
        {
            throw _file.Error(
                $"the array passes the limit of {InputLimits.TraceReadings:N0} values. Save a part of it.");
        }

        return (sizes.Length > 2 ? Array.FindAll(sizes, size => size != 1) : sizes) switch
        {
            [] => (1, 1),
            [double rows] => ((int)rows, 1),
            [double rows, double columns] => ((int)rows, (int)columns),
            _ => throw _file.Error(
                $"this NumPy array has the shape ({string.Join(", ", sizes)}). "
                + "Save a slice with one or two dimensions, such as x[:, :, 0]."),
        };
    }

    private double ValueAt(int index)
    {
        Span<byte> item = stackalloc byte[_itemBytes];
        _values.AsSpan(index * _itemBytes, _itemBytes).CopyTo(item);
        if (_isBigEndian)
        {
            item.Reverse();
        }

        return (_kind, _itemBytes) switch
        {
            ('f', 2) => (double)BinaryPrimitives.ReadHalfLittleEndian(item),
            ('f', 4) => BinaryPrimitives.ReadSingleLittleEndian(item),
            ('f', _) => BinaryPrimitives.ReadDoubleLittleEndian(item),
            _ => (double)new System.Numerics.BigInteger(item, isUnsigned: _kind == 'u'),
        };
    }

    private BadInputException Damaged() =>
        _file.Error("this NumPy file is damaged, or does not hold exactly one array. Write it again with numpy.save.");

    [GeneratedRegex("'descr': '(?<order>[<>|])(?<type>f[248]|[iu][1248])'")]
    private static partial Regex RealType();

    [GeneratedRegex(@"'shape': \(((?<size>[0-9]{1,18})L?(, ?|(?=\))))*\)")]
    private static partial Regex Shape();
}
