using D2DActors.Coordinator.Checkpoints;
using D2DActors.Model.Scenarios;

namespace D2DActors.Coordinator.Runs;

/// <summary>One scenario to run, and what to keep of it on the way.</summary>
/// <param name="Label">Names it on the progress bar.</param>
internal sealed record RunJob(Scenario Scenario, string Label, CheckpointStore Checkpoints)
{
    /// <summary>Slots of lookahead; null lets the engine pick.</summary>
    public int? Window { get; init; }

    /// <summary>Null starts at slot 0.</summary>
    public Checkpoint? Start { get; init; }

    /// <summary>Whether an earlier process began this run.</summary>
    public bool IsResumed { get; init; }

    /// <summary>Whether an interruption waits for a checkpoint, which is only of use to a run that can be resumed.</summary>
    public bool SavesOnInterrupt { get; init; }

    /// <summary>Null leaves it to the <see cref="CheckpointSchedule"/>.</summary>
    public TimeSpan? CheckpointInterval { get; init; }

    public SlotLog? SlotLog { get; init; }
}
