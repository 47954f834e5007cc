using System.Collections.Concurrent;
using D2DActors.Reports.Files;
using D2DActors.Reports.Html;
using D2DActors.Reports.Results;
using D2DActors.Reports.Sweeps;
using D2DActors.Reports.Text;
using D2DActors.Studies.Checkpoints;
using D2DActors.Studies.Engines;
using D2DActors.Studies.Plans;
using D2DActors.Studies.Points;

namespace D2DActors.Studies.Sweeps;

/// <summary>The plan of a sweep, which saves each point in a journal as it ends.</summary>
internal sealed class SweepStudy : Study
{
    public const string Name = "sweep";

    /// <summary>What a plan that runs points says when it stops.</summary>
    public const string PointsAreSaved = "Every point that ended is saved.";

    private readonly Sweep _sweep;
    private readonly SweepPlan _plan;
    private Journal? _journal;

    public SweepStudy(ResultFolder folder, Sweep sweep, Execution execution)
        : this(folder, sweep, SweepPlan.Of(sweep, execution, folder), isNew: true)
    {
    }

    private SweepStudy(ResultFolder folder, Sweep sweep, SweepPlan plan, bool isNew)
        : base(folder, isNew) => (_sweep, _plan) = (sweep, plan);

    public override string Kind => Name;

    public override Execution Execution => _plan.Execution;

    public override bool RunsPoints => true;

    public int MissingPoints => Journal.Missing.Count();

    /// <summary>To be read once every point has ended.</summary>
    public SweepResults Results => new(_sweep, Journal.Read) { Warnings = Builds.Warnings(Journal.SavedBuilds) };

    protected override IEnumerable<string> Schedulers => _sweep.Schedulers;

    protected override IEnumerable<string> EarlyWarnings => _sweep.Warnings;

    protected override bool HasRunsLeft => IsNew || MissingPoints > 0;

    protected override string Saved => PointsAreSaved;

    private Journal Journal =>
        _journal ??= Journal.Open(Folder.PathOf(Journal.FileName), _sweep.Grid.Points, _plan.Digest());

    public static bool IsIn(ResultFolder folder) => folder.Holds(SweepPlan.FileName);

    public static SweepStudy Reopen(ResultFolder folder, CancellationToken cancellation)
    {
        var plan = SweepPlan.Read(folder);
        var study = new SweepStudy(folder, plan.Reopen(folder, cancellation), plan, isNew: false);
        if (study.Journal.DamagedLines > 0)
        {
            folder.Caller.Warn(
                $"The journal in {folder.ShortPath} has {Numbers.Count(study.Journal.DamagedLines, "damaged line")}. "
                + "Any point that is lost with them runs again.");
        }

        folder.Caller.Warn(study.Results.Warnings);
        return study;
    }

    /// <summary>Leaves nothing in a folder that is overwritten which could pass for the present work.</summary>
    public static void ForgetEarlierWork(ResultFolder folder)
    {
        CheckpointStore.Clear(folder);
        Array.ForEach(
            [Summary.FileName, SweepPlan.FileName, Journal.FileName], name => File.Delete(folder.PathOf(name)));
    }

    /// <summary>Runs the points that have no result.</summary>
    /// <param name="label">Names the sweep on the progress bar.</param>
    public async Task RunMissingAsync(Runner runner, string label, CancellationToken interruption)
    {
        if (MissingPoints == 0)
        {
            return;
        }

        using IProgressBar bar = Caller.StartProgress(label);
        ConcurrentDictionary<string, bool> failures = [];
        var check = new PointCheck(_sweep);
        var pool = new PointPool(runner.Cluster, runner.Execution, Caller.Note);
        await pool.RunAsync([.. Journal.Missing], Save, _sweep.ScenarioOf, _sweep.Largest, bar, interruption);

        void Save(PointRecord record)
        {
            Journal.Append(check.Check(record));

            // One fault in a scheduler can fail thousands of points, and is told once.
            if (record.Error is string error && failures.TryAdd(Findings.WithoutFigures(error), true))
            {
                Caller.Warn(SweepFindings.Failure(_sweep.Grid, record));
            }
        }
    }

    /// <summary>
    /// Writes the tables and the report, and removes those of an overwritten sweep that they don't replace.
    /// </summary>
    public void Publish(SweepFindings findings)
    {
        string[] stale = [];
        Folder.Publish(staging =>
        {
            SweepFiles.Write(staging, Results);
            SweepReport.Write(staging, Results, findings);
            stale =
                [.. PlotFiles().Append(SweepFiles.PairsName).Where(name => !File.Exists(Path.Combine(staging, name)))];
        });
        Array.ForEach(stale, name => Disk.TryRemove(() => File.Delete(Folder.PathOf(name))));
    }

    public override void Dispose()
    {
        _journal?.Dispose();
        base.Dispose();
    }

    /// <summary>A point must fit on one silo. Remote silos are asked for their memory as they join.</summary>
    protected override Task CheckMemoryAsync(Runner runner) =>
        runner.IsRemote || !HasRunsLeft ? Task.CompletedTask : runner.CheckMemoryAsync([_sweep.Largest]);

    protected override void SavePlan()
    {
        ForgetEarlierWork(Folder);
        _plan.Write(Folder);
    }

    protected override async Task<StudyOutcome> RunAsync(Runner runner, CancellationToken interruption)
    {
        string points = Numbers.Count(_sweep.Grid.Points, "point");
        Caller.Note(IsNew
            ? $"Sweeping {SweepFindings.Shape(_sweep.Grid)}, on {runner.Cluster.Description}."
            : $"Resuming {Folder.ShortPath}: {Numbers.Count(MissingPoints)} of {points} to run.");
        await RunMissingAsync(runner, Name, interruption);
        var findings = new SweepFindings(Results);
        return new StudyOutcome(findings, () => Publish(findings))
        {
            Remark = $" or {SweepFiles.PointsName}",
            FailedPoints = findings.FailedPoints,
        };
    }

    private static IEnumerable<string> PlotFiles() =>
        from shown in Metric.Shown
        from panel in Enumerable.Range(0, SweepFigures.MaxPanels + 1)
        from extension in (string[])["svg", "csv"]
        select Path.Combine(HtmlReport.PlotFolder, $"{SweepFigures.NameOf(shown.Metric, panel)}.{extension}");
}
