using D2DActors.Model.Engines;
using D2DActors.Model.Observing;
using D2DActors.Model.Results;
using D2DActors.Model.Scenarios;

namespace D2DActors.Studies.Trials;

/// <summary>A short run with every slot kept, to find the first slot in which two runs differ.</summary>
internal sealed record TrialRun(IReadOnlyList<SlotRecord> Slots, RunResult Result)
{
    /// <summary>A prime, so that the pauses fall on every phase of a scheduler's own period.</summary>
    private const int SlotsPerBatch = 23;

    public static Task<TrialRun> OfAsync(IEngine engine, Scenario scenario, int? window, CancellationToken stop) =>
        RunAsync(engine, scenario, window, nodes => Task.FromResult(nodes), stop);

    /// <summary>With another run going on in this process meanwhile, as the points of a sweep do.</summary>
    public static Task<TrialRun> BesideAnotherAsync(Scenario scenario, CancellationToken stop)
    {
        Scenario other = scenario with { Seed = scenario.Seed + 1, Warmup = 0 };
        int batches = 0;
        return RunAsync(new DirectEngine(), scenario, window: null, RunOther, stop);

        Task<IEmulation> RunOther(IEmulation nodes)
        {
            DirectEngine.Run(other with { Slots = ++batches }, stop);
            return Task.FromResult(nodes);
        }
    }

    /// <summary>With its nodes made anew from a checkpoint after every batch.</summary>
    public static Task<TrialRun> ThroughCheckpointsAsync(Scenario scenario, CancellationToken stop)
    {
        IEngine engine = new DirectEngine();
        return RunAsync(engine, scenario, window: null, RestartAsync, stop);

        async Task<IEmulation> RestartAsync(IEmulation nodes)
        {
            byte[][] checkpoint = await nodes.SaveAsync(stop).ToArrayAsync(stop);
            await nodes.DisposeAsync();
            return await engine.StartAsync(scenario, new EmulationOptions(LogSlots: true), checkpoint, stop);
        }
    }

    /// <summary>Such as "from slot 12 on"; null if the two are the same.</summary>
    public string? DifferenceFrom(TrialRun other)
    {
        int same = Slots.Zip(other.Slots).TakeWhile(both => both.First == both.Second).Count();
        return same < Slots.Count ? $"from slot {Slots[same].Slot} on"
            : Result.Fingerprint != other.Result.Fingerprint || Result.Air != other.Result.Air ? "in their totals"
            : null;
    }

    /// <param name="betweenBatches">Gives the nodes to go on with.</param>
    private static async Task<TrialRun> RunAsync(
        IEngine engine,
        Scenario scenario,
        int? window,
        Func<IEmulation, Task<IEmulation>> betweenBatches,
        CancellationToken stop)
    {
        IEmulation nodes = await engine.StartAsync(scenario, new EmulationOptions(window, LogSlots: true), null, stop);
        try
        {
            List<SlotRecord> slots = [];
            while (true)
            {
                Batch batch = await nodes.AdvanceAsync(SlotsPerBatch, TimeSpan.MaxValue, stop);
                slots.AddRange(batch.Log);
                if (batch.IsOver)
                {
                    return new TrialRun(slots, await nodes.FinishAsync(stop));
                }

                nodes = await betweenBatches(nodes);
            }
        }
        finally
        {
            await nodes.DisposeAsync();
        }
    }
}
