using D2DActors.Inputs.Tables;
using D2DActors.Inputs.Yaml;

namespace D2DActors.Inputs.Devices;

/// <summary>
/// Reads <c>devices:</c>, which is a list, the name of a table, or a map that also says how to read the table.
/// </summary>
internal static class DevicesReader
{
    public static DevicesInput Read(Field? field, TableCache tables) => field switch
    {
        null or { IsNone: true } => new DevicesInput([]),
        { Value: Sequence } => tables.Get(field.Value, () => ReadList(field)),
        { Value: Scalar } when field.TryNumber() is not null =>
            throw field.Expected("a list or the name of a CSV file", " Their number is set by pairs."),
        { Value: Scalar } => DeviceTable.Read(TableKind.Devices, new TableFile(field, keys: null), null, tables),
        _ => ReadTable(field, tables),
    };

    private static DeviceTable ReadTable(Field field, TableCache tables)
    {
        if (((Mapping)field.Value).Entries.Any(entry => DeviceList.Keys.Contains(entry.Key)))
        {
            throw field.Expected("a list or the name of a CSV file", " Start each device with a dash.");
        }

        return DeviceTable.Read(
            TableKind.Devices, new Section(field, DeviceTable.Keys, "{ file: devices.csv }"), tables);
    }

    private static DevicesInput ReadList(Field field)
    {
        var devices = new DeviceList();
        foreach (Field item in field.OneOrMore())
        {
            var keys = new Section(item, DeviceList.Keys, "{ name: a, direct_mean: 0.4 }");
            devices.Add(item.Place, keys["name"]?.Text("a name") ?? "", key => DeviceList.IsSlot(key)
                ? keys[key]?.Whole(DeviceList.BoundsOf(key))
                : keys[key]?.Number(DeviceList.BoundsOf(key)));
        }

        return new DevicesInput(devices.ToImmutable());
    }
}
