using System.Collections.Immutable;
using D2DActors.Inputs.Channels;
using D2DActors.Inputs.Devices;
using D2DActors.Inputs.Traces;
using D2DActors.Model.Scenarios;

namespace D2DActors.Inputs.Scenarios;

/// <summary>A scenario that is fit to run, with what it takes to write it down again.</summary>
internal sealed class LoadedScenario(
    Scenario scenario,
    ChannelInput direct,
    ChannelInput interference,
    DevicesInput devices,
    IEnumerable<string> fileWarnings)
{
    public Scenario Scenario => scenario;

    /// <summary>What to check in the input before trusting a result.</summary>
    public ImmutableArray<string> Warnings { get; } =
    [
        .. fileWarnings
            .Concat(direct.Warnings(scenario))
            .Concat(interference.Warnings(scenario))
            .Concat(devices.Warnings)
            .Distinct(),
    ];

    /// <summary>How each trace and device table was read, line by line.</summary>
    public IEnumerable<string> Readings => direct.Describe().Concat(interference.Describe()).Concat(devices.Describe());

    /// <summary>The effective scenario: every key spelled out, and every table pinned by a digest.</summary>
    /// <param name="folder">Where the text will be saved, which its paths start from; null for absolute paths.</param>
    public string ToYaml(string? folder)
    {
        (string Key, string? Value)[] keys =
        [
            ("format", $"{ScenarioKeys.Format}"),
            .. Parameters.All.Select(parameter => (parameter.Key, parameter.Write(scenario))),
            ("direct", direct.ToYaml(folder)),
            ("interference", interference.ToYaml(folder)),
            ("devices", devices.ToYaml(folder)),
        ];
        return string.Concat(keys.Select(key => key.Value switch
        {
            null => "",
            ['\n', ..] => $"{key.Key}:{key.Value}\n",
            _ => $"{key.Key}: {key.Value}\n",
        }));
    }
}
