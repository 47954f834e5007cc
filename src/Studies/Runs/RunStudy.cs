using D2DActors.Inputs;
using D2DActors.Inputs.Scenarios;
using D2DActors.Model.Nodes;
using D2DActors.Model.Scenarios;
using D2DActors.Reports.Results;
using D2DActors.Reports.Runs;
using D2DActors.Reports.Text;
using D2DActors.Studies.Checkpoints;
using D2DActors.Studies.Engines;
using D2DActors.Studies.Plans;
using D2DActors.Theory;

namespace D2DActors.Studies.Runs;

/// <summary>The plan of one run, which is saved in checkpoints.</summary>
internal sealed class RunStudy(ResultFolder folder, RunPlan plan, Scenario scenario, bool isNew = true)
    : Study(folder, isNew)
{
    public const string Name = "run";

    private SlotLog? _log;
    private SlotLog? _senderLog;

    public override string Kind => Name;

    public override Execution Execution => new(plan.Engine);

    protected override IEnumerable<string> Schedulers => [scenario.Scheduler];

    protected override IEnumerable<string> EarlyWarnings => plan.Warnings;

    private LogFormat SlotFormat => LogFormat.OfSlots(countsSenders: Setup.Of(scenario).SendersMayOverlap);

    public static bool IsIn(ResultFolder folder) => RunPlan.IsIn(folder) || RunFiles.AreIn(folder);

    public static Study Reopen(ResultFolder folder)
    {
        if (RunPlan.Read(folder) is not RunPlan stored)
        {
            string path = folder.PathOf(RunFiles.ScenarioName);
            return Finished(folder, () => ScenarioSource.Open(path, []).Load().Scenario);
        }

        UsedPlugins.Require(folder, stored.Plugins);
        var source = ScenarioSource.FromYaml(stored.Scenario, folder.Path, $"the scenario of {folder.ShortPath}");
        Scenario scenario = source.Load().Scenario;
        UsedPlugins.RefuseStandIns(folder, stored.Plugins, [scenario.Scheduler]);
        return new RunStudy(folder, stored, scenario, isNew: false);
    }

    /// <summary>For a job that gets restarted: the run that it began here earlier, or null if it began none.</summary>
    /// <exception cref="BadInputException">The folder holds something else.</exception>
    public static Study? FindSame(ResultFolder folder, RunPlan wanted, Scenario scenario)
    {
        if (RunPlan.Read(folder) is RunPlan stored)
        {
            RequireSame(folder, stored.Scenario, wanted.Scenario);
            UsedPlugins.Require(folder, stored.Plugins);
            UsedPlugins.RefuseStandIns(folder, stored.Plugins, [scenario.Scheduler]);
            string? newFlag = wanted.SlotLog is not null && wanted.SlotLog != stored.SlotLog ? "--slot-log"
                : wanted.SenderLog is not null && wanted.SenderLog != stored.SenderLog ? "--sender-log"
                : null;
            return newFlag is null
                ? new RunStudy(folder, stored, scenario, isNew: false)
                : throw new BadInputException(
                    $"The run in {folder.ShortPath} began without this {newFlag}. "
                    + "Leave the flag out, or start again with another --out.");
        }

        if (RunFiles.AreIn(folder))
        {
            RequireSame(folder, File.ReadAllText(folder.PathOf(RunFiles.ScenarioName)), wanted.Scenario);
            return Finished(folder, () => scenario);
        }

        // A process killed while it wrote its plan leaves nothing of worth.
        RunPlan.RemovePartial(folder);
        return folder.IsEmpty ? null : throw new BadInputException(
            $"{folder.ShortPath} holds other files, and no run to carry on. Choose another --out.");
    }

    public override void Dispose()
    {
        _log?.Dispose();
        _senderLog?.Dispose();
        base.Dispose();
    }

    protected override Task CheckMemoryAsync(Runner runner) => runner.CheckMemoryAsync([scenario]);

    protected override void SavePlan()
    {
        _log = plan.SlotLog is null ? null : SlotLog.Create(Folder.PathOf(plan.SlotLog), SlotFormat);
        _senderLog = plan.SenderLog is null ? null : SlotLog.Create(Folder.PathOf(plan.SenderLog), LogFormat.OfSenders);
        CheckpointStore.Clear(Folder);
        plan.Write(Folder);
    }

    protected override async Task<StudyOutcome> RunAsync(Runner runner, CancellationToken interruption)
    {
        var checkpoints = CheckpointStore.Of(Folder, plan.Scenario);
        Checkpoint? start = IsNew ? null : FindStart(checkpoints);
        var job = new RunJob(scenario, scenario.Scheduler, checkpoints)
        {
            Start = start,
            IsResumed = !IsNew,
            SlotLog = _log,
            SenderLog = _senderLog,
        };
        FinishedRun run = await runner.RunAsync(job, interruption);
        Summary summary = Summary.Of(scenario, run.Result, run.Runtime, [.. plan.Warnings, .. job.BuildWarnings])
            .Beside(scenario, Optimum.TryQuick(scenario));
        return new StudyOutcome(
            new ShownRun(scenario, summary),
            () => RunFiles.Publish(Folder, scenario, plan.Scenario, run.Result, summary));
    }

    /// <param name="readScenario">Is called once its scheduler is known to be loaded.</param>
    private static FinishedStudy Finished(ResultFolder folder, Func<Scenario> readScenario)
    {
        Summary summary = SummaryJson.Read(folder.PathOf(Summary.FileName));
        UsedPlugins.Require(folder, summary.Runtime.Plugin is { } plugin ? [plugin] : null);
        return new FinishedStudy(folder, Name, new ShownRun(readScenario(), summary));
    }

    /// <summary>Going on with another scenario would report its numbers under this one's name.</summary>
    private static void RequireSame(ResultFolder folder, string stored, string wanted)
    {
        if (stored != wanted)
        {
            (string there, string here) = stored.Split('\n').Append("")
                .Zip(wanted.Split('\n').Append(""))
                .FirstOrDefault(lines => lines.First != lines.Second, (First: "", Second: ""));
            throw new BadInputException(
                $"{folder.ShortPath} holds a run of another scenario: it has '{there.Trim()}' where this one has "
                + $"'{here.Trim()}'. Choose another --out, or use: {folder.ResumeCommand}");
        }
    }

    /// <summary>The last whole checkpoint, with the logs cut back to it.</summary>
    private Checkpoint? FindStart(CheckpointStore checkpoints)
    {
        Checkpoint? start = checkpoints.Latest(Caller.Warn);
        _log = ReopenLog(plan.SlotLog, SlotFormat, start, start?.Header.SlotLog);
        _senderLog = ReopenLog(plan.SenderLog, LogFormat.OfSenders, start, start?.Header.SenderLog);
        Caller.Note($"Resuming {Folder.ShortPath} from slot {Numbers.Count(start?.Header.Slot ?? 0)}.");
        return start;
    }

    private SlotLog? ReopenLog(string? name, LogFormat format, Checkpoint? start, SlotLogMark? mark)
    {
        SlotLog? log = name is null ? null : SlotLog.Reopen(Folder.PathOf(name), format, start is not null, mark);
        if (name is not null && log is null)
        {
            string path = Caller.ShortPath(Folder.PathOf(name));
            Caller.Warn($"The {format.Name} {path} is gone or has changed. The run goes on without it.");
        }

        return log;
    }
}
