using System.Collections.Immutable;

namespace D2DActors.Inputs.Scenarios;

/// <summary>Every key of a scenario file. A test holds the JSON Schema to these lists.</summary>
internal static class ScenarioKeys
{
    public const int Format = 1;

    public static readonly ImmutableArray<string> Top =
    [
        "format", "scheduler", "pairs", "slots", "warmup", "seed", "gamma", "nu", "v", "minislots", "tau", "cdf", "report_cost",
        "power", "amax", "wmax", "bits_per_value", "alpha", "weight", "direct", "interference", "devices", "sweep",
    ];

    /// <summary>The keys that settle how a table is read, and the one that pins its content.</summary>
    public static readonly ImmutableArray<string> Table = ["delimiter", "decimal", "header", "skip", "encoding", "digest"];

    public static readonly ImmutableArray<string> Fading = ["fading", "mean", "m", "k"];
    public static readonly ImmutableArray<string> Trace = ["trace", "column", "unit", "noise_dbm", "order", "missing", "where", .. Table];
    public static readonly ImmutableArray<string> Channel = [.. Fading, .. Trace];
    public static readonly ImmutableArray<string> Device = ["name", "direct_mean", "interference_mean", "weight"];
    public static readonly ImmutableArray<string> DeviceTable = ["file", "columns", .. Table];
    public static readonly ImmutableArray<string> Sweep = ["vary", "replications"];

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
        ["filter"] = "where",
    };

    /// <summary>What to tell someone who wrote <paramref name="unknown"/> where only <paramref name="keys"/> belong.</summary>
    public static string Advice(string unknown, IReadOnlyCollection<string> keys, bool isTopLevel)
    {
        if (isTopLevel && unknown is "engine" or "silos" or "cluster" or "window" or "out")
        {
            return $" That is a flag, not a part of the scenario: pass --{unknown}.";
        }

        string suggestion = Suggestions.DidYouMean(OtherNames.TryGetValue(unknown, out string? other) && keys.Contains(other) ? other : unknown, keys);
        return isTopLevel && unknown != "m" && Channel.Contains(unknown) ? " It belongs under direct or interference."
            : isTopLevel && Sweep.Contains(unknown) ? " It belongs under sweep."
            : !isTopLevel && Top.Contains(unknown) ? " It belongs at the top level, not indented."
            : suggestion.Length > 0 ? suggestion
            : $" The keys here are {string.Join(", ", keys)}.";
    }
}
