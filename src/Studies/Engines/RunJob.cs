using D2DActors.Model.Scenarios;
using D2DActors.Studies.Checkpoints;

namespace D2DActors.Studies.Engines;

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

    /// <summary>Null leaves it to the <see cref="CheckpointSchedule"/>.</summary>
    public TimeSpan? CheckpointInterval { get; init; }

    public SlotLog? SlotLog { get; init; }

    public SlotLog? SenderLog { get; init; }

    /// <summary>Null starts a bar of its own.</summary>
    public IProgressBar? Progress { get; init; }

    /// <summary>Says so if another build ran the slots before <see cref="Start"/>.</summary>
    public string[] BuildWarnings => Builds.Warnings(Start?.Header.Builds ?? []);
}
