using D2DActors.Grains.Sweeps;
using D2DActors.Hosting;
using D2DActors.Model.Scenarios;
using D2DActors.Reports;
using D2DActors.Reports.Sweeps;
using D2DActors.Reports.Text;
using D2DActors.Studies.Engines;

namespace D2DActors.Studies.Points;

/// <summary>Runs points on every core of every silo, those that join on the way included.</summary>
/// <param name="note">Hears of silos that come and go.</param>
internal sealed class PointPool(ICluster cluster, Execution execution, Action<string> note)
{
    /// <summary>The rest is for the garbage of the points that have just ended.</summary>
    private const double UsableMemoryShare = 0.75;

    private static readonly TimeSpan SiloListPeriod = TimeSpan.FromSeconds(2);

    private readonly SiloCalls _calls = new(cluster);

    /// <summary>Runs these points, and shows how many have ended.</summary>
    /// <param name="save">Called once for each point, from any thread.</param>
    public Task RunAsync(
        int[] points, Action<PointRecord> save, ScenarioLookup scenarioOf, Scenario largest, IProgressBar bar,
        CancellationToken cancellation)
    {
        int ended = 0;
        void Show(int count) =>
            bar.Report(count, points.Length, $"{Numbers.Count(count)} of {Numbers.Count(points.Length, "point")}");

        Show(0);
        var queue = new PointQueue(points, record =>
        {
            save(record);
            Show(Interlocked.Increment(ref ended));
        });
        return RunAsync(queue, scenarioOf, largest, cancellation);
    }

    /// <param name="largest">The point that needs the most memory.</param>
    public async Task RunAsync(
        PointQueue queue, ScenarioLookup scenarioOf, Scenario largest, CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        Dictionary<SiloAddress, Task?> workers = [];
        try
        {
            SiloAddress[] before = [];
            while (!queue.Completion.IsCompleted)
            {
                stop.Token.ThrowIfCancellationRequested();
                SiloAddress[] silos = await _calls.ListAsync(stop.Token);
                NoteChange(before, silos);
                foreach (SiloAddress silo in silos.Where(silo => !workers.ContainsKey(silo)))
                {
                    if (await JobsOnAsync(silo, silos, largest, stop.Token) is int jobs)
                    {
                        workers[silo] = jobs == 0
                            ? null
                            : new SiloWorker(cluster.Client, _calls, silo, execution, scenarioOf, queue)
                                .RunAsync(jobs, stop);
                    }
                }

                RequireRoom(silos, workers, largest);
                before = silos;
                await Task.WhenAny(queue.Completion, Task.Delay(SiloListPeriod, stop.Token));
            }
        }
        finally
        {
            // A worker's own fault, such as a full disk, is thrown here in place of the cancellation that it caused.
            await (queue.Completion.IsCompleted ? Task.CompletedTask : stop.CancelAsync());
            Task all = Task.WhenAll(workers.Values.OfType<Task>());
            await all.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            await (all.IsFaulted && !cancellation.IsCancellationRequested ? all : Task.CompletedTask);
        }
    }

    /// <summary>One point per core, or as many as fit in memory. Null if the silo is gone already.</summary>
    private async Task<int?> JobsOnAsync(
        SiloAddress silo, SiloAddress[] silos, Scenario largest, CancellationToken cancellation)
    {
        try
        {
            Capacity capacity =
                await _calls.CallAsync(silo, ICapacityGrain.On(cluster.Client, silo).MeasureAsync, cancellation);
            long pointBytes = MemoryCheck.BytesFor(largest, execution.Engine);
            long fitting = pointBytes > capacity.MemoryBytes
                ? 0
                : Math.Max(1, (long)(UsableMemoryShare * capacity.MemoryBytes / pointBytes));

            // Embedded silos share one process, and so its cores and its memory.
            SiloAddress[] sharers = cluster is EmbeddedCluster ? silos : [silo];
            long total = Math.Min(
                fitting, (long?)execution.Jobs * sharers.Length ?? Math.Max(capacity.Cores, sharers.Length));
            return (int)((total + sharers.Length - 1 - Array.IndexOf(sharers, silo)) / sharers.Length);
        }
        catch (SiloGoneException)
        {
            return null;
        }
    }

    private static void RequireRoom(SiloAddress[] silos, Dictionary<SiloAddress, Task?> workers, Scenario largest)
    {
        if (silos.Length > 0 && silos.All(silo => workers.TryGetValue(silo, out Task? worker) && worker is null))
        {
            throw new RunFailedException(
                $"No silo has the memory for a point with {Numbers.Count(largest.Pairs, "pair")}. "
                + "Use fewer pairs or larger silos, or spread that one scenario with d2d run --cluster.");
        }
    }

    private void NoteChange(SiloAddress[] before, SiloAddress[] now)
    {
        if (before.Except(now).Any())
        {
            note($"A silo has left. Its points run again, on the {Numbers.Count(now.Length, "silo")} of the cluster.");
        }
        else if (before.Length > 0 && now.Length > before.Length)
        {
            note($"A silo has joined. The sweep goes on with {Numbers.Count(now.Length, "silo")}.");
        }
    }
}
