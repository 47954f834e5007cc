using D2DActors.Grains.Runs;
using D2DActors.Hosting.Connections;
using D2DActors.Model.Engines;
using D2DActors.Model.Results;
using D2DActors.Model.Scenarios;
using D2DActors.Model.Scheduling;

namespace D2DActors.Hosting.Programs;

/// <summary>
/// Silos that a program runs scenarios on, with one grain for each pair. The result is that of
/// <see cref="DirectEngine.Run"/>, bit for bit. Several runs may go on at once.
/// </summary>
public sealed class ActorCluster : IAsyncDisposable
{
    private const int MaxTries = 4;
    private static readonly TimeSpan BatchTime = TimeSpan.FromMilliseconds(250);

    private readonly ICluster _cluster;

    private ActorCluster(ICluster cluster) => _cluster = cluster;

    /// <summary>Starts from 1 to 32 silos in this process, on free loopback ports.</summary>
    public static async Task<ActorCluster> StartAsync(int silos = 1, CancellationToken cancellation = default) =>
        new(await EmbeddedCluster.StartAsync(silos, cancellation: cancellation));

    /// <summary>Joins a cluster of d2d-silo, which must be of the same build as this library.</summary>
    /// <exception cref="ArgumentException">The address or a certificate is malformed.</exception>
    /// <exception cref="IOException">The cluster cannot be reached or used.</exception>
    public static async Task<ActorCluster> ConnectAsync(
        ClusterAddress address, CancellationToken cancellation = default)
    {
        try
        {
            return new(await RemoteCluster.ConnectAsync(
                address.ToSettings(), new ClusterWait(address.MinSilos), note: _ => { }, logs: null, cancellation));
        }
        catch (BadSettingException fault)
        {
            throw new ArgumentException(fault.Message, nameof(address), fault);
        }
        catch (ClusterException fault)
        {
            throw new IOException(fault.Message, fault);
        }
    }

    /// <summary>
    /// Runs a scenario to its end. It writes no checkpoints, so after a lost silo it starts again from slot 0.
    /// </summary>
    /// <exception cref="ArgumentException">A setting is out of range; the message names it.</exception>
    /// <exception cref="SchedulerException">The scheduler failed.</exception>
    /// <exception cref="NotSupportedException">A silo lacks the scheduler, or has other code for it.</exception>
    /// <exception cref="IOException">The cluster did not recover, or failed four times.</exception>
    public async Task<RunResult> RunAsync(Scenario scenario, CancellationToken cancellation = default)
    {
        ScenarioRules.Check(scenario);
        for (int tries = 1; ; tries++)
        {
            try
            {
                await (tries == 1 ? Task.CompletedTask : _cluster.WaitUntilHealthyAsync(cancellation));
                return await TryAsync(scenario, cancellation);
            }
            catch (Exception fault)
                when (fault is not (SchedulerException or NotSupportedException or OutOfMemoryException))
            {
                cancellation.ThrowIfCancellationRequested();
                if (fault is ClusterException || tries == MaxTries)
                {
                    throw new IOException($"The run on {_cluster.Description} failed: {fault.Message}", fault);
                }
            }
        }
    }

    /// <summary>Stops the silos that it started, or leaves the cluster that it joined.</summary>
    public ValueTask DisposeAsync() => _cluster.DisposeAsync();

    private async Task<RunResult> TryAsync(Scenario scenario, CancellationToken cancellation)
    {
        await using IEmulation nodes = await new ActorEngine(_cluster.Client)
            .StartAsync(scenario, new EmulationOptions(), checkpoint: null, cancellation);
        Batch batch;
        do
        {
            batch = await nodes.AdvanceAsync(int.MaxValue, BatchTime, cancellation);
        }
        while (!batch.IsOver);

        return await nodes.FinishAsync(cancellation);
    }
}
