using System.Text.Json;

namespace D2DActors.Inputs.Forms;

/// <summary>
/// Turns a nested JSON record into rows whose columns are dotted paths. A list of objects that holds a wanted column
/// gives a row for each item. So {"n": 1, "radio": [{"gw": "a", "rssi": -81}, {"gw": "b", "rssi": -90}]} gives two
/// rows of n, radio.gw and radio.rssi, and the gateways can be told apart like the links of any log.
/// </summary>
internal sealed class JsonFlattener(TableOptions options)
{
    /// <summary>The column of a record that is a bare number, or a bare list of them.</summary>
    private const string BareColumn = "value";

    public static bool IsListOfRecords(JsonElement value) => value.ValueKind == JsonValueKind.Array
        && value.EnumerateArray().Any(item => item.ValueKind is JsonValueKind.Object or JsonValueKind.Array);

    public IEnumerable<LogRecord> Flatten(JsonElement record, Place place)
    {
        try
        {
            return [.. Rows(record, path: "", outer: []).Select(fields => new LogRecord(place, fields))];
        }
        catch (InvalidOperationException)
        {
            // The parser checks a string's escapes only when the string is read.
            return [new LogRecord(place, [], "a string here is not valid Unicode. Correct it.")];
        }
    }

    private static string Join(string path, object name) => path.Length == 0 ? $"{name}" : $"{path}.{name}";

    private List<List<(string Name, string Text)>> Rows(
        JsonElement record, string path, List<(string Name, string Text)> outer)
    {
        List<(string Name, string Text)> fields = [.. outer];
        List<(string Path, JsonElement Items)> lists = [];
        if (record.ValueKind == JsonValueKind.Array && (path.Length > 0 || options.MinColumns > 0))
        {
            AddItems(record, path, fields);
        }
        else
        {
            AddFields(record, path, fields, lists);
        }

        // A name that is found outside the lists must not repeat its value for each of their items.
        string[] unfound = [.. options.Names.Where(name => !fields.Any(field => RecordLog.Matches(field.Name, name)))];
        ILookup<bool, (string Path, JsonElement Items)> givesRows =
            lists.ToLookup(list => options.Names.Count == 0 || Holds(list.Items, list.Path, unfound));
        foreach ((string listPath, JsonElement items) in givesRows[false])
        {
            AddItems(items, listPath, fields);
        }

        IEnumerable<List<(string, string)>> rows =
            from list in givesRows[true]
            from item in list.Items.EnumerateArray()
            from row in Rows(item, list.Path, fields)
            select row;
        return givesRows.Contains(true) ? [.. rows] : [fields];
    }

    /// <param name="lists">Takes the lists of records; null to number their items instead.</param>
    private void AddFields(
        JsonElement value, string path, List<(string, string)> fields, List<(string, JsonElement)>? lists)
    {
        if (value.ValueKind == JsonValueKind.Object)
        {
            foreach (JsonProperty property in value.EnumerateObject())
            {
                AddFields(property.Value, Join(path, property.Name), fields, lists);
            }
        }
        else if (value.ValueKind == JsonValueKind.Array && IsItemWanted(path))
        {
            AddItems(value, path, fields);
        }
        else if (!IsListOfRecords(value))
        {
            fields.Add((path.Length > 0 ? path : BareColumn, TextOf(value)));
        }
        else if (lists is null)
        {
            AddItems(value, path, fields);
        }
        else
        {
            lists.Add((path, value));
        }
    }

    /// <summary>Numbers the items from 0, as in radio.0.rssi.</summary>
    private void AddItems(JsonElement list, string path, List<(string, string)> fields)
    {
        foreach ((int index, JsonElement item) in list.EnumerateArray().Index())
        {
            AddFields(item, Join(path, index), fields, lists: null);
        }
    }

    /// <summary>Whether a wanted name, such as csi.3, picks an item of the list at this path by its number.</summary>
    private bool IsItemWanted(string path) => options.Names.Select(name => RecordLog.Dotted(name).Split('.')).Any(
        parts => parts.Index().Any(part => part is { Index: > 0, Item: [>= '0' and <= '9', ..] }
            && RecordLog.Matches(path, string.Join('.', parts[..part.Index]))));

    private static bool Holds(JsonElement value, string path, string[] names) => value.ValueKind switch
    {
        JsonValueKind.Object => value.EnumerateObject().Any(inner => Holds(inner.Value, Join(path, inner.Name), names)),
        JsonValueKind.Array => value.EnumerateArray().Any(item => Holds(item, path, names)),
        _ => names.Any(name => RecordLog.Matches(path, name)),
    };

    /// <summary>A list of numbers is a series in one cell.</summary>
    private string TextOf(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Array => string.Join(' ', value.EnumerateArray().Select(TextOf)),
        JsonValueKind.String => value.GetString()!,
        JsonValueKind.Number => options.Spell(value.GetRawText()),
        _ => value.GetRawText(),
    };
}
