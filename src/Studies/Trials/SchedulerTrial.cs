using D2DActors.Grains.Runs;
using D2DActors.Hosting;
using D2DActors.Inputs;
using D2DActors.Model.Barriers;
using D2DActors.Model.Engines;
using D2DActors.Model.Lookahead;
using D2DActors.Model.Scenarios;
using D2DActors.Model.Scheduling;
using D2DActors.Reports.Text;

namespace D2DActors.Studies.Trials;

/// <summary>
/// Tries a user's scheduler on small seeded scenarios. Each test repeats the plain runs in another way, and must get
/// the same slots. The first test that fails ends the trial, since the later ones would fail for the same cause.
/// </summary>
internal sealed class SchedulerTrial(
    Scheduler scheduler, Func<Scheduler> loadCopy, TrialScenario[] scenarios, CancellationToken stop)
{
    private const string KeepNoSharedState =
        "All pairs and all runs share static fields and the fields of the scheduler. "
        + "Keep state in a PairAgent, or in Outcome.Memory.";

    private readonly List<TrialRun> _plainRuns = [];
    private readonly string[] _unrepeatableTypes = SchedulerCode.UnrepeatableTypes(scheduler);

    /// <param name="loadCopy">Loads the scheduler's plug-in anew.</param>
    /// <param name="given">The user's own scenario, if there is one.</param>
    public static async Task<TrialReport> RunAsync(
        string name, Func<Scheduler> loadCopy, Scenario? given, CancellationToken stop)
    {
        Scheduler scheduler = SchedulerCatalog.Find(name)!;
        TrialScenario[] scenarios = TrialScenarios.For(scheduler, given, out string? objection);
        return scenarios.Length > 0
            ? await new SchedulerTrial(scheduler, loadCopy, scenarios, stop).RunAllAsync()
            : throw new BadInputException(
                $"The scheduler '{name}' can run none of the test scenarios: {objection} "
                + "Name a small scenario that it can run: d2d check scenario.yaml --plugin FILE");
    }

    private async Task<TrialReport> RunAllAsync()
    {
        await using EmbeddedCluster cluster = await EmbeddedCluster.StartAsync(cancellation: stop);
        var actors = new ActorEngine(cluster.Client);
        List<(string Claim, Func<Scenario, int, Task<string?>> FindFault)> tests =
        [
            ("runs without an error", RunPlainlyAsync),
            ("gives the same result twice", RepeatAsync),
            ("gives the same result after a checkpoint", ResumeAsync),
            ("shares nothing between its pairs", ApartAsync),
            ("gives the same result on both engines", (scenario, index) => OnActorsAsync(actors, scenario, index)),
        ];
        if (scheduler is ILookahead)
        {
            tests.Add(("keeps its lookahead ceiling", (scenario, index) => LookAheadAsync(actors, scenario, index)));
        }

        string plugin = $"{SchedulerCatalog.PluginOf(scheduler.Name)}";
        List<string> lines = [$"{scheduler.Name}, from {plugin}, on {Numbers.Count(scenarios.Length, "scenario")}:"];
        string? failure = null;
        foreach ((string claim, Func<Scenario, int, Task<string?>> findFault) in tests)
        {
            bool isTried = failure is null;
            failure ??= await FirstFaultAsync(findFault);
            lines.Add($"  {(!isTried ? "not tried" : failure is null ? "ok" : "FAILED"),-9}  {claim}");
        }

        return failure is null ? new TrialReport(lines, [], [.. Doubts()]) : new TrialReport(lines, [failure], []);
    }

    private async Task<string?> FirstFaultAsync(Func<Scenario, int, Task<string?>> findFault)
    {
        foreach ((int index, (string label, Scenario scenario)) in scenarios.Index())
        {
            try
            {
                if (await findFault(scenario, index) is string fault)
                {
                    return $"With {label}: The scheduler '{scheduler.Name}' {fault}";
                }
            }
            catch (SchedulerException exception)
            {
                return $"With {label}: {exception.Message}";
            }
        }

        return null;
    }

    private async Task<string?> RunPlainlyAsync(Scenario scenario, int index)
    {
        _plainRuns.Add(await TrialRun.OfAsync(new DirectEngine(), scenario, window: null, stop));
        return null;
    }

    /// <summary>The plain runs have filled any table that is made on first use, so none changes now.</summary>
    private async Task<string?> RepeatAsync(Scenario scenario, int index)
    {
        SharedField[] before = SchedulerCode.SharedFields(scheduler);
        string? difference = _plainRuns[index].DifferenceFrom(await TrialRun.BesideAnotherAsync(scenario, stop));
        SharedField[] after = SchedulerCode.SharedFields(scheduler);
        SharedField[] changed = [.. after.Where((field, at) => !field.Values.SequenceEqual(before[at].Values))];
        string changes = $"changes {string.Join(" and ", changed.Select(field => field.Name))} as it runs. "
            + KeepNoSharedState;
        if (difference is null)
        {
            // A counter may matter only in a longer run than these, but a collection may be a harmless cache.
            return changed.Any(field => field.IsNumber) ? changes : null;
        }

        string cause = _unrepeatableTypes.Length > 0
            ? $"It uses {string.Join(" and ", _unrepeatableTypes)}. Take random numbers only from pair.Draw(stream), "
                + $"and the time from pair.Slot.{(changed.Length > 0 ? $" It also {changes}" : "")}"
            : changed.Length > 0 ? $"It {changes}"
            : $"Look for a clock, a file, or random numbers that are not from pair.Draw(stream). {KeepNoSharedState}";
        return $"is not repeatable: two runs with one seed differ {difference}. {cause}";
    }

    private async Task<string?> ResumeAsync(Scenario scenario, int index)
    {
        string fix = scheduler is MessageScheduler
            ? "Write every field that the agent keeps from one slot to the next in Save, and read them in Load, "
                + "in the same order and with all their digits."
            : KeepNoSharedState;
        try
        {
            TrialRun resumed = await TrialRun.ThroughCheckpointsAsync(scenario, stop);
            return _plainRuns[index].DifferenceFrom(resumed) is string difference
                ? $"forgets state at a checkpoint: a resumed run and a plain one differ {difference}. {fix}"
                : null;
        }
        catch (SchedulerException exception)
        {
            throw new SchedulerException($"{exception.Message} {fix}", exception);
        }
    }

    private async Task<string?> ApartAsync(Scenario scenario, int index)
    {
        Scenario apart = scenario with { Scheduler = SchedulerApart.Register(scheduler, loadCopy) };
        string? symptom;
        try
        {
            symptom = _plainRuns[index].DifferenceFrom(await TrialRun.ThroughCheckpointsAsync(apart, stop)) is string at
                ? $"the result differs {at}"
                : null;
        }
        catch (SchedulerException exception)
        {
            symptom = $"it fails ({exception.Message})";
        }

        return symptom is null ? null
            : "shares state between its pairs or slots: when they run on separate copies of the plug-in, as on "
                + $"several silos, {symptom}. A pair may learn of the others only what goes on the air. Look for a "
                + "static field, a field of the scheduler, or an object that it hands to several agents. "
                + "Keep state in a pair's own PairAgent, or in Outcome.Memory.";
    }

    private async Task<string?> OnActorsAsync(ActorEngine actors, Scenario scenario, int index) =>
        _plainRuns[index].DifferenceFrom(await TrialRun.OfAsync(actors, scenario, window: 1, stop)) is string difference
            ? $"differs between the engines, {difference}. On actors, pairs are called in any order, and Resolve may "
                + "be called more than once for a slot, so it must catch no exception of Bids. "
                + KeepNoSharedState
            : null;

    /// <summary>The engine itself holds every bid against its ceiling, and throws if one is above it.</summary>
    private async Task<string?> LookAheadAsync(ActorEngine actors, Scenario scenario, int index)
    {
        TrialRun run = await TrialRun.OfAsync(actors, scenario, EmulationOptions.MaxWindow, stop);
        return _plainRuns[index].DifferenceFrom(run) is string difference
            ? $"differs with lookahead, {difference}. Ceiling must never be below the priority that Bid gives. "
                + "Raise it, or remove ILookahead."
            : null;
    }

    private IEnumerable<string> Doubts()
    {
        if (_plainRuns.All(run => run.Result.SumRate.Mean == 0))
        {
            yield return $"Under '{scheduler.Name}' no pair ever delivered data, so the tests say little.";
        }

        if (scheduler is ILookahead && scenarios.All(trial => Windows.LockstepReason(trial.Scenario) is not null))
        {
            yield return $"The ceiling of '{scheduler.Name}' was never used, because "
                + $"{Windows.LockstepReason(scenarios[0].Scenario)}.";
        }

        if (_unrepeatableTypes.Length > 0)
        {
            yield return $"The plug-in of '{scheduler.Name}' uses {string.Join(" and ", _unrepeatableTypes)}. "
                + "The tests ran in one process, and another may get other values. "
                + "Use pair.Draw(stream) and pair.Slot.";
        }
    }
}
