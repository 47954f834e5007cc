using System.Collections.Immutable;
using D2DActors.Inputs.Devices;
using D2DActors.Inputs.Tables;
using D2DActors.Inputs.Yaml;
using D2DActors.Model.Scenarios;

namespace D2DActors.Inputs.Layouts;

/// <summary><c>layout:</c>, which is a square to draw the pairs in, or a table of their positions.</summary>
/// <param name="Table">Null for a drawn layout.</param>
internal sealed record LayoutInput(Layout Layout, DeviceTable? Table)
{
    public static readonly ImmutableArray<string> SquareKeys = ["side_m", "link_m"];
    public static readonly ImmutableArray<string> OwnKeys = [.. SquareKeys, "height_m", "enb", "range_m"];
    public static readonly ImmutableArray<string> Keys = [.. OwnKeys, .. DeviceTable.Keys];
    public static readonly ImmutableArray<string> EnbKeys = ["x_m", "y_m", "height_m"];

    private static readonly Layout Defaults = new();

    /// <summary>Null without a layout.</summary>
    public static LayoutInput? Read(Field? field, TableCache tables) => field switch
    {
        null or { IsNone: true } => null,
        { Value: Scalar } when field.TryNumber() is null =>
            new(Defaults, DeviceTable.Read(TableKind.Positions, new TableFile(field, keys: null), null, tables)),
        _ => Read(new Section(field, Keys, "{ side_m: 500 } or { file: positions.csv }"), tables),
    };

    public string ToYaml(string? folder) =>
        (Table?.ToYaml(folder) ?? YamlText.Block(
            ("side_m", YamlText.Number(Layout.SideM)), ("link_m", YamlText.Spread(Layout.LinkM))))
        + YamlText.Block(
            ("height_m", YamlText.Number(Layout.HeightM)),
            ("enb", YamlText.Map(
                ("x_m", YamlText.Number(Layout.EnbXM) ?? "auto"),
                ("y_m", YamlText.Number(Layout.EnbYM) ?? "auto"),
                ("height_m", YamlText.Number(Layout.EnbHeightM) ?? "auto"))),
            ("range_m", YamlText.Number(Layout.RangeM) ?? "none"));

    private static LayoutInput Read(Section keys, TableCache tables)
    {
        bool hasFile = keys["file"] is not null;
        keys.Refuse(
            hasFile ? SquareKeys : [], "applies only to a drawn layout, and file gives the positions. Keep one.");
        keys.Refuse(hasFile ? [] : DeviceTable.Keys, "applies only to a table of positions. Name it with file.");
        Section? enb = keys["enb"] is Field site ? new(site, EnbKeys, "{ x_m: 250, y_m: 250, height_m: 25 }") : null;
        double? OfEnb(string key, Bounds bounds) => enb?[key]?.Unless("auto")?.Number(bounds, "a number or auto");

        var layout = new Layout
        {
            SideM = keys["side_m"]?.Number(Limits.LengthM) ?? Defaults.SideM,
            LinkM = keys["link_m"]?.Spread(Limits.LengthM) ?? Defaults.LinkM,
            HeightM = keys["height_m"]?.Number(Limits.HeightM) ?? Defaults.HeightM,
            EnbXM = OfEnb("x_m", Limits.CoordinateM),
            EnbYM = OfEnb("y_m", Limits.CoordinateM),
            EnbHeightM = OfEnb("height_m", Limits.HeightM),
            RangeM = keys["range_m"]?.Unless("none")?.Number(Limits.LengthM, "a number or none"),
        };
        return new LayoutInput(layout, hasFile ? DeviceTable.Read(TableKind.Positions, keys, tables) : null);
    }
}
