using System.Diagnostics;
using D2DActors.Grains.Copying;
using D2DActors.Grains.Placement;
using D2DActors.Grains.Runs;
using D2DActors.Model.Engines;
using D2DActors.Model.Results;
using D2DActors.Model.Scenarios;
using D2DActors.Model.Scheduling;
using Orleans.Concurrency;

namespace D2DActors.Grains.Sweeps;

/// <summary>
/// One try at one point of a sweep. A point may take hours and a call may not, so the coordinator polls.
/// </summary>
internal interface IPointGrain : IGrainWithStringKey
{
    /// <summary>
    /// Starts the point unless it has started, and waits a moment for its end. Null means: ask again.
    /// </summary>
    Task<PointOutcome?> PollAsync(PointOrder order);

    Task AbandonAsync();

    static IPointGrain NewOn(IGrainFactory grains, SiloAddress silo) =>
        grains.GetGrain<IPointGrain>(Pinned.Key(silo, Guid.NewGuid().ToString("N")));
}

/// <summary>Every poll carries the whole order, so a grain that comes back blank just starts again.</summary>
[Pinned, Reentrant]
internal sealed class PointGrain(ScenarioStore store, IClusterClient client) : Grain, IPointGrain, IDisposable
{
    private static readonly TimeSpan PollTime = TimeSpan.FromSeconds(2);

    /// <summary>
    /// A point that nobody asks about for this long has lost its coordinator, and gives its core back.
    /// </summary>
    private static readonly TimeSpan Lease = TimeSpan.FromMinutes(2);

    private readonly CancellationTokenSource _stop = new();
    private Task<PointOutcome>? _work;

    public async Task<PointOutcome?> PollAsync(PointOrder order)
    {
        _stop.CancelAfter(Lease);
        _work ??= RunAsync(store.Get(order.Scenario), order, _stop.Token);
        await ((Task)_work.WaitAsync(PollTime))
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);
        if (!_work.IsCompleted)
        {
            return null;
        }

        DeactivateOnIdle();
        return await _work;
    }

    public Task AbandonAsync()
    {
        DeactivateOnIdle();
        return _stop.CancelAsync();
    }

    public override Task OnDeactivateAsync(DeactivationReason reason, CancellationToken cancellationToken) =>
        _stop.CancelAsync();

    public void Dispose() => _stop.Dispose();

    private async Task<PointOutcome> RunAsync(Scenario scenario, PointOrder order, CancellationToken stop)
    {
        try
        {
            // A thread of its own: with every core busy, the pool must stay free to answer the probes of other silos.
            return order.OnActors
                ? await Task.Run(() => RunOnActorsAsync(scenario, order.Window, stop), stop)
                : await Task.Factory.StartNew(
                    () => RunDirect(scenario, stop), stop, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        }
        catch (Exception exception)
        {
            bool dependsOnCluster = order.OnActors && exception is not (ArgumentException or SchedulerException);
            return new PointOutcome
            {
                Error = exception.Message,
                IsWorthRetrying = dependsOnCluster || stop.IsCancellationRequested,
            };
        }
    }

    private static PointOutcome RunDirect(Scenario scenario, CancellationToken stop)
    {
        long start = Stopwatch.GetTimestamp();
        RunResult result = DirectEngine.Run(scenario, stop);
        return PointOutcome.Of(result, cost: default, Stopwatch.GetElapsedTime(start).TotalSeconds);
    }

    private async Task<PointOutcome> RunOnActorsAsync(Scenario scenario, int? window, CancellationToken stop)
    {
        await using IEmulation emulation = await new ActorEngine(client)
            .StartAsync(scenario, new EmulationOptions(window), checkpoint: null, stop);
        long start = Stopwatch.GetTimestamp();
        Batch batch;
        do
        {
            batch = await emulation.AdvanceAsync(int.MaxValue, PollTime, stop);
        }
        while (!batch.IsOver);

        double seconds = Stopwatch.GetElapsedTime(start).TotalSeconds;
        return PointOutcome.Of(await emulation.FinishAsync(stop), emulation.Cost, seconds);
    }
}
