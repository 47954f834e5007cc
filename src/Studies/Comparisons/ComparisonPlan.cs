using System.Text.Json.Serialization;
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

    /// <summary>On the schedulers that were left out; absent if there are none.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? Notes { get; init; }

    /// <summary>Repeats the comparison, from its folder.</summary>
    public string Command() =>
        $"d2d compare scenario.yaml --schedulers {string.Join(',', Schedulers)} --pairs {string.Join(',', Sizes)}"
        + UsedPlugins.Flags(Plugins?.Select(plugin => plugin.File) ?? []);
}
