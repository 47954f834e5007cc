using System.Collections.Concurrent;
using D2DActors.Inputs.Scenarios;
using D2DActors.Model.Scenarios;
using D2DActors.Reports.Comparisons;
using D2DActors.Reports.Results;
using D2DActors.Reports.Runs;
using D2DActors.Reports.Text;
using D2DActors.Studies.Checkpoints;
using D2DActors.Studies.Engines;
using D2DActors.Studies.Plans;
using D2DActors.Studies.Runs;
using D2DActors.Theory;

namespace D2DActors.Studies.Comparisons;

/// <summary>
/// The plan of a comparison, which saves each row as a run of its own. As many rows run at once as there are cores and
/// memory for. They share a seed, so all see the same fading.
/// </summary>
internal sealed class ComparisonStudy(ResultFolder folder, ComparisonPlan plan, PlannedRun[] runs, bool isNew = true)
    : Study(folder, isNew)
{
    public const string Name = "comparison";

    private readonly ComparisonFolder _files = new(folder);
    private readonly ConcurrentDictionary<int, Lazy<Optimum?>> _optima = [];
    private readonly ReportedRun?[] _finished = new ReportedRun?[runs.Length];

    /// <summary>A free row overrules the keys of control, as its name says.</summary>
    private readonly UnusedKeys _unusedKeys = runs.Where(run => !RowName.Of(run.Name).IsFree)
        .Aggregate(new UnusedKeys(), (unused, run) => unused.Add(run.Name, run.KeyUses));

    public override string Kind => Name;

    public override Execution Execution => new(plan.Engine);

    protected override IEnumerable<string> Schedulers => runs.Select(run => run.Loaded.Scenario.Scheduler);

    protected override IEnumerable<string> EarlyWarnings =>
        runs.SelectMany(run => run.InputWarnings).Concat(_unusedKeys.Warnings);

    protected override string Saved => $"{_finished.Count(run => run is not null)} of {runs.Length} runs are saved.";

    public static bool IsIn(ResultFolder folder) =>
        new ComparisonFolder(folder) is { IsUnfinished: true } or { IsFinished: true };

    public static Study Reopen(ResultFolder folder)
    {
        var files = new ComparisonFolder(folder);
        if (!files.IsUnfinished)
        {
            return new FinishedStudy(folder, Name, new StoredSummaries(folder.PathOf(Summary.FileName)));
        }

        ComparisonPlan plan = files.ReadPlan();
        UsedPlugins.Require(folder, plan.Plugins);
        UsedPlugins.RefuseStandIns(folder, plan.Plugins, plan.Schedulers.Select(name => RowName.Of(name).Scheduler));
        var source = ScenarioSource.FromYaml(plan.Scenario, folder.Path, $"the scenario of {folder.ShortPath}");
        return new ComparisonStudy(folder, plan, PlannedRun.All(source, plan.Schedulers, plan.Sizes), isNew: false);
    }

    protected override Task CheckMemoryAsync(Runner runner) =>
        runner.CheckMemoryAsync(runs.Select(run => run.Loaded.Scenario));

    protected override void SavePlan() => _files.Begin(plan);

    protected override async Task<StudyOutcome> RunAsync(Runner runner, CancellationToken interruption)
    {
        using IProgressBar bar = Caller.StartProgress(Name);
        var progress = new RowProgress(bar, runs.Length);
        var limits =
            new ParallelOptions { MaxDegreeOfParallelism = RowsAtOnce(runner), CancellationToken = interruption };

        // When a row fails no other starts, and those that are running go on to their end, where they are saved.
        await Parallel.ForAsync(0, runs.Length, limits, async (row, _) =>
        {
            PlannedRun run = runs[row];
            using ResultFolder inner = Folder.OpenInner(_files.WorkPathOf(run));
            using IProgressBar part =
                progress.Of(row, $"{run.Name}, {Numbers.Count(run.Loaded.Scenario.Pairs, "pair")}");
            _finished[row] = ReadRow(inner, run) ?? await RunRowAsync(runner, inner, run, part, interruption);
        });

        var comparison = new Comparison([.. _finished.OfType<ReportedRun>()])
        {
            KeyWarnings = [.. _unusedKeys.Warnings],
            Notes = plan.Notes ?? [],
        };
        return new StudyOutcome(comparison, () => _files.Publish(plan, runs, comparison));
    }

    /// <summary>On a cluster each row has all the silos to itself.</summary>
    private int RowsAtOnce(Runner runner) => runner.IsRemote
        ? 1
        : Math.Min(
            Environment.ProcessorCount,
            runs.Min(run => MemoryCheck.RunsThatFit(run.Loaded.Scenario, runner.Execution.Engine)));

    /// <summary>Null if the row is still to be run.</summary>
    private ReportedRun? ReadRow(ResultFolder inner, PlannedRun run)
    {
        if (ComparisonFolder.ReadRun(inner, run) is not ReportedRun saved)
        {
            return null;
        }

        string[] warnings = Builds.Warnings([saved.Summary.Runtime.Build]);
        Caller.Warn(warnings);
        return saved with { Summary = saved.Summary with { Warnings = [.. saved.Summary.Warnings.Union(warnings)] } };
    }

    private async Task<ReportedRun> RunRowAsync(
        Runner runner, ResultFolder inner, PlannedRun run, IProgressBar progress, CancellationToken interruption)
    {
        Scenario scenario = run.Loaded.Scenario;
        string yaml = run.Loaded.ToYaml(inner.Path);
        var checkpoints = CheckpointStore.Of(inner, yaml);
        Checkpoint? start = checkpoints.Latest(Caller.Warn);
        var job = new RunJob(scenario, run.Name, checkpoints)
        {
            Start = start,
            IsResumed = start is not null,
            Progress = progress,
        };
        FinishedRun done = await runner.RunAsync(job, interruption);

        // The optimum does not depend on the scheduler, so each size is solved once. It has one sender a slot, and so
        // is no yardstick for rows with gains between the pairs.
        Optimum? optimum = !scenario.HasCrossGains
            ? _optima.GetOrAdd(scenario.Pairs, _ => new(() => Optimum.TryQuick(scenario))).Value
            : null;
        string[] warnings = [.. run.InputWarnings, .. _unusedKeys.WarningsOf(run.Name), .. job.BuildWarnings];
        Summary summary = Summary.Of(scenario, done.Result, done.Runtime, warnings).Beside(scenario, optimum);
        summary = summary with { Scheduler = run.Name };
        RunFiles.Publish(inner, scenario, yaml, done.Result, summary);
        return ReportedRun.Of(scenario, done.Result, summary);
    }

    /// <summary>A finished comparison's tables and warnings are in its report.</summary>
    private sealed class StoredSummaries(string path) : IShownResult
    {
        public IEnumerable<string> Warnings => [];

        public void WriteText(ITextPage page)
        {
        }

        public void WriteJson(TextWriter writer) => writer.Write(File.ReadAllText(path));
    }
}
