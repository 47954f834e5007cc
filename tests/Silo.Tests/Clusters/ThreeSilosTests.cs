using System.Globalization;
using System.Text.Json;
using D2DActors.Coordinator.Tests.Cli;
using D2DActors.Silo.Tests.Processes;

namespace D2DActors.Silo.Tests.Clusters;

/// <summary>
/// Three silo processes that all these tests share. Their slow probes never give up on a busy machine.
/// </summary>
public sealed class ThreeSilos : IAsyncLifetime
{
    internal TestCluster Cluster { get; private set; } = null!;

    public async ValueTask InitializeAsync() => Cluster = await TestCluster.StartAsync(3, "--probe-timeout", "60");

    public ValueTask DisposeAsync()
    {
        Cluster?.Dispose();
        return ValueTask.CompletedTask;
    }
}

public sealed class ThreeSilosTests(ThreeSilos silos) : IClassFixture<ThreeSilos>, IDisposable
{
    private readonly D2d _d2d = new();

    private string OnCluster => $"{silos.Cluster.Flags} --min-silos 3";

    public void Dispose() => _d2d.Dispose();

    [Theory]
    [InlineData("centralized")]
    [InlineData("cads-optimal")]
    public Task A_run_gives_the_direct_engines_fingerprint(string scheduler) =>
        AssertSameAsDirectAsync($"run --scheduler {scheduler} --pairs 50 --gamma 0.5 --slots 200 --warmup 50");

    [Fact]
    public Task A_trace_and_a_device_table_travel_through_the_cluster()
    {
        WriteScenarioWithTrace();
        return AssertSameAsDirectAsync("run scenario.yaml --scheduler cads-uniform");
    }

    [Theory]
    [InlineData("compare scenario.yaml --schedulers centralized,splitting")]
    [InlineData("sweep scenario.yaml --vary gamma=0.2,0.5,1 --replications 2")]
    public async Task Studies_give_the_same_fingerprints_as_on_one_machine(string command)
    {
        WriteScenarioWithTrace();
        static string?[] Fingerprints(Outcome outcome) =>
            [.. outcome.Json.EnumerateArray().Select(summary => summary.GetProperty("fingerprint").GetString())];

        string?[] onCluster = Fingerprints(await _d2d.RunAsync($"{command} --json {OnCluster}"));

        Assert.True(onCluster.Length >= 2);
        Assert.Equal(Fingerprints(await _d2d.RunAsync($"{command} --json --engine direct")), onCluster);
    }

    [Fact]
    public async Task At_10000_pairs_in_lockstep_under_one_call_in_a_hundred_crosses_silos()
    {
        JsonElement runtime =
            (await _d2d.RunAsync($"run --pairs 10000 --slots 5 --warmup 0 --window 1 --json {OnCluster}"))
            .Json.GetProperty("runtime");

        Assert.InRange(
            runtime.GetProperty("cross_silo_calls").GetDouble() / runtime.GetProperty("grain_calls").GetDouble(),
            1e-9,
            0.01);
    }

    private async Task AssertSameAsDirectAsync(string command)
    {
        Outcome onCluster = await _d2d.RunAsync($"{command} --json {OnCluster}");

        Assert.Equal((await _d2d.RunAsync($"{command} --json --engine direct")).Fingerprint, onCluster.Fingerprint);
        Assert.Equal(3, onCluster.Json.GetProperty("runtime").GetProperty("silos").GetInt32());
        Assert.True(onCluster.Json.GetProperty("runtime").GetProperty("cross_silo_calls").GetInt64() > 0);
    }

    /// <summary>The trace is too long for one piece.</summary>
    private void WriteScenarioWithTrace()
    {
        var random = new Random(5);
        IEnumerable<int> readings = Enumerable.Range(0, 150_000).Select(_ => random.Next(-90, -70));
        _d2d.Write("rssi.csv", string.Join('\n', readings.Select(dbm => dbm.ToString(CultureInfo.InvariantCulture))));
        _d2d.Write("devices.csv", "name,weight\na,1\nb,2\nc,0.5\nd,1\ne,3\nf,1\n");
        _d2d.Write("scenario.yaml", """
            slots: 100
            warmup: 20
            direct: { trace: rssi.csv, column: 1, unit: dBm, noise_dbm: -85, order: shuffle }
            devices: devices.csv
            """);
    }
}
