using System.Globalization;
using System.Text.Json.Serialization;
using D2DActors.Inputs.Scenarios;
using D2DActors.Model.Scheduling;
using D2DActors.Reports.Comparisons;

namespace D2DActors.Studies.Comparisons;

/// <summary>
/// What a comparison sets out to run. It is stored until the results are, so that the work can be resumed.
/// </summary>
/// <param name="Format">The version of the stored file.</param>
/// <param name="Scenario">The effective scenario as YAML, with paths relative to the result folder.</param>
/// <param name="Schedulers">The rows at each size, <see cref="Comparison.Paid"/> among them.</param>
/// <param name="Sizes">Numbers of pairs, the smallest first.</param>
/// <param name="Engine">What it started on, and goes on with unless told otherwise.</param>
internal sealed record ComparisonPlan(
    int Format, string Scenario, IReadOnlyList<string> Schedulers, IReadOnlyList<int> Sizes, string Engine)
{
    public const int CurrentFormat = 1;

    /// <summary>Those that its schedulers came from; absent if there are none.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<PluginStamp>? Plugins { get; init; }

    /// <summary>Repeats the comparison, from its folder.</summary>
    public string Command() =>
        $"d2d compare scenario.yaml --schedulers {string.Join(',', Schedulers)} --pairs {string.Join(',', Sizes)}"
        + UsedPlugins.Flags(Plugins?.Select(plugin => plugin.File) ?? []);
}

/// <summary>One row of a comparison, before it has run.</summary>
internal sealed record PlannedRun(string Name, LoadedScenario Loaded)
{
    public string FolderName => FolderNameOf(Name, Loaded.Scenario.Pairs);

    public static string FolderNameOf(string name, int pairs) =>
        string.Create(CultureInfo.InvariantCulture, $"{name}-{pairs}");

    /// <summary>Loads every row, so that bad input in the last is found before the first has run.</summary>
    public static PlannedRun[] All(ScenarioSource source, IEnumerable<string> names, IEnumerable<int> sizes) =>
        [.. sizes.SelectMany(_ => names, (pairs, name) => new PlannedRun(name, Load(source, name, pairs)))];

    /// <summary>
    /// The scenario as given, with no report cost of the comparison's own. Null keeps its number of pairs.
    /// </summary>
    public static LoadedScenario Common(ScenarioSource source, int? pairs) =>
        source.Load(SettingsOf(Comparison.Centralized, pairs));

    private static LoadedScenario Load(ScenarioSource source, string name, int pairs) => name == Comparison.Paid
        ? source.Load(
            [
                .. SettingsOf(Comparison.Centralized, pairs),
                new("report_cost", Text(Common(source, pairs).Scenario.Tau), Comparison.Paid),
            ])
        : source.Load(SettingsOf(name, pairs));

    private static Setting[] SettingsOf(string scheduler, int? pairs) => pairs is int size
        ? [new("scheduler", scheduler, "--schedulers"), new("pairs", Text(size), "--pairs")]
        : [new("scheduler", scheduler, "--schedulers")];

    private static string Text(double value) => value.ToString(CultureInfo.InvariantCulture);
}
