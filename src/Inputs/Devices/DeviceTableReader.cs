using System.Collections.Immutable;
using System.Globalization;
using System.Text;
using D2DActors.Inputs.Cells;
using D2DActors.Inputs.Detection;
using D2DActors.Inputs.Forms;
using D2DActors.Inputs.Tables;
using D2DActors.Model.Scenarios;

namespace D2DActors.Inputs.Devices;

/// <summary>Reads one device from each row of a table.</summary>
internal sealed class DeviceTableReader
{
    private readonly TableKind _kind;
    private readonly Table _table;
    private readonly DeviceColumns _columns;
    private readonly DeviceList _devices = new();
    private long _emptyCells;
    private long _converted;

    /// <param name="columns">What each column holds; null leaves that to the header.</param>
    public DeviceTableReader(TableKind kind, Table table, TableOptions options, string[]? columns)
    {
        (_kind, _table, _columns) = (kind, table, new DeviceColumns(kind, table.Layout, columns));
        PreviewRow? above = Layout.Preview.Rows.FindLast(row => row.Line <= Layout.LinesAbove);
        if (options.Header is null && above is not null && MayBeDevice(above))
        {
            throw above.Place.Error(
                $"{UserText.Quote(above.Cells[0])} could be a heading, or a device without values. "
                + $"Say which with skip: {above.Line}, or skip: {above.Line - 1} and header: false.");
        }
    }

    private TableLayout Layout => _table.Layout;

    public DeviceTableData Read()
    {
        _table.Read(ReadRow, RefuseHiddenDevice);
        _table.CheckThousands();
        ImmutableArray<Device> devices = _devices.ToImmutable();
        string layout =
            _table.Describe() + (_converted > 0 ? $", {UserText.Count(_converted, "mean")} converted from dB" : "");
        if (devices.IsEmpty)
        {
            throw Layout.Error("there is no device below the header.");
        }

        return _kind.HasPositions && Coordinates.LookLikeDegrees(devices.Select(device => device.Position!.Value))
            ? throw Layout.Error(
                "every link is under half a metre long, so these look like latitude and longitude, or kilometres. "
                + Coordinates.DegreesAdvice)
            : new DeviceTableData(devices, DigestOf(devices), layout, _emptyCells, [.. Warnings(devices)]);
    }

    private static string DigestOf(ImmutableArray<Device> devices) => TableDigest.Of(hash =>
    {
        foreach (Device device in devices)
        {
            (string name, double? direct, double? interference, double? weight) = device;
            hash.AppendData(Encoding.UTF8.GetBytes($"{name.Length}:{name},{direct},{interference},{weight};"));

            // Saved scenarios hold digests of the four values above alone.
            if (device != new Device(name, direct, interference, weight))
            {
                hash.AppendData(Encoding.UTF8.GetBytes(DevicesInput.ToYaml(device)));
            }
        }
    });

    /// <summary>
    /// Rounded, because the last digit of a power may differ between platforms, and the digest must not.
    /// </summary>
    private static double FromDecibels(double decibels) =>
        double.Parse($"{Math.Pow(10, decibels / 10):G12}", CultureInfo.InvariantCulture);

    private IEnumerable<string> Warnings(ImmutableArray<Device> devices)
    {
        List<string> warnings = [.. _columns.Warnings];
        if (Layout.AssumedEncoding is string encoding
            && devices.FirstOrDefault(device => !Ascii.IsValid(device.Name)) is Device guessed)
        {
            warnings.Add(
                $"{Layout.FileName} is not valid Unicode and was read as {encoding}. "
                + $"If a name such as {UserText.Quote(guessed.Name)} looks wrong, set {_kind.Section}.encoding.");
        }

        bool hasMeans = devices.Any(device => (device.DirectMean ?? device.InterferenceMean) is not null);
        if (hasMeans && _converted == 0 && _columns.Units.All(unit => unit is null) && TitleWithDecibels() is long line)
        {
            warnings.Add(
                $"{Layout.FileName}: line {line} speaks of dB, but the means were read as linear. "
                + "Write (dB) or (linear) after the name of each column of means.");
        }

        return warnings.Concat(_table.Warnings());
    }

