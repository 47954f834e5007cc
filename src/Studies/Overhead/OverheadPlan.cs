using D2DActors.Inputs;
using D2DActors.Reports.Results;
using D2DActors.Studies.Engines;
using D2DActors.Studies.Sweeps;

namespace D2DActors.Studies.Overhead;

/// <summary>overhead.json: all that it takes to carry the study on.</summary>
/// <param name="Rough">Whether every run is cut short.</param>
internal sealed record OverheadPlan(int Format, bool Rough, IReadOnlyList<PlannedQuestion> Questions)
{
    public const string FileName = "overhead.json";
    public const int CurrentFormat = 1;

    public static OverheadPlan Of(Question[] questions, bool isRough, Execution execution, ResultFolder folder) => new(
        CurrentFormat,
        isRough,
        [
            .. questions.Select(question => new PlannedQuestion(
                SweepPlan.Of(question.Sweep, execution, folder) with { Plugins = UsedPlugins.Of(question.Schedulers) },
                question.Schedulers)),
        ]);

    public static OverheadPlan Read(ResultFolder folder)
    {
        OverheadPlan plan = SummaryJson.Read<OverheadPlan>(folder.PathOf(FileName), CurrentFormat);
        return plan.Questions.Count > 0 && plan.Questions.All(question => question is { Sweep.IsValid: true })
            ? plan
            : throw new BadInputException(
                $"{folder.PathOf(FileName)} is damaged. Restore it, or start the study again in another folder.");
    }

    public string Digest() => string.Concat(Questions.Select(question => question.Sweep.Digest()));
}

internal sealed record PlannedQuestion(SweepPlan Sweep, IReadOnlyList<string> Schedulers)
{
    public Question Reopen(ResultFolder folder, CancellationToken cancellation)
    {
        UsedPlugins.RefuseStandIns(folder, Sweep.Plugins, Schedulers);
        return new Question(Sweep.Reopen(folder, cancellation), Schedulers);
    }
}
