using System.Globalization;
using D2DActors.Inputs.Cells;
using D2DActors.Inputs.Files;

namespace D2DActors.Inputs.Forms;

/// <summary>A NumPy array of real numbers as a table. One dimension is a column; two are rows and columns.</summary>
internal sealed class NumPyArray : TableForm
{
    private readonly InputFile _file;
    private readonly TableOptions _options;
    private readonly NumPyHeader _header;
    private readonly int _rows;
    private readonly int _columns;
    private readonly byte[] _values;

    public NumPyArray(InputFile file, TableOptions options)
    {
        (_file, _options, _header) = (file, options, new NumPyHeader(file));
        if (_header.IsComplex)
        {
            throw file.Error(
                "this NumPy array is complex. Save its power gains, numpy.save(path, abs(h)**2), with unit: linear.");
        }

        int[] sizes = _header.Shape;
        (_rows, _columns) = (sizes.Length > 2 ? Array.FindAll(sizes, size => size != 1) : sizes) switch
        {
            [] => (1, 1),
            [int rows] => (rows, 1),
            [int rows, int columns] => (rows, columns),
            _ => throw file.Error(
                $"this NumPy array has the shape ({string.Join(", ", sizes)}). "
                + "Save a slice with one or two dimensions, such as x[:, :, 0]. "
                + "Matrices of the gains between all pairs go under the key gains."),
        };
        Stream stream = _header.OpenValues();
        _values = new byte[_header.Count * _header.ItemBytes];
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
                long at = _header.IsByColumn ? (column * _rows) + index : (index * _columns) + column;
                double value = _header.ValueOf(_values.AsSpan((int)at * _header.ItemBytes, _header.ItemBytes));
                row.Add(_options.Spell(value.ToString(CultureInfo.InvariantCulture)));
            }

            yield return new TableLine(new Place(_file.Name, index + 1), row);
        }
    }
}