    private long? TitleWithDecibels() => Layout.Preview.RowsAndComments
        .Where(row => row.Line <= Layout.LinesAbove && row.Line != Layout.HeaderLine)
        .FirstOrDefault(row => row.Cells.Any(cell => PowerUnits.InName(cell) == "dB"))?.Line;

    private void ReadRow()
    {
        if (_table.Row.UsedCount > 0)
        {
            _table.CheckRow();
            int nameColumn = _columns.IndexOf("name");
            _devices.Add(_table.Place, nameColumn < 0 ? "" : _table.Row[nameColumn].ToString(), ValueOf);
        }
    }

    private bool MayBeDevice(PreviewRow row) =>
        row.Count == Layout.Width
        && Layout.Header?.Any(name => _kind.Keys.Contains(_kind.KeyIn(name))) != true
        && Enumerable.Range(0, row.Count).All(column => !HoldsNumbers(column) || row.Kind(column) != CellKind.Text);

    private bool HoldsNumbers(int column) => _columns.Keys[column] is not ("name" or DeviceColumns.Ignored);

    private double? ValueOf(string key)
    {
        int column = _columns.IndexOf(key);
        if (column < 0)
        {
            return null;
        }

        bool isCoordinate = Coordinates.Keys.Contains(key);
        string advice = isCoordinate
            ? "Give it in metres, as a plain number."
            : "Correct it, or leave the cell empty to follow the scenario.";
        if (_table.Number(column, advice) is not CellNumber number)
        {
            _emptyCells++;
            return isCoordinate ? throw new BadRowException($"{key} is missing. {advice}") : null;
        }

        if (DeviceList.IsSlot(key) && !double.IsInteger(number.Value))
        {
            throw new BadRowException($"{key} must be a whole number of slots, not {number.Value}.");
        }

        string unit = number.Unit ?? _columns.Units[column] ?? PowerUnits.Linear;
        bool isMean = DeviceList.MeanKeys.Contains(key);
        if (unit != PowerUnits.Linear && !(unit == "dB" && isMean))
        {
            throw _table.Place.Error($"{key} {UserText.Quote(_table.Row[column])} is in {unit}. " + (isMean
                ? "A mean is a gain over the noise: give it as a linear ratio, or in dB."
                : $"{(key == "weight" ? "A weight" : "It")} is a plain number: leave out the unit."));
        }

        _converted += unit == "dB" ? 1 : 0;
        double value = unit == "dB" ? FromDecibels(number.Value) : number.Value;
        string hint = isMean && value <= 0 && unit != "dB" ? " For decibels, write (dB) after the column's name." : "";
        return DeviceList.BoundsOf(key).Objection(value) is string objection
            ? throw new BadRowException($"{key} {objection}{hint}")
            : value;
    }

    /// <summary>A device named #1 must not vanish as a comment.</summary>
    private void RefuseHiddenDevice()
    {
        bool hasValue = Enumerable.Range(0, Layout.Width).Any(column =>
            HoldsNumbers(column) && CellNumber.IsNumber(_table.Row[column]));
        if (_table.Row.Count == Layout.Width && _columns.Keys[0] == "name" && hasValue)
        {
            throw _table.Place.Error(
                "this line could be a comment, or a device whose name starts with # or %. "
                + "Put the name in quotes, or delete the line.");
        }
    }
}

/// <summary>A device table as it was read.</summary>
/// <param name="Layout">The encoding, delimiter and header, in words.</param>
internal sealed record DeviceTableData(
    ImmutableArray<Device> Devices, string Digest, string Layout, long EmptyCells, ImmutableArray<string> Warnings);
