using System.CommandLine;
using D2DActors.Coordinator.Cli;
using D2DActors.Coordinator.Reports;
using D2DActors.Coordinator.Results;
using D2DActors.Hosting;

namespace D2DActors.Coordinator.Sweeps;

/// <summary>One process's part of a sweep: from its plan or journal to its results, or to word of how to go on.</summary>
internal sealed class SweepSession(Terminal terminal, ResultFolder folder, ExecutionOptions options, ParseResult parsed, bool isJson)
{
    public async Task StartAsync(Sweep sweep, Execution execution, CancellationToken interruption)
    {
        // The cluster comes first, so that a wrong address leaves nothing behind and overwrites nothing.
        await using ICluster cluster = await options.OpenAsync(parsed, terminal, execution, sweep.Largest, interruption);
        using SweepFolder work = SweepFolder.Start(folder, sweep, execution);
        terminal.Note($"Sweeping {SweepFindings.Shape(sweep.Grid)}, on {cluster.Description}.");
        await FinishAsync(work, cluster, execution, interruption);
    }

    public async Task ResumeAsync(CancellationToken interruption)
    {
        using SweepFolder work = SweepFolder.Reopen(folder, terminal, interruption);
        Sweep sweep = work.Results.Sweep;
        Execution execution = options.Read(parsed, terminal, work.Execution);
        terminal.Note($"Resuming {folder.ShortPath}: {Numbers.Count(work.MissingPoints)} of {Numbers.Count(sweep.Grid.Points, "point")} to run.");
        await using ICluster? cluster = work.MissingPoints == 0 ? null : await options.OpenAsync(parsed, terminal, execution, sweep.Largest, interruption);
        await FinishAsync(work, cluster, execution, interruption);
    }

    public static void RequireNoFailure(int failedPoints)
    {
        if (failedPoints > 0)
        {
            throw new RunFailedException($"{Numbers.Count(failedPoints, "point")} failed; the error column of {SweepFiles.PointsName} says why. Resuming runs only those again.");
        }
    }

    private async Task FinishAsync(SweepFolder work, ICluster? cluster, Execution execution, CancellationToken interruption)
    {
        foreach (string warning in work.Results.Sweep.Warnings)
        {
            terminal.Warn(warning);
        }

        try
        {
            await (cluster is null ? Task.CompletedTask : work.RunMissingAsync(cluster, execution, terminal, "sweep", interruption));
            var findings = new SweepFindings(work.Results);
            work.Publish(findings);
            Show(work.Results, findings);
            terminal.Note($"Results are in {folder.ShortPath}; start with {HtmlReport.FileName} or {SweepFiles.PointsName}.");
            RequireNoFailure(findings.FailedPoints);
        }
        catch (Exception exception) when (exception is OperationCanceledException or RunFailedException or ClusterException)
        {
            terminal.Note(options.HowToCarryOn(parsed, folder));
            throw;
        }
    }

    private void Show(SweepResults results, SweepFindings findings)
    {
        if (isJson)
        {
            SweepFiles.WriteJson(terminal.Out, results);
        }
        else
        {
            ReportTable table = findings.Table();
            terminal.WriteTable(table.Rows.Prepend(table.Header), new string('l', results.Grid.Axes.Length) + "r");
            terminal.WriteLine();
            terminal.WriteLine(table.Note);
        }

        foreach (string warning in findings.Warnings)
        {
            terminal.Warn(warning);
        }
    }
}
