using D2DActors.Reports.Results;
using D2DActors.Reports.Text;
using D2DActors.Studies.Engines;

namespace D2DActors.Studies.Plans;

/// <summary>A run or a comparison that has ended, and whose plan is gone. Resuming it shows its result again.</summary>
/// <param name="kind">"run" or "comparison".</param>
internal sealed class FinishedStudy(ResultFolder folder, string kind, IShownResult result) : Study(folder, isNew: false)
{
    public override string Kind => kind;

    public override Execution Execution => new(EngineName.Actors);

    protected override bool HasRunsLeft => false;

    protected override void SavePlan() => throw new InvalidOperationException("A finished study has no plan.");

    protected override Task<StudyOutcome> RunAsync(Runner runner, CancellationToken interruption)
    {
        Caller.Note($"The {kind} in {Folder.ShortPath} has already finished.");
        return Task.FromResult(new StudyOutcome(result, Publish: () => { }));
    }
}
