using System.Text.Json.Serialization;
using D2DActors.Model.Scheduling;

namespace D2DActors.Reports.Results;

/// <summary>What the emulation cost, as opposed to what it measured.</summary>
/// <param name="Engine">"actors" or "direct".</param>
/// <param name="Silos">0 on the direct engine.</param>
/// <param name="GrainCalls">Counted, with those of slots that were rolled back.</param>
/// <param name="CrossSiloCalls">Those of the grain calls that went from one silo to another.</param>
/// <param name="Seconds">The slot loop, with its checkpoints and recoveries, and without start-up.</param>
/// <param name="PairSlotsPerSecond">Pairs times slots, warm-up included, over the seconds.</param>
/// <param name="Recoveries">Rollbacks after a fault.</param>
/// <param name="Window">Slots of lookahead.</param>
/// <param name="Checkpoints">How many were written.</param>
/// <param name="CheckpointSeconds">The part of the seconds that they took.</param>
/// <param name="Resumes">How often a new process carried the run on.</param>
internal sealed record RuntimeSummary(
    string Engine, int Silos, long GrainCalls, long CrossSiloCalls, double Seconds, double PairSlotsPerSecond,
    int Recoveries,
    int Window = 0, int Checkpoints = 0, double CheckpointSeconds = 0, int Resumes = 0)
{
    /// <summary>Why a run on actors had no lookahead, as words that follow "because". Absent if it had.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? LockstepReason { get; init; }

    /// <summary>The release of d2d that ran it.</summary>
    public string Version { get; init; } = typeof(Summary).Assembly.GetName().Version!.ToString(3);

    /// <summary>The version and a hash of the sources that ran it. Release 1.0.0 stored none.</summary>
    public string? Build { get; init; }

    /// <summary>Present if the scheduler came from a plug-in.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public PluginStamp? Plugin { get; init; }
}
