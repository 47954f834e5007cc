using D2DActors.Coordinator.Checkpoints;
using D2DActors.Coordinator.Cli;
using D2DActors.Coordinator.Reports;
using D2DActors.Coordinator.Results;
using D2DActors.Hosting;

namespace D2DActors.Coordinator.Sweeps;

/// <summary>A sweep in its folder. Starting and resuming differ only in what the journal already holds.</summary>
internal sealed class SweepFolder : IDisposable
{
    private readonly ResultFolder _folder;
    private readonly SweepPlan _plan;
    private readonly Journal _journal;

    private SweepFolder(ResultFolder folder, Sweep sweep, SweepPlan plan)
    {
        (_folder, _plan) = (folder, plan);
        _journal = Journal.Open(folder.PathOf(Journal.FileName), sweep.Grid.Points, plan.Digest());
        Results = new SweepResults(sweep, _journal.Read);
    }

    /// <summary>How the sweep was started.</summary>
    public Execution Execution => _plan.Execution;

    /// <summary>To be read once every point has ended.</summary>
    public SweepResults Results { get; }

    public int MissingPoints => _journal.Missing.Count();

    public static bool IsIn(ResultFolder folder) => File.Exists(folder.PathOf(SweepPlan.FileName));

    public static SweepFolder Start(ResultFolder folder, Sweep sweep, Execution execution)
    {
        ForgetEarlierWork(folder);
        var plan = SweepPlan.Of(sweep, execution, folder);
        plan.Write(folder);
        return new SweepFolder(folder, sweep, plan);
    }

    /// <summary>Leaves nothing in a folder that is overwritten which resume would take for the present work.</summary>
    public static void ForgetEarlierWork(ResultFolder folder)
    {
        CheckpointStore.Clear(folder);
        Array.ForEach([Summary.FileName, Paper.Reproduction.PlanName, SweepPlan.FileName, Journal.FileName], name => File.Delete(folder.PathOf(name)));
    }

    public static SweepFolder Reopen(ResultFolder folder, Terminal terminal, CancellationToken cancellation)
    {
        var plan = SweepPlan.Read(folder);
        var reopened = new SweepFolder(folder, plan.Reopen(folder, cancellation), plan);
        if (reopened._journal.DamagedLines > 0)
        {
            terminal.Warn($"The journal in {folder.ShortPath} has {Numbers.Count(reopened._journal.DamagedLines, "damaged line")}. Any point that is lost with them runs again.");
        }

        if (reopened._journal.Version != Journal.CurrentVersion)
        {
            terminal.Warn($"d2d {reopened._journal.Version} began this sweep, and this is {Journal.CurrentVersion}. To have all points from one release, start it again.");
        }

        return reopened;
    }

    public bool Holds(Sweep sweep) => SweepPlan.Of(sweep, Execution, _folder).Digest() == _plan.Digest();

    public async Task RunMissingAsync(ICluster cluster, Execution execution, Terminal terminal, string label, CancellationToken cancellation)
    {
        Sweep sweep = Results.Sweep;
        int total = MissingPoints, ended = 0;
        using ProgressBar bar = terminal.StartProgress(label);
        var queue = new PointQueue(_journal.Missing, record =>
        {
            _journal.Append(record);
            int count = Interlocked.Increment(ref ended);
            bar.Report(count, total, $"{Numbers.Count(count)} of {Numbers.Count(total, "point")}");
            if (record.Summary is null)
            {
                terminal.Warn(SweepFindings.Failure(sweep.Grid, record));
            }
        });
        bar.Report(0, total, $"0 of {Numbers.Count(total, "point")}");
        await new PointPool(cluster, execution, terminal.Note).RunAsync(queue, sweep.ScenarioOf, sweep.Largest, cancellation);
    }

    /// <summary>Writes the tables and the report, and removes those of an overwritten sweep that they don't replace.</summary>
    public void Publish(SweepFindings findings)
    {
        string[] stale = [];
        _folder.Publish(staging =>
        {
            SweepFiles.Write(staging, Results);
            SweepReport.Write(staging, Results, findings);
            stale = [.. PlotFiles().Append(SweepFiles.PairsName).Where(name => !File.Exists(Path.Combine(staging, name)))];
        });
        Array.ForEach(stale, name => Disk.TryRemove(() => File.Delete(_folder.PathOf(name))));
    }

    public void Dispose() => _journal.Dispose();

    private static IEnumerable<string> PlotFiles() =>
        from shown in Metric.Shown
        from panel in Enumerable.Range(0, SweepFigures.MaxPanels + 1)
        from extension in (string[])["svg", "csv"]
        select Path.Combine(HtmlReport.PlotFolder, $"{SweepFigures.NameOf(shown.Metric, panel)}.{extension}");
}
