using System.Collections.Immutable;
using D2DActors.Inputs.Channels;
using D2DActors.Inputs.Devices;
using D2DActors.Inputs.Layouts;
using D2DActors.Inputs.Matrices;

namespace D2DActors.Inputs.Scenarios;

/// <summary>
/// The top-level keys of a scenario file, and the advice on a key that is unknown. Each section's reader lists its own
/// keys, and a test holds the JSON Schema to all these lists.
/// </summary>
internal static class ScenarioKeys
{
    public const int Format = 1;

    /// <summary>The keys that hold a map, each with its own keys.</summary>
    public static readonly ImmutableArray<(string Key, ImmutableArray<string> Inner)> Sections =
    [
        ("direct", ChannelReader.Keys),
        ("interference", ChannelReader.Keys),
        ("devices", DeviceTable.Keys),
        ("control", ControlKeys.Keys),
        ("churn", ChurnKeys.Keys),
        ("traffic", TrafficInput.Keys),
        ("radio", RadioInput.Keys),
        ("layout", LayoutInput.Keys),
        ("path_loss", PathLossKeys.Keys),
        ("cross", ChannelReader.FadingKeys),
        ("gains", GainsInput.Keys),
    ];

    public static readonly ImmutableArray<string> Top =
    [
        "format",
        .. Parameters.All.Select(parameter => parameter.Key).Union(Sections.Select(section => section.Key)),
        "gamma_dbm",
        "nu_dbm",
        "sweep",
    ];

    /// <summary>The paper's symbols and other words that people reach for.</summary>
    private static readonly Dictionary<string, string> OtherNames = new()
    {
        ["n"] = "pairs",
        ["m"] = "minislots",
        ["p"] = "power",
        ["h"] = "direct",
        ["g"] = "interference",
        ["w"] = "weight",
        ["γ"] = "gamma",
        ["ν"] = "nu",
        ["τ"] = "tau",
        ["α"] = "alpha",
        ["utility"] = "alpha",
        ["file"] = "trace",
        ["path"] = "trace",
        ["separator"] = "delimiter",
        ["sep"] = "delimiter",
        ["node"] = "where",
        ["dataset"] = "array",
        ["variable"] = "array",
        ["filter"] = "where",
        ["group_by"] = "pair_by",
        ["negate"] = "loss",
        ["on_bad_lines"] = "bad_rows",
    };

    /// <summary>The scenario's <see cref="Yaml.KeyAdvice"/>.</summary>
    public static string Advice(string unknown, IReadOnlyCollection<string> keys, bool isTopLevel)
    {
        if (RightPlace(unknown, isTopLevel) is string advice)
        {
            return advice;
        }

        string meant = OtherNames.TryGetValue(unknown, out string? other) && keys.Contains(other) ? other : unknown;
        string suggestion = Suggestions.DidYouMean(meant, keys);
        return suggestion.Length > 0 ? suggestion : $" The keys here are {string.Join(", ", keys)}.";
    }

    private static string? RightPlace(string key, bool isTopLevel) => key switch
    {
        _ when !isTopLevel => Top.Contains(key) ? " It belongs at the top level, not indented." : null,
        "engine" or "silos" or "cluster" or "window" or "out" =>
            $" That is a flag, not a part of the scenario: pass --{key}.",

        // At the top level this is the paper's M, not Nakagami's m.
        "m" => null,
        _ when ChannelReader.Keys.Contains(key) => " It belongs under direct or interference.",
        _ when SweepBlock.Keys.Contains(key) => " It belongs under sweep.",
        _ when DeviceTable.Keys.Contains(key) => null,
        _ => Sections.FirstOrDefault(section => section.Inner.Contains(key)).Key is string section
            ? $" It belongs under {section}."
            : null,
    };
}
