using System.Collections.Immutable;
using D2DActors.Inputs.Layouts;
using D2DActors.Model.Scenarios;

namespace D2DActors.Inputs.Scenarios;

/// <summary>A scenario that is fit to run, with what it takes to write it down again.</summary>
internal sealed class LoadedScenario(Scenario scenario, ScenarioParts parts, IEnumerable<string> fileWarnings)
{
    public Scenario Scenario => scenario;

    /// <summary>What to check in the input before trusting a result.</summary>
    public ImmutableArray<string> InputWarnings { get; } =
    [
        .. fileWarnings
            .Concat(parts.Direct.Warnings(scenario))
            .Concat(parts.Interference.Warnings(scenario))
            .Concat(parts.Devices.Warnings)
            .Concat(parts.Gains?.Warnings(scenario) ?? [])
            .Concat(LinkBudget.Warnings(scenario))
            .Concat(PathLossKeys.Warnings(scenario))
            .Concat(CostWarnings.Of(scenario))
            .Distinct(),
    ];

    /// <summary>For a run of this scenario alone: also the keys that its scheduler has no use for.</summary>
    public ImmutableArray<string> Warnings => [.. InputWarnings, .. new UnusedKeys().Add(this).Warnings];

    /// <summary>The keys that are set and concern only some runs, each with whether it concerns this one.</summary>
    public IEnumerable<KeyUse> KeyUses => Scenarios.KeyUses.Of(scenario, parts.Cross.Channel);

    /// <summary>How each table was read, and a layout's link budget, line by line.</summary>
    public IEnumerable<string> Readings => parts.Direct.Describe()
        .Concat(parts.Interference.Describe())
        .Concat(parts.Devices.Describe())
        .Concat(parts.Gains?.Describe(scenario) ?? [])
        .Concat(LinkBudget.Describe(scenario));

    /// <summary>The effective scenario: every key spelled out, and every table pinned by a digest.</summary>
    /// <param name="folder">Where the text will be saved, which its paths start from; null for absolute paths.</param>
    public string ToYaml(string? folder)
    {
        (string Key, string? Value)[] keys =
        [
            ("format", $"{ScenarioKeys.Format}"),
            .. Parameters.All.Select(parameter =>
                parts.Radio.InPlaceOf(parameter.Key) ?? (parameter.Key, parameter.Write(scenario))),
            .. parts.ToYaml(scenario, folder),
        ];
        return string.Concat(keys.Select(key => key.Value switch
        {
            null => "",
            ['\n', ..] => $"{key.Key}:{key.Value}\n",
            _ => $"{key.Key}: {key.Value}\n",
        }));
    }
}
