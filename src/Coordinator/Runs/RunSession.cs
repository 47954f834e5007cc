using System.CommandLine;
using D2DActors.Coordinator.Checkpoints;
using D2DActors.Coordinator.Cli;
using D2DActors.Coordinator.Reports;
using D2DActors.Coordinator.Results;
using D2DActors.Hosting;
using D2DActors.Model.Scenarios;
using D2DActors.Theory;

namespace D2DActors.Coordinator.Runs;

/// <summary>One process's part of a run that can be resumed: from its plan or last checkpoint to its results, or to word of how to go on.</summary>
internal sealed class RunSession(Terminal terminal, ResultFolder folder, RunOptions options, ParseResult parsed, bool isJson)
{
    private readonly TimeSpan? _checkpointInterval = options.CheckpointInterval(parsed);

    // The cluster's address may hold a password, so it is not repeated.
    private string HowToGoOn => $"To carry on{(options.Engine.Cluster.IsRemote(parsed) ? ", add the same --cluster flags to" : "")}: {folder.ResumeCommand}";

    public async Task StartAsync(RunPlan plan, Scenario scenario, CancellationToken interruption)
    {
        await using Runner runner = await OpenAsync(plan, scenario, plan.Engine, interruption);
        using SlotLog? log = plan.SlotLog is null ? null : SlotLog.Create(folder.PathOf(plan.SlotLog));
        CheckpointStore.Clear(folder);
        plan.Write(folder);
        await FinishAsync(runner, plan, JobOf(plan, scenario) with { SlotLog = log }, interruption);
    }

    public async Task ResumeAsync(RunPlan plan, Scenario scenario, string engine, CancellationToken interruption)
    {
        RunJob job = JobOf(plan, scenario);
        Checkpoint? start = job.Checkpoints.Latest(terminal.Warn);
        await using Runner runner = await OpenAsync(plan, scenario, engine, interruption);
        using SlotLog? log = plan.SlotLog is null ? null : SlotLog.Reopen(folder.PathOf(plan.SlotLog), start?.Header);
        if (plan.SlotLog is not null && log is null)
        {
            terminal.Warn($"The slot log {terminal.ShortPath(folder.PathOf(plan.SlotLog))} is gone or has changed. The run goes on without it.");
        }

        terminal.Note($"Resuming {folder.ShortPath} from slot {Numbers.Count(start?.Header.Slot ?? 0)}.");
        await FinishAsync(runner, plan, job with { Start = start, IsResumed = true, SlotLog = log }, interruption);
    }

    public void ShowFinished(Scenario scenario)
    {
        Summary summary = SummaryJson.Read(folder.PathOf(Summary.FileName));
        terminal.Note($"The run in {folder.ShortPath} has already finished.");
        Show(scenario, summary, warnedOf: []);
        SayWhere();
    }

    private RunJob JobOf(RunPlan plan, Scenario scenario) =>
        new(scenario, scenario.Scheduler, CheckpointStore.Of(folder, plan.Scenario)) { SavesOnInterrupt = true, CheckpointInterval = _checkpointInterval };

    private async Task<Runner> OpenAsync(RunPlan plan, Scenario scenario, string engine, CancellationToken interruption)
    {
        // Doubts about the input come first: users should not have to wait an hour to hear them.
        foreach (string warning in plan.Warnings)
        {
            terminal.Warn(warning);
        }

        Runner runner = await Runner.OpenAsync(options.Engine, parsed, engine, terminal, interruption);
        try
        {
            runner.CheckMemory(scenario);
            return runner;
        }
        catch
        {
            await runner.DisposeAsync();
            throw;
        }
    }

    private async Task FinishAsync(Runner runner, RunPlan plan, RunJob job, CancellationToken interruption)
    {
        try
        {
            FinishedRun run;
            using (interruption.Register(() => terminal.Note("Stopping at a checkpoint. Press Ctrl-C again to stop at once.")))
            {
                run = await runner.RunAsync(job, interruption);
            }

            Summary summary = Summary.Of(job.Scenario, run.Result, run.Runtime, plan.Warnings).Beside(Optimum.TryQuick(job.Scenario));

            // Printed first, so that a full disk does not take the numbers with it.
            Show(job.Scenario, summary, plan.Warnings);
            folder.Publish(staging => RunFiles.Write(staging, job.Scenario, plan.Scenario, run.Result, summary));
        }
        catch (OperationCanceledException)
        {
            terminal.Note(HowToGoOn);
            throw;
        }
        catch (Exception failure) when (failure is RunFailedException or ClusterException)
        {
            throw new RunFailedException($"{failure.Message}\n{HowToGoOn}", failure);
        }

        CheckpointStore.Clear(folder);
        SayWhere();
    }

    private void Show(Scenario scenario, Summary summary, IEnumerable<string> warnedOf)
    {
        if (isJson)
        {
            terminal.Out.Write(SummaryJson.Write(summary));
        }
        else
        {
            RunTable.Write(terminal, scenario, summary);
        }

        foreach (string warning in summary.Warnings.Except(warnedOf))
        {
            terminal.Warn(warning);
        }
    }

    private void SayWhere() => terminal.Note($"Results are in {folder.ShortPath}; start with report.html.");
}
