using System.CommandLine;
using System.Text.Json;
using D2DActors.Coordinator.Cli;
using D2DActors.Coordinator.Reports;
using D2DActors.Coordinator.Results;
using D2DActors.Coordinator.Sweeps;
using D2DActors.Hosting;
using D2DActors.Inputs;

namespace D2DActors.Coordinator.Paper;

/// <summary>Runs the paper's experiments, each as an ordinary sweep in a folder of its own, and judges the claims on their journals.</summary>
internal sealed class Reproduction(Terminal terminal, ResultFolder folder, ExecutionOptions options, ParseResult parsed, bool isJson)
{
    public const string PlanName = "reproduce.json";
    public const string ScenarioFolder = "scenarios";

    private const int CurrentFormat = 1;

    public static bool IsIn(ResultFolder folder) => File.Exists(folder.PathOf(PlanName));

    public async Task StartAsync(bool isRough, Execution execution, CancellationToken interruption)
    {
        await using ICluster cluster = await options.OpenAsync(parsed, terminal, execution, largest: null, interruption);
        SweepFolder.ForgetEarlierWork(folder);
        foreach (string name in Experiments.Names)
        {
            using ResultFolder inner = ResultFolder.Open(terminal, folder.PathOf(name));
            SweepFolder.ForgetEarlierWork(inner);
            AtomicFile.WriteText(folder.PathOf(Path.Combine(ScenarioFolder, Experiments.FileOf(name))), Experiments.TextOf(name));
        }

        var plan = new Plan(CurrentFormat, isRough, execution);
        AtomicFile.WriteText(folder.PathOf(PlanName), JsonSerializer.Serialize(plan, SummaryJson.Options) + "\n");
        await FinishAsync(cluster, plan, interruption);
    }

    public async Task ResumeAsync(CancellationToken interruption)
    {
        Plan plan = SummaryJson.Read<Plan>(folder.PathOf(PlanName), CurrentFormat);
        Execution execution = options.Read(parsed, terminal, plan.Execution.IsValid ? plan.Execution : new Execution());
        await using ICluster cluster = await options.OpenAsync(parsed, terminal, execution, largest: null, interruption);
        await FinishAsync(cluster, plan with { Execution = execution }, interruption);
    }

    private async Task FinishAsync(ICluster cluster, Plan plan, CancellationToken interruption)
    {
        try
        {
            Dictionary<string, Finished> finished = [];
            foreach (string name in Experiments.Names)
            {
                finished[name] = await RunAsync(name, cluster, plan, interruption);
            }

            SweepSession.RequireNoFailure(finished.Values.Sum(experiment => experiment.FailedPoints));
            Conclude(finished, plan.Rough);
        }
        catch (Exception exception) when (exception is OperationCanceledException or RunFailedException or ClusterException)
        {
            terminal.Note(options.HowToCarryOn(parsed, folder));
            throw;
        }
    }

    private async Task<Finished> RunAsync(string name, ICluster cluster, Plan plan, CancellationToken interruption)
    {
        using ResultFolder inner = ResultFolder.Open(terminal, folder.PathOf(name));
        Sweep sweep = Experiments.Open(name, folder.PathOf(ScenarioFolder), plan.Rough);
        using SweepFolder work = SweepFolder.IsIn(inner) ? SweepFolder.Reopen(inner, terminal, interruption) : SweepFolder.Start(inner, sweep, plan.Execution);
        if (!work.Holds(sweep))
        {
            throw new BadInputException($"{inner.ShortPath} holds another experiment than this d2d's {name}. Delete that folder, and resume again.");
        }

        terminal.Note($"Experiment {Experiments.Names.IndexOf(name) + 1} of {Experiments.Names.Length}, {name}: {Numbers.Count(work.MissingPoints, "point")} to run.");
        await work.RunMissingAsync(cluster, plan.Execution, terminal, name, interruption);
        var findings = new SweepFindings(work.Results);
        work.Publish(findings);
        return new Finished(sweep, findings.FailedPoints == 0 ? Study.Of(work.Results) : new Study([]), findings.FailedPoints, [.. findings.Warnings.Select(warning => $"{name}: {warning}")]);
    }

    private void Conclude(Dictionary<string, Finished> finished, bool isRough)
    {
        var studies = finished.ToDictionary(entry => entry.Key, entry => entry.Value.Study);
        var figures = new PaperFigures(finished.ToDictionary(entry => entry.Key, entry => entry.Value.Sweep), studies);
        string[] warnings = isRough ? [] : [.. finished.Values.SelectMany(experiment => experiment.Warnings)];
        IReadOnlyList<Claim> claims = new Claims(studies).Judge();
        folder.Publish(staging => PaperReport.Write(staging, claims, figures, warnings, isRough));
        Show(claims, isRough);
        if (isRough)
        {
            terminal.Warn(PaperReport.RoughWarning);
        }

        string doubts = warnings.Length == 0 ? "" : $", which ends with {Numbers.Count(warnings.Length, "warning")} from the runs";
        terminal.Note($"Results are in {folder.ShortPath}; start with {HtmlReport.FileName}{doubts}.");
    }

    private void Show(IReadOnlyList<Claim> claims, bool isRough)
    {
        if (isJson)
        {
            var entries = claims.Select(claim => new
            {
                claim.Id,
                claim.Experiment,
                Claim = claim.Statement,
                Verdict = claim.VerdictText,
                claim.Result,
                claim.Test,
                Trials = claim.Trials.Select(trial => new { trial.Setting, trial.Result, Answer = trial.AnswerText }),
            });
            terminal.Out.WriteLine(JsonSerializer.Serialize(new { Format = CurrentFormat, Rough = isRough, Claims = entries }, SummaryJson.Options));
            return;
        }

        terminal.WriteTable(claims.Select(claim => new[] { claim.VerdictText, claim.Statement }), "l");
        terminal.WriteLine();
        terminal.WriteLine(PaperReport.Tally(claims));
    }

    /// <summary>reproduce.json, which tells resume what the folder is.</summary>
    internal sealed record Plan(int Format, bool Rough, Execution Execution);

    private sealed record Finished(Sweep Sweep, Study Study, int FailedPoints, string[] Warnings);
}
