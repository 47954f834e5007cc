using System.Collections.Immutable;
using D2DActors.Inputs.Layouts;
using D2DActors.Inputs.Yaml;
using D2DActors.Model.Scenarios;

namespace D2DActors.Inputs.Scenarios;

/// <summary>A scenario file's <c>sweep:</c> block, which makes a study one file.</summary>
/// <param name="Vary">In the file's order.</param>
internal sealed record SweepBlock(ImmutableArray<SweepAxis> Vary, int? Replications)
{
    public static readonly ImmutableArray<string> Keys = ["vary", "replications"];
    public static readonly Bounds ReplicationBounds = new(1, 1_000_000);

    public static SweepBlock Read(Field field, string folder)
    {
        var section = new Section(field, Keys, "{ vary: { gamma: [0.1, 1] }, replications: 5 }");
        IEnumerable<SweepAxis> axes = section["vary"] switch
        {
            null => [],
            { Value: Mapping vary } => vary.Entries.Select(entry => AxisOf(entry, folder)),
            Field other => throw other.Expected("a map such as { gamma: [0.1, 1] }"),
        };
        return new SweepBlock([.. axes], (int?)section["replications"]?.Whole(ReplicationBounds));
    }

    public string ToYaml() => "sweep:" + YamlText.Block(
        ("vary", YamlText.Map(Vary.Select(axis => (YamlText.Text(axis.Key), (string?)YamlText.List(axis.Values))))),
        ("replications", Replications is int count ? $"{count}" : null));

    private static SweepAxis AxisOf(Entry entry, string folder)
    {
        string key = Setting.Normalize(entry.Name);
        string[] keys =
        [
            .. ScenarioKeys.Top.Except(["format", "sweep"]),
            .. ScenarioKeys.Sections.SelectMany(section => section.Inner.Select(inner => $"{section.Key}.{inner}")),
            .. LayoutInput.EnbKeys.Select(inner => $"layout.enb.{inner}"),
        ];

        // These two maps have keys of the user's own.
        string listed = key.Split('.') switch
        {
            [string channel, "where", _] => $"{channel}.where",
            ["options", _] => "options",
            _ => key,
        };
        if (!keys.Contains(listed))
        {
            throw entry.Place.Error(
                $"unknown key {UserText.Quote(entry.Name)} under sweep.vary.{Suggestions.DidYouMean(key, keys)}");
        }

        return entry.Value is Sequence { Items.IsEmpty: false } values
            ? new SweepAxis(key, [.. values.Items.Select(YamlText.Of)], entry.Place.ToString(), folder)
            : throw entry.Place.Error($"sweep.vary.{key} must be a list of one or more values, such as [0.1, 0.5, 1].");
    }
}

/// <summary>One key of a sweep, and its values as YAML.</summary>
/// <param name="Folder">What paths among the values are relative to.</param>
internal sealed record SweepAxis(string Key, ImmutableArray<string> Values, string Origin, string Folder)
{
    public Setting SettingAt(int index) => new(Key, Values[index], Origin) { Folder = Folder };
}
