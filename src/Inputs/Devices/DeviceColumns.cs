using D2DActors.Inputs.Cells;
using D2DActors.Inputs.Detection;

namespace D2DActors.Inputs.Devices;

/// <summary>Works out which column of a device table holds which key, and in what unit.</summary>
internal sealed class DeviceColumns
{
    /// <summary>In <c>columns</c>, a column that is not used.</summary>
    public const string Ignored = "ignore";

    private readonly TableKind _kind;
    private readonly TableLayout _layout;
    private readonly string[] _keys;

    /// <param name="given">What each column holds; null leaves that to the header.</param>
    public DeviceColumns(TableKind kind, TableLayout layout, string[]? given)
    {
        (_kind, _layout) = (kind, layout);
        if (given is null && kind.HasPositions)
        {
            RefuseHeaderOfPositions();
        }

        _keys = given ?? (layout.Header is null ? KeysByPosition() : [.. layout.Header.Select(KeyByName)]);
        Check();
        Units = [.. _keys.Select((key, column) => key is "name" or Ignored ? null : UnitOf(column))];
    }

    public IReadOnlyList<string> Keys => _keys;

    /// <summary>For each column, the unit that stands above it, or null.</summary>
    public IReadOnlyList<string?> Units { get; }

    public List<string> Warnings { get; } = [];

    private string AllKeys => string.Join(", ", _kind.Keys);

    private string Advice => $"say what each holds: {_kind.Section}: "
        + $"{{ file: ..., columns: [{_kind.MainKeys[0]}, {_kind.MainKeys[1]}, {Ignored}] }}.";

    /// <summary>Counted from 0; -1 if no column holds the key.</summary>
    public int IndexOf(string key) => Array.IndexOf(_keys, key);

    private string? UnitOf(int column)
    {
        if (DeviceList.MeanKeys.Contains(_keys[column]) && _layout.IsLoss(column))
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
                $"{_kind.Section}.columns lists {_keys.Length}, but the table has "
                + $"{UserText.Count(_layout.Width, "column")}. {_layout.ListColumns()}");
        }

        if (_kind.Keys.FirstOrDefault(key => _keys.Count(key) > 1) is string repeated)
        {
            throw _layout.Error(
                $"two columns hold {repeated}. Keep one, or mark the other as {Ignored} in {_kind.Section}.columns.");
        }

        if (_keys.All(key => key == Ignored))
        {
            throw _layout.Error($"no column is named {AllKeys}. {_layout.ListColumns()} Rename them, or {Advice}");
        }

        if (_kind.HasPositions && Coordinates.Keys.Except(_keys).FirstOrDefault() is string missing)
        {
            throw _layout.Error(
                $"no column holds {missing}, and a pair needs all of {string.Join(", ", Coordinates.Keys)}. "
                + $"{_layout.ListColumns()} Add it, or {Advice}");
        }
    }

    private void RefuseHeaderOfPositions()
    {
        IReadOnlyList<string> names = _layout.Header ?? [];
        var place = new Place(_layout.FileName, _layout.HeaderLine);
        bool hasMetres = !Coordinates.Keys.Except(names.Select(_kind.KeyIn)).Any();
        if (!hasMetres && names.FirstOrDefault(Coordinates.NamesDegrees) is string degrees)
        {
            throw place.Error(
                $"the column {UserText.Quote(degrees)} holds a latitude or longitude. {Coordinates.DegreesAdvice}");
        }

        if (names.FirstOrDefault(name => DeviceList.MeanKeys.Contains(_kind.KeyIn(name))) is string mean)
        {
            throw place.Error(
                $"the column {UserText.Quote(mean)} cannot apply beside a layout, whose path loss gives the means. "
                + $"Remove it, or {Advice}");
        }
    }

    private string[] KeysByPosition()
    {
        bool startsWithNumbers = _layout.Preview.NumberColumns().Contains(0);
        if (_layout.Width != _kind.MainKeys.Length || startsWithNumbers != _kind.HasPositions)
        {
            throw _layout.Error(
                $"no header was found, so it is not clear what the columns hold. {_layout.ListColumns()} "
                + $"Add a header, or {Advice}");
        }

        if (_kind.HasPositions)
        {
            Warnings.Add(
                $"{_layout.FileName} has no header, and was read as {string.Join(", ", _kind.MainKeys)}. "
                + "To confirm that, add a header or layout.columns.");
        }

        return [.. _kind.MainKeys];
    }

    /// <summary>A column of notes does no harm, but a misspelled one would leave defaults in force.</summary>
    private string KeyByName(string name, int column)
    {
        // Beside direct_mean, a column direct_mean_db is only a note.
        string key = _kind.KeyIn(name);
        bool isNote = key != UserText.AsKey(name) && _layout.Header!.Any(other => UserText.AsKey(other) == key);
        if (_kind.Keys.Contains(key) && !isNote)
        {
            return key;
        }

        string[] absent = [.. _kind.Keys.Except(_layout.Header!.Select(_kind.KeyIn))];
        if (Suggestions.DidYouMean(name, absent.Intersect(_kind.MainKeys)) is { Length: > 0 } suggestion)
        {
            throw new Place(_layout.FileName, _layout.HeaderLine).Error(
                $"unknown column {UserText.Quote(name)}.{suggestion} Rename it, or {Advice} {_kind.UnitAdvice}");
        }

        if (name.Length > 0 || _layout.Preview.DataRows.Any(row => row.Kind(column) != CellKind.Empty))
        {
            Warnings.Add(
                $"{_layout.FileName}: {_layout.Title(column)} is not used.{Suggestions.DidYouMean(name, absent)} "
                + $"A device has {AllKeys}.");
        }

        return Ignored;
    }
}
