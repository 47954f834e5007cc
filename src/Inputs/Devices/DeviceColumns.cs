using D2DActors.Inputs.Cells;
using D2DActors.Inputs.Detection;

namespace D2DActors.Inputs.Devices;

/// <summary>Works out which column of a device table holds which key, and in what unit.</summary>
internal sealed class DeviceColumns
{
    /// <summary>In <c>columns</c>, a column that is not used.</summary>
    public const string Ignored = "ignore";

    private const string Advice =
        $"say what each holds: devices: {{ file: ..., columns: [name, direct_mean, {Ignored}] }}.";

    private readonly TableLayout _layout;
    private readonly string[] _keys;

    /// <param name="given">What each column holds; null leaves that to the header.</param>
    public DeviceColumns(TableLayout layout, string[]? given)
    {
        _layout = layout;
        _keys = given ?? (layout.Header is null ? KeysByPosition() : [.. layout.Header.Select(KeyByName)]);
        Check();
        Units = [.. _keys.Select((key, column) => key is "name" or Ignored ? null : UnitOf(column))];
    }

    public IReadOnlyList<string> Keys => _keys;

    /// <summary>For each column, the unit that stands above it, or null.</summary>
    public IReadOnlyList<string?> Units { get; }

    public List<string> Warnings { get; } = [];

    private static string AllKeys => string.Join(", ", DeviceList.Keys);

    /// <summary>The key that a header's cell such as "Direct mean (dB)" names.</summary>
    public static string KeyIn(string name) => UserText.AsKey(PowerUnits.RemoveFromName(name));

    /// <summary>Counted from 0; -1 if no column holds the key.</summary>
    public int IndexOf(string key) => Array.IndexOf(_keys, key);

    private string? UnitOf(int column)
    {
        if (_keys[column] != "weight" && _layout.IsLoss(column))
        {
            Warnings.Add(
                $"{_layout.FileName}: {_layout.Title(column)} speaks of a loss, but {_keys[column]} is a gain. "
                + "Write a loss of 60 dB as -60 in a column of dB.");
        }

        return _layout.UnitOf(column);
    }

    private void Check()
    {
        if (_layout.LooseUnits is PreviewRow units && units.Cells.Any(cell => PowerUnits.IsCertain(cell)))
        {
            throw units.Place.Error(
                "it is not clear which columns these units are for. Write - for a column without one.");
        }

        if (_keys.Length != _layout.Width)
        {
            throw _layout.Error(
                $"devices.columns lists {_keys.Length}, but the table has {UserText.Count(_layout.Width, "column")}. "
                + _layout.ListColumns());
        }

        if (DeviceList.Keys.FirstOrDefault(key => _keys.Count(key) > 1) is string repeated)
        {
            throw _layout.Error(
                $"two columns hold {repeated}. Keep one, or mark the other as {Ignored} in devices.columns.");
        }

        if (_keys.All(key => key == Ignored))
        {
            throw _layout.Error($"no column is named {AllKeys}. {_layout.ListColumns()} Rename them, or {Advice}");
        }
    }

    private string[] KeysByPosition() =>
        _layout.Width == DeviceList.Keys.Length && !_layout.Preview.NumberColumns().Contains(0)
            ? [.. DeviceList.Keys]
            : throw _layout.Error(
                $"no header was found, so it is not clear what the columns hold. {_layout.ListColumns()} "
                + $"Add a header, or {Advice}");

    /// <summary>A column of notes does no harm, but a misspelled one would leave defaults in force.</summary>
    private string KeyByName(string name, int column)
    {
        // Beside direct_mean, a column direct_mean_db is only a note.
        string key = KeyIn(name);
        bool isNote = key != UserText.AsKey(name) && _layout.Header!.Any(other => UserText.AsKey(other) == key);
        if (DeviceList.Keys.Contains(key) && !isNote)
        {
            return key;
        }

        string suggestion = Suggestions.DidYouMean(name, DeviceList.Keys.Except(_layout.Header!.Select(KeyIn)));
        if (suggestion.Length > 0)
        {
            throw new Place(_layout.FileName, _layout.HeaderLine).Error(
                $"unknown column {UserText.Quote(name)}.{suggestion} Rename it, or {Advice} "
                + "Means are linear, so keep (dB) after the name of a column of decibels.");
        }

        if (name.Length > 0 || _layout.Preview.DataRows.Any(row => row.Kind(column) != CellKind.Empty))
        {
            Warnings.Add($"{_layout.FileName}: {_layout.Title(column)} is not used. A device has {AllKeys}.");
        }

        return Ignored;
    }
}
