using D2DActors.Inputs;
using D2DActors.Reports.Files;
using D2DActors.Reports.Paper;
using D2DActors.Reports.Results;
using D2DActors.Reports.Sweeps;
using D2DActors.Reports.Text;
using D2DActors.Studies.Engines;
using D2DActors.Studies.Plans;
using D2DActors.Studies.Sweeps;

namespace D2DActors.Studies.Paper;

/// <summary>
/// The plan of the paper's experiments: each is a sweep in a folder of its own, and the claims are judged on all.
/// </summary>
internal sealed class PaperStudy(ResultFolder folder, PaperPlan plan, bool isNew = true) : Study(folder, isNew)
{
    public const string Name = "reproduction";

    public override string Kind => Name;

    public override Execution Execution => plan.Execution.IsValid ? plan.Execution : new Execution();

    public override bool RunsPoints => true;

    protected override string Saved => SweepStudy.PointsAreSaved;

    public static bool IsIn(ResultFolder folder) => folder.Holds(PaperPlan.FileName);

    public static PaperStudy Reopen(ResultFolder folder) =>
        new(
            folder,
            SummaryJson.Read<PaperPlan>(folder.PathOf(PaperPlan.FileName), PaperPlan.CurrentFormat),
            isNew: false);

    protected override void SavePlan()
    {
        SweepStudy.ForgetEarlierWork(Folder);
        File.Delete(Folder.PathOf(PaperPlan.FileName));
        foreach (string name in Experiments.Names)
        {
            using ResultFolder inner = Folder.OpenInner(name);
            SweepStudy.ForgetEarlierWork(inner);
            string copy = Path.Combine(Folder.Path, Experiments.ScenarioFolder, Experiments.FileOf(name));
            AtomicFile.WriteText(copy, ExperimentFiles.TextOf(name));
        }

        SummaryJson.Save(Folder.PathOf(PaperPlan.FileName), plan);
    }

    protected override async Task<StudyOutcome> RunAsync(Runner runner, CancellationToken interruption)
    {
        Dictionary<string, ISweep> sweeps = [];
        Dictionary<string, ExperimentRuns> results = [];
        List<string> warnings = [];
        int failedPoints = 0;
        foreach ((int index, string name) in Experiments.Names.Index())
        {
            Sweep sweep = ExperimentFiles.Open(name, Folder.PathOf(Experiments.ScenarioFolder), plan.Rough);
            using ResultFolder inner = Folder.OpenInner(name);
            using SweepStudy experiment = Open(inner, sweep, runner.Execution, interruption);
            string points = Numbers.Count(experiment.MissingPoints, "point");
            Caller.Note($"Experiment {index + 1} of {Experiments.Names.Length}, {name}: {points} to run.");
            await experiment.RunMissingAsync(runner, name, interruption);
            var findings = new SweepFindings(experiment.Results);
            experiment.Publish(findings);

            sweeps[name] = sweep;
            results[name] = findings.FailedPoints == 0 ? ExperimentRuns.Of(experiment.Results) : new ExperimentRuns([]);
            warnings.AddRange(plan.Rough ? [] : findings.Warnings.Select(warning => $"{name}: {warning}"));
            failedPoints += findings.FailedPoints;
        }

        StudyOutcome.RequireNoFailure(failedPoints);
        IReadOnlyList<Claim> claims = new Claims(results).Judge();
        var figures = new PaperFigures(sweeps, results);
        return new StudyOutcome(
            new ShownClaims(claims, plan.Rough),
            () => Folder.Publish(staging => PaperReport.Write(staging, claims, figures, warnings, plan.Rough)))
        {
            Remark = warnings is []
                ? ""
                : $", which ends with {Numbers.Count(warnings.Count, "warning")} from the runs",
        };
    }

    private static SweepStudy Open(ResultFolder inner, Sweep sweep, Execution execution, CancellationToken interruption)
    {
        var wanted = SweepPlan.Of(sweep, execution, inner);
        if (!SweepStudy.IsIn(inner))
        {
            SweepStudy.ForgetEarlierWork(inner);
            wanted.Write(inner);
        }

        return SweepPlan.Read(inner).Digest() == wanted.Digest()
            ? SweepStudy.Reopen(inner, interruption)
            : throw new BadInputException(
                $"{inner.ShortPath} holds another experiment than this d2d's. Delete that folder, and resume again.");
    }
}

/// <summary>reproduce.json.</summary>
/// <param name="Rough">Whether every run is cut short.</param>
internal sealed record PaperPlan(int Format, bool Rough, Execution Execution)
{
    public const string FileName = "reproduce.json";
    public const int CurrentFormat = 1;
}
