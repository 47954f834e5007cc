using System.CommandLine;
using D2DActors.Coordinator.Checkpoints;
using D2DActors.Coordinator.Cli;
using D2DActors.Coordinator.Reports;
using D2DActors.Coordinator.Results;
using D2DActors.Coordinator.Runs;
using D2DActors.Hosting;
using D2DActors.Inputs.Scenarios;
using D2DActors.Model.Scenarios;
using D2DActors.Theory;

namespace D2DActors.Coordinator.Comparisons;

/// <summary>
/// One process's part of a comparison. The runs go one after another on one engine, so that each is timed alone and
/// only one is in memory. They share a seed, and draws are addressed by pair and slot, so all see the same fading.
/// </summary>
internal sealed class ComparisonSession(Terminal terminal, ResultFolder folder, RunOptions options, ParseResult parsed, bool isJson)
{
    private readonly ComparisonFolder _files = new(folder);
    private readonly TimeSpan? _checkpointInterval = options.CheckpointInterval(parsed);
    private readonly Dictionary<int, Optimum?> _optima = [];

    /// <summary>Whether the folder holds a comparison, finished or not.</summary>
    public bool CanResume => _files.IsUnfinished || _files.IsFinished;

    public Task StartAsync(ComparisonPlan plan, PlannedRun[] runs, CancellationToken interruption) => RunAsync(plan, runs, isResumed: false, interruption);

    public async Task ResumeAsync(CancellationToken interruption)
    {
        if (!_files.IsUnfinished)
        {
            terminal.Out.Write(isJson ? File.ReadAllText(folder.PathOf(Summary.FileName)) : "");
            terminal.Note($"The comparison in {folder.ShortPath} has already finished; see its report.html.");
            return;
        }

        ComparisonPlan plan = _files.ReadPlan();
        ScenarioSource source = ScenarioSource.FromYaml(plan.Scenario, folder.Path, $"the scenario of {folder.ShortPath}");
        plan = plan with { Engine = options.Engine.Engine(parsed, earlier: plan.Engine) };
        await RunAsync(plan, PlannedRun.All(source, plan.Schedulers, plan.Sizes), isResumed: true, interruption);
    }

    private async Task RunAsync(ComparisonPlan plan, PlannedRun[] runs, bool isResumed, CancellationToken interruption)
    {
        string[] inputWarnings = [.. runs.SelectMany(run => run.Loaded.Warnings).Distinct()];
        Array.ForEach(inputWarnings, terminal.Warn);
        await using Runner runner = await Runner.OpenAsync(options.Engine, parsed, plan.Engine, terminal, interruption);
        Array.ForEach(runs, run => runner.CheckMemory(run.Loaded.Scenario));
        if (!isResumed)
        {
            _files.Begin(plan);
        }

        var finished = new List<ReportedRun>();
        try
        {
            foreach (PlannedRun run in runs)
            {
                interruption.ThrowIfCancellationRequested();
                using ResultFolder runFolder = ResultFolder.Open(terminal, _files.WorkPathOf(run));
                string label = $"{run.Name}, {Numbers.Count(run.Loaded.Scenario.Pairs, "pair")} ({finished.Count + 1}/{runs.Length})";
                finished.Add(ComparisonFolder.ReadRun(runFolder, run) ?? await FinishAsync(runner, run, runFolder, label, interruption));
            }

            // Printed first, so that a full disk does not take the numbers with it.
            var comparison = new Comparison(finished);
            Show(comparison, inputWarnings);
            _files.Publish(plan, runs, comparison);
        }
        catch (Exception exception) when (exception is OperationCanceledException or RunFailedException or ClusterException)
        {
            terminal.Note($"{finished.Count} of {runs.Length} runs are saved. To carry on: {folder.ResumeCommand}");
            throw;
        }

        terminal.Note($"Results are in {folder.ShortPath}; start with report.html.");
    }

    private async Task<ReportedRun> FinishAsync(Runner runner, PlannedRun run, ResultFolder runFolder, string label, CancellationToken interruption)
    {
        Scenario scenario = run.Loaded.Scenario;
        string yaml = run.Loaded.ToYaml(runFolder.Path);
        var checkpoints = CheckpointStore.Of(runFolder, yaml);
        Checkpoint? start = checkpoints.Latest(terminal.Warn);
        var job = new RunJob(scenario, label, checkpoints) { Start = start, IsResumed = start is not null, SavesOnInterrupt = true, CheckpointInterval = _checkpointInterval };
        FinishedRun done = await runner.RunAsync(job, interruption);

        Summary summary = Summary.Of(scenario, done.Result, done.Runtime, run.Loaded.Warnings).Beside(OptimumOf(scenario)) with { Scheduler = run.Name };
        runFolder.Publish(staging => RunFiles.Write(staging, scenario, yaml, done.Result, summary));
        CheckpointStore.Clear(runFolder);
        return ReportedRun.Of(scenario, done.Result, summary);
    }

    /// <summary>The optimum does not depend on the scheduler, so each size is solved once.</summary>
    private Optimum? OptimumOf(Scenario scenario) =>
        _optima.TryGetValue(scenario.Pairs, out Optimum? known) ? known : _optima[scenario.Pairs] = Optimum.TryQuick(scenario);

    private void Show(Comparison comparison, string[] warnedOf)
    {
        if (isJson)
        {
            terminal.Out.Write(SummaryJson.Write(comparison.Summaries));
        }
        else
        {
            ComparisonReport.Print(comparison, terminal);
        }

        foreach (string warning in comparison.Warnings.Except(warnedOf))
        {
            terminal.Warn(warning);
        }
    }
}
