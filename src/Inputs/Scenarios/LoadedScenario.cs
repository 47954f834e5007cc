using System.Collections.Immutable;
using D2DActors.Inputs.Scenarios.Devices;
using D2DActors.Inputs.Scenarios.Yaml;
using D2DActors.Model.Scenarios;

namespace D2DActors.Inputs.Scenarios;

/// <summary>A scenario that is fit to run, with what it takes to write it down again.</summary>
internal sealed class LoadedScenario(Scenario scenario, ChannelInput direct, ChannelInput interference, DevicesInput devices, IEnumerable<string> fileWarnings)
{
    public Scenario Scenario => scenario;

    /// <summary>What to check in the input before trusting a result.</summary>
    public ImmutableArray<string> Warnings { get; } =
        [.. fileWarnings.Concat(direct.Warnings(scenario)).Concat(interference.Warnings(scenario)).Concat(devices.Warnings).Distinct()];

    /// <summary>How each trace and device table was read, line by line.</summary>
    public IEnumerable<string> Readings => direct.Describe().Concat(interference.Describe()).Concat(devices.Describe());

    /// <summary>The effective scenario: every key spelled out, and every table pinned by a digest.</summary>
    /// <param name="folder">Where the text will be saved, which its paths are relative to; null for absolute paths.</param>
    public string ToYaml(string? folder)
    {
        (string Key, string? Value)[] keys =
        [
            ("format", $"{ScenarioKeys.Format}"),
            ("scheduler", scenario.Scheduler),
            ("pairs", $"{scenario.Pairs}"),
            ("slots", $"{scenario.Slots}"),
            ("warmup", scenario.Warmup is long warmup ? $"{warmup}" : "auto"),
            ("seed", $"{scenario.Seed}"),
            ("gamma", YamlText.Number(scenario.Gamma)),
            ("nu", YamlText.Number(scenario.Nu) ?? "none"),
            ("v", YamlText.Number(scenario.V)),
            ("minislots", $"{scenario.MiniSlots}"),
            ("tau", YamlText.Number(scenario.Tau)),
            ("cdf", YamlText.Word(scenario.Cdf)),
            ("report_cost", YamlText.Number(scenario.ReportCost)),
            ("power", YamlText.Number(scenario.Power)),
            ("amax", YamlText.Number(scenario.MaxAdmission)),
            ("wmax", YamlText.Number(scenario.MaxWeight) ?? "auto"),
            ("bits_per_value", $"{scenario.BitsPerValue}"),
            ("alpha", YamlText.Number(scenario.Alpha) ?? "none"),
            ("weight", YamlText.Spread(scenario.Weight)),
            ("direct", direct.ToYaml(folder)),
            ("interference", interference.ToYaml(folder)),
            ("devices", devices.ToYaml(folder)),
        ];
        return string.Concat(keys.Where(key => key.Value is not null).Select(key => $"{key.Key}:{(key.Value![0] == '\n' ? "" : " ")}{key.Value}\n"));
    }
}
