using D2DActors.Grains.Copying;
using D2DActors.Grains.Placement;
using D2DActors.Grains.Runs;
using D2DActors.Grains.Sweeps;
using D2DActors.Hosting;
using D2DActors.Model.Engines;
using D2DActors.Model.Scenarios;
using D2DActors.Reports;

namespace D2DActors.Studies.Engines;

/// <summary>The engine and its silos, opened once for all the runs of a study.</summary>
/// <param name="cluster">Null if the study needs no silo.</param>
internal sealed class Runner(Caller caller, RunSettings settings, ICluster? cluster) : IAsyncDisposable
{
    private static readonly TimeSpan AnswerTime = TimeSpan.FromSeconds(5);

    public Execution Execution => settings.Execution;

    public ICluster Cluster => cluster ?? throw new InvalidOperationException("This study opened no silo.");

    public bool IsRemote => cluster is not (null or EmbeddedCluster);

    /// <summary>For scenarios whose pairs spread over all the silos.</summary>
    /// <exception cref="BadInputException">One cannot fit where it would run.</exception>
    public async Task CheckMemoryAsync(IEnumerable<Scenario> scenarios)
    {
        long[] siloBytes = IsRemote ? await SiloBytesAsync(Cluster.Client) : [];
        foreach (Scenario scenario in scenarios)
        {
            if (!IsRemote)
            {
                MemoryCheck.Require(scenario, Execution.Engine);
            }
            else if (siloBytes.Length > 0)
            {
                MemoryCheck.RequireOnSilos(scenario, siloBytes);
            }
        }
    }

    /// <summary>
    /// Refuses a silo with other plug-ins before anything is saved or run. One that joins later, or is silent now, is
    /// checked when it is given a scenario.
    /// </summary>
    public async Task CheckSchedulersAsync(IEnumerable<string> schedulers)
    {
        if (!IsRemote || UsedPlugins.Of(schedulers) is not { } plugins)
        {
            return;
        }

        Task asking = AskAsync().WaitAsync(AnswerTime);
        await asking.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (asking.Exception?.InnerException is NotSupportedException refusal)
        {
            throw new RunFailedException(refusal.Message, refusal);
        }

        async Task AskAsync()
        {
            SiloAddress[] silos = await ActiveSilos.ListAsync(Cluster.Client);
            await using ScenarioCopy copy = ScenarioCopier.Open(Cluster.Client, silos);
            await Task.WhenAll(plugins.Select(plugin => copy.RequireSchedulerAsync(plugin.Scheduler)));
        }
    }

    public async Task<FinishedRun> RunAsync(RunJob job, CancellationToken interruption)
    {
        caller.Warn(job.BuildWarnings);
        IEngine engine = cluster is null ? new DirectEngine() : new ActorEngine(cluster.Client);
        job = job with { Window = Execution.Window, CheckpointInterval = settings.CheckpointInterval };
        using CancellationTokenRegistration notice = interruption.Register(
            () => caller.Note("Stopping at a checkpoint. Press Ctrl-C again to stop at once."));
        return await new RunLoop(engine, cluster, job, caller).RunAsync(interruption);
    }

    public ValueTask DisposeAsync() => cluster?.DisposeAsync() ?? ValueTask.CompletedTask;

    /// <summary>
    /// What each silo may use. Empty if one does not say: that is a fault for the run to recover from, and no reason to
    /// refuse it.
    /// </summary>
    private static async Task<long[]> SiloBytesAsync(IClusterClient client)
    {
        Task<long[]> asking = AskAsync().WaitAsync(AnswerTime);
        await ((Task)asking).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return asking.IsCompletedSuccessfully ? asking.Result : [];

        async Task<long[]> AskAsync()
        {
            Capacity[] silos = await Task.WhenAll(
                (await ActiveSilos.ListAsync(client)).Select(silo => ICapacityGrain.On(client, silo).MeasureAsync()));
            return [.. silos.Select(silo => silo.MemoryBytes)];
        }
    }
}
