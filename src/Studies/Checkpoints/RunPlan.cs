using System.Text.Json.Serialization;
using D2DActors.Model.Scheduling;
using D2DActors.Reports.Files;
using D2DActors.Reports.Results;

namespace D2DActors.Studies.Checkpoints;

/// <summary>
/// checkpoints/run.json: what an unfinished run set out to do. It is written before the first slot and removed after
/// the results, so a run can be resumed whenever it was killed. It holds no cluster address, which may carry a
/// password.
/// </summary>
/// <param name="Format">The version of this file.</param>
/// <param name="Scenario">
/// The effective scenario as YAML. scenario.yaml cannot serve: under --overwrite it is still the earlier result's.
/// </param>
/// <param name="Warnings">Those of the input.</param>
/// <param name="Engine">What the run started on, and goes on with unless told otherwise.</param>
/// <param name="SlotLog">Relative to the run folder if it is inside it.</param>
internal sealed record RunPlan(
    int Format, string Scenario, IReadOnlyList<string> Warnings, string Engine, string? SlotLog)
{
    public const int CurrentFormat = 1;
    public const string FileName = "run.json";

    /// <summary>Those that its schedulers came from; absent if there are none.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<PluginStamp>? Plugins { get; init; }

    /// <summary>Named like the slot log; absent if there is none.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? SenderLog { get; init; }

    public static bool IsIn(ResultFolder folder) => File.Exists(PathIn(folder));

    /// <summary>Null unless the folder holds an unfinished run.</summary>
    public static RunPlan? Read(ResultFolder folder) =>
        IsIn(folder) ? SummaryJson.Read<RunPlan>(PathIn(folder), CurrentFormat) : null;

    /// <summary>Removes what a kill in the middle of <see cref="Write"/> leaves.</summary>
    public static void RemovePartial(ResultFolder folder) => Disk.TryRemove(() =>
    {
        File.Delete(PathIn(folder) + AtomicFile.PartialSuffix);
        Directory.Delete(folder.PathOf(CheckpointStore.FolderName), recursive: false);
    });

    public void Write(ResultFolder folder) => SummaryJson.Save(PathIn(folder), this);

    private static string PathIn(ResultFolder folder) =>
        Path.Combine(folder.PathOf(CheckpointStore.FolderName), FileName);
}
