using System.Collections.Immutable;
using System.Security.Cryptography;
using System.Text;
using D2DActors.Inputs.Files;
using D2DActors.Inputs.Tables;
using D2DActors.Model.Scenarios;

namespace D2DActors.Inputs.Devices;

/// <summary>Reads one device from each row of a table.</summary>
internal sealed class DeviceTableReader
{
    private readonly TextFile _file;
    private readonly Table _table;
    private readonly string[] _columns;
    private readonly List<string> _warnings = [];
    private long _emptyCells;

    /// <param name="columns">What each column holds; null leaves that to the header.</param>
    public DeviceTableReader(TextFile file, TableOptions options, string[]? columns)
    {
        _file = file;
        _table = new Table(file, options with { Names = DeviceList.Keys, MinColumns = columns?.Length ?? 0 });
        _columns = columns ?? (_table.Header is null ? ColumnsByPosition() : [.. _table.Header.Select(ColumnByName)]);
        CheckColumns();
        if (options.Header is null && _table.Preview.Rows.FindLast(row => row.Line <= _table.LinesAbove) is PreviewRow above && MayBeDevice(above))
        {
            throw above.Place.Error(
                $"{UserText.Quote(above.Cells[0])} could be a heading, or a device without values. Say which with skip: {above.Line}, or skip: {above.Line - 1} and header: false.");
        }
    }

    private static string ColumnsAdvice => $"say what each holds: devices: {{ file: ..., columns: [name, direct_mean, {DeviceTable.Ignored}] }}.";

    public DeviceTableData Read()
    {
        var list = new DeviceList();
        int nameColumn = Array.IndexOf(_columns, "name");
        while (_table.Read(RefuseHiddenDevice))
        {
            if (_table.Row.UsedCount > 0)
            {
                _table.CheckRow();
                list.Add(_table.Place, nameColumn < 0 ? "" : _table.Row[nameColumn].ToString(), ValueOf);
            }
        }

        _table.CheckThousands();
        ImmutableArray<Device> devices = list.ToImmutable();
        if (_file.IsEncodingAssumed && devices.FirstOrDefault(device => !Ascii.IsValid(device.Name)) is Device guessed)
        {
            _warnings.Add($"{_file.Name} is not Unicode and was read as Windows-1252. If a name such as {UserText.Quote(guessed.Name)} looks wrong, set devices.encoding.");
        }

        return devices.IsEmpty
            ? throw _table.Error("there is no device below the header.")
            : new DeviceTableData(devices, DigestOf(devices), _table.Describe(), _emptyCells, [.. _warnings, .. _table.Warnings()]);
    }

    private static string DigestOf(ImmutableArray<Device> devices)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (Device device in devices)
        {
            hash.AppendData(Encoding.UTF8.GetBytes($"{device.Name.Length}:{device.Name},{device.DirectMean},{device.InterferenceMean},{device.Weight};"));
        }

        return Convert.ToHexStringLower(hash.GetHashAndReset(), 0, 8);
    }

    private void CheckColumns()
    {
        if (_columns.Length != _table.Width)
        {
            throw _table.Error($"devices.columns lists {_columns.Length}, but the table has {UserText.Count(_table.Width, "column")}. {_table.Columns()}");
        }

        if (DeviceList.Keys.FirstOrDefault(key => _columns.Count(key) > 1) is string repeated)
        {
            throw _table.Error($"two columns hold {repeated}. Keep one, or mark the other as {DeviceTable.Ignored} in devices.columns.");
        }

        if (_columns.All(column => column == DeviceTable.Ignored))
        {
            throw _table.Error($"no column is named {string.Join(", ", DeviceList.Keys)}. {_table.Columns()} Rename them, or {ColumnsAdvice}");
        }
    }

    private bool MayBeDevice(PreviewRow row) =>
        row.Count == _table.Width && _table.Header?.Any(name => DeviceList.Keys.Contains(UserText.AsKey(name))) != true
        && Enumerable.Range(0, row.Count).All(column => _columns[column] is "name" or DeviceTable.Ignored || row.Kind(column) != CellKind.Text);

    private string[] ColumnsByPosition() => _table.Width == DeviceList.Keys.Length && !_table.Preview.NumberColumns().Contains(0)
        ? [.. DeviceList.Keys]
        : throw _table.Error($"no header was found, so it is not clear what the columns hold. {_table.Columns()} Add a header, or {ColumnsAdvice}");

    /// <summary>A column of notes does no harm, but a misspelled one would leave defaults in force.</summary>
    private string ColumnByName(string name, int column)
    {
        string key = UserText.AsKey(name);
        if (DeviceList.Keys.Contains(key))
        {
            return key;
        }

        if (Suggestions.DidYouMean(name, DeviceList.Keys.Except(_table.Header!.Select(UserText.AsKey))) is { Length: > 0 } suggestion)
        {
            throw new Place(_file.Name, _table.HeaderLine).Error($"unknown column {UserText.Quote(name)}.{suggestion} Rename it, or {ColumnsAdvice}");
        }

        if (name.Length > 0 || _table.Preview.DataRows.Any(row => row.Kind(column) != CellKind.Empty))
        {
            _warnings.Add($"{_file.Name}: {_table.Title(column)} is not used. A device has {string.Join(", ", DeviceList.Keys)}.");
        }

        return DeviceTable.Ignored;
    }

    private double? ValueOf(string key)
    {
        int column = Array.IndexOf(_columns, key);
        if (column < 0 || _table.Number(column, "Correct it, or leave the cell empty to follow the scenario.") is not CellNumber number)
        {
            _emptyCells += column < 0 ? 0 : 1;
            return null;
        }

        return number.Unit is not null ? throw _table.Place.Error($"{key} is linear, but {UserText.Quote(_table.Row[column])} is in {number.Unit}. Convert it: x dB is 10^(x/10).")
            : DeviceList.BoundsOf(key).Objection(number.Value) is string objection ? throw _table.Place.Error($"{key} {objection}")
            : number.Value;
    }

    /// <summary>A device named #1 must not vanish as a comment.</summary>
    private void RefuseHiddenDevice()
    {
        if (_table.Width > 1 && _table.Row.Count == _table.Width && _columns[0] == "name"
            && Enumerable.Range(1, _table.Width - 1).Any(column => _columns[column] != DeviceTable.Ignored && CellNumber.Parse(_table.Row[column]) is not null))
        {
            throw _table.Place.Error("this line could be a comment, or a device whose name starts with # or %. Put the name in quotes, or delete the line.");
        }
    }
}

/// <summary>A device table as it was read.</summary>
/// <param name="Layout">The encoding, delimiter and header, in words.</param>
internal sealed record DeviceTableData(ImmutableArray<Device> Devices, string Digest, string Layout, long EmptyCells, ImmutableArray<string> Warnings);
