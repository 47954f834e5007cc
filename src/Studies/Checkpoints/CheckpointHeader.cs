using System.Text.Json.Serialization;

namespace D2DActors.Studies.Checkpoints;

/// <summary>
/// What the coordinator itself must remember at a checkpoint. The nodes' state is in the engine's pieces.
/// </summary>
/// <param name="Run">Names the run, so that another run's checkpoint is never taken for its own.</param>
/// <param name="Slot">The slots done, warm-up included.</param>
/// <param name="Cost">What the run had cost until then.</param>
/// <param name="SlotLog">Where the slot log ended, if there is one.</param>
internal sealed record CheckpointHeader(string Run, long Slot, RunCost Cost, SlotLogMark? SlotLog)
{
    /// <summary>The builds that ran the slots so far. Release 1.0.0 stored none.</summary>
    public IReadOnlyList<string?> Builds { get; init; } = [null];

    /// <summary>Where the sender log ended; absent if there is none.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public SlotLogMark? SenderLog { get; init; }
}

/// <summary>The totals that outlive a set of grains, and a process.</summary>
internal readonly record struct RunCost(
    double Seconds, long GrainCalls, long CrossSiloCalls, int Recoveries, int Checkpoints, double CheckpointSeconds,
    int Resumes);

/// <summary>The length of a slot log, and its last line, by which the file is known again.</summary>
internal sealed record SlotLogMark(long Bytes, string LastLine);

/// <summary>A checkpoint that has passed its checksum.</summary>
internal sealed record Checkpoint(string Path, CheckpointHeader Header)
{
    public IEnumerable<byte[]> Pieces => CheckpointFile.ReadPieces(Path);
}
