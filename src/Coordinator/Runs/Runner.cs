using System.CommandLine;
using D2DActors.Coordinator.Cli;
using D2DActors.Grains.Placement;
using D2DActors.Grains.Runs;
using D2DActors.Grains.Sweeps;
using D2DActors.Hosting;
using D2DActors.Inputs;
using D2DActors.Model.Engines;
using D2DActors.Model.Scenarios;

namespace D2DActors.Coordinator.Runs;

/// <summary>The engine that the flags ask for, opened once for any number of runs.</summary>
internal sealed class Runner : IAsyncDisposable
{
    private static readonly TimeSpan AnswerTime = TimeSpan.FromSeconds(5);

    private readonly Terminal _terminal;
    private readonly ICluster? _cluster;
    private readonly int? _window;
    private readonly long[]? _siloBytes;

    private Runner(Terminal terminal, ICluster? cluster, int? window, long[]? siloBytes) =>
        (_terminal, _cluster, _window, _siloBytes) = (terminal, cluster, window, siloBytes);

    public string Engine => _cluster is null ? EngineOptions.Direct : EngineOptions.Actors;

    public static async Task<Runner> OpenAsync(EngineOptions options, ParseResult parsed, string engine, Terminal terminal, CancellationToken cancellation)
    {
        int? window = options.Window(parsed);
        if (engine == EngineOptions.Direct)
        {
            return options.ActorFlag(parsed) is string flag
                ? throw new BadInputException($"{flag} has no effect on --engine direct, which is one loop in this process. Leave out one of the two.")
                : new Runner(terminal, null, null, null);
        }

        ICluster cluster = await options.Cluster.OpenAsync(parsed, terminal, cancellation);
        return new Runner(terminal, cluster, window, cluster is EmbeddedCluster ? null : await SiloBytesAsync(cluster.Client));
    }

    /// <exception cref="BadInputException">The scenario cannot fit where it would run.</exception>
    public void CheckMemory(Scenario scenario)
    {
        if (_siloBytes is null)
        {
            MemoryCheck.Require(scenario, Engine);
        }
        else if (_siloBytes.Length > 0)
        {
            MemoryCheck.RequireOnSilos(scenario, _siloBytes);
        }
    }

    public Task<FinishedRun> RunAsync(RunJob job, CancellationToken interruption)
    {
        IEngine engine = _cluster is null ? new DirectEngine() : new ActorEngine(_cluster.Client);
        return new RunLoop(engine, _cluster, job with { Window = _window }, _terminal).RunAsync(interruption);
    }

    public ValueTask DisposeAsync() => _cluster?.DisposeAsync() ?? ValueTask.CompletedTask;

    /// <summary>What each silo may use. Empty if one does not say: that is a fault for the run to recover from, and no reason to refuse it.</summary>
    private static async Task<long[]> SiloBytesAsync(IClusterClient client)
    {
        Task<long[]> asking = AskAsync().WaitAsync(AnswerTime);
        await ((Task)asking).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return asking.IsCompletedSuccessfully ? asking.Result : [];

        async Task<long[]> AskAsync()
        {
            Capacity[] silos = await Task.WhenAll((await ActiveSilos.ListAsync(client)).Select(silo => ICapacityGrain.On(client, silo).MeasureAsync()));
            return [.. silos.Select(silo => silo.MemoryBytes)];
        }
    }
}
