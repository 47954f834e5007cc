using D2DActors.Coordinator.Tests.Cli;
using D2DActors.Hosting.Programs;
using D2DActors.Model.Engines;
using D2DActors.Model.Scenarios;
using D2DActors.Silo.Tests.Processes;

namespace D2DActors.Silo.Tests.Clusters;

/// <summary>Three silo processes with the scheduler of <c>d2d init</c>, which has state and options.</summary>
public sealed class SilosWithPlugin : IAsyncLifetime
{
    internal static string Plugin { get; } = Path.Combine(D2d.Repository, "examples", "Mine.cs");

    /// <summary>Keeps the tests out of the developer's own cache. The processes are too short to gain by PGO.</summary>
    internal static Dictionary<string, string> Environment { get; } =
        new() { ["D2D_CACHE"] = Path.Combine(AppContext.BaseDirectory, "plugin-cache"), ["DOTNET_TieredPGO"] = "0" };

    internal TestCluster Cluster { get; private set; } = null!;

    public async ValueTask InitializeAsync()
    {
        Cluster = await TestCluster.StartAsync(0, "--probe-timeout", "60", "--plugin", Plugin);
        while (Cluster.Silos.Count < 3)
        {
            await Cluster.AddSiloAsync(Environment);
        }
    }

    public ValueTask DisposeAsync()
    {
        Cluster?.Dispose();
        return ValueTask.CompletedTask;
    }
}

/// <summary>d2d runs as a process here, because a plug-in loaded in this one would join other tests' runs.</summary>
public sealed class PluginTests(SilosWithPlugin silos) : IClassFixture<SilosWithPlugin>, IDisposable
{
    private readonly D2d _d2d = new();

    private string OnCluster => $"{silos.Cluster.Flags} --min-silos 3";

    public void Dispose() => _d2d.Dispose();

    [Fact]
    public async Task A_sweep_over_an_option_is_killed_and_resumed_with_the_direct_engines_fingerprints()
    {
        const string Sweep =
            "sweep --scheduler mine --vary options.rounds=4,8,12 --replications 6 --slots 2000 --warmup 0";
        static string?[] Fingerprints(Outcome outcome) =>
            [.. outcome.Json.EnumerateArray().Select(summary => summary.GetProperty("fingerprint").GetString())];

        string journal = _d2d.PathOf("work/points.journal");
        D2dProcess first = Start($"{Sweep} --out work --jobs 1 {OnCluster}");
        await first.RunsUntilAsync(
            () => File.Exists(journal) && ReadShared(journal).Contains("fingerprint", StringComparison.Ordinal),
            "a point");
        first.Signal("KILL");
        await first.WaitAsync();
        Outcome resumed = await Start($"resume work --json {OnCluster}").WaitAsync();

        Assert.Matches(@"Resuming work: ([1-9]|1[0-7]) of 18 points", resumed.Error);
        Assert.Equal(Fingerprints(await Start($"{Sweep} --json").WaitAsync()), Fingerprints(resumed));
        Assert.Equal(18, Fingerprints(resumed).Distinct().Count());
    }

    [Fact]
    public async Task A_run_on_actors_is_killed_and_resumed_with_the_direct_engines_fingerprint()
    {
        const string Run = "run --scheduler mine --set options.rounds=2 --pairs 6 --slots 400 --warmup 0";
        string checkpoints = _d2d.PathOf("work/checkpoints");
        D2dProcess first = Start($"{Run} --out work --checkpoint-every 0 {OnCluster}");
        await first.RunsUntilAsync(
            () => Directory.Exists(checkpoints) && Directory.GetFiles(checkpoints, "*.checkpoint").Length > 0,
            "a checkpoint");
        first.Signal("KILL");
        await first.WaitAsync();
        Outcome resumed = await Start($"resume work --json {OnCluster}").WaitAsync();

        Assert.Matches("Resuming work from slot [1-9]", resumed.Error);
        Assert.Equal(3, resumed.Json.GetProperty("runtime").GetProperty("silos").GetInt32());
        Assert.Equal((await Start($"{Run} --engine direct --json").WaitAsync()).Fingerprint, resumed.Fingerprint);
    }

    [Theory]
    [InlineData("run", "mine", "has the scheduler 'mine' from Mine.cs (digest")]
    [InlineData("sweep --replications 2", "other", "lacks the scheduler 'other'")]
    public async Task Silos_with_other_code_are_refused(string command, string name, string message)
    {
        string source = File.ReadAllText(SilosWithPlugin.Plugin);
        _d2d.Write("Edited.cs", source.Replace("\"mine\";", $"\"{name}\"; // edited", StringComparison.Ordinal));

        Outcome outcome = await Start($"{command} --scheduler {name} {OnCluster}", "Edited.cs").WaitAsync();

        outcome.Exited(1, message, "restart them with --plugin Edited.cs");
    }

    [Fact]
    public async Task A_silo_that_joins_a_sweep_without_the_plugin_stops_it()
    {
        using TestCluster cluster = await TestCluster.StartAsync(0, "--probe-timeout", "60");
        string[] arguments = ["--cluster", cluster.Redis.Address, "--plugin", SilosWithPlugin.Plugin];
        using var first = new SiloProcess([.. arguments, .. SiloProcess.FreePorts], SilosWithPlugin.Environment);
        await first.ReadyAsync();
        D2dProcess sweep = Start($"sweep --scheduler mine --slots 1e9 --replications 2 --jobs 1 {cluster.Flags}");
        await sweep.RunsUntilAsync(() => sweep.Error.Contains("Sweeping", StringComparison.Ordinal), "the sweep");

        SiloProcess late = await cluster.AddSiloAsync();

        (await sweep.WaitAsync()).Exited(1, $"Silo {late.EndPoint} lacks the scheduler 'mine'", "d2d resume");
    }

    [Fact]
    public async Task A_program_runs_on_the_cluster()
    {
        var scenario = new Scenario { Scheduler = "splitting", Pairs = 9, Slots = 100, Warmup = 0 };
        CancellationToken cancellation = TestContext.Current.CancellationToken;
        var address = new ClusterAddress { Redis = silos.Cluster.Redis.Address, MinSilos = 3 };

        await using ActorCluster cluster = await ActorCluster.ConnectAsync(address, cancellation);

        Assert.Equal(
            DirectEngine.Run(scenario, cancellation).Fingerprint,
            (await cluster.RunAsync(scenario, cancellation)).Fingerprint);
    }

    [Fact]
    public async Task A_silo_exits_2_for_a_plugin_that_it_cannot_load()
    {
        using var silo = new SiloProcess(
            ["--cluster", silos.Cluster.Redis.Address, "--plugin", _d2d.Write("Text.dll", "not a library")]);

        (await silo.WaitAsync()).Refused("is no .NET library");
    }

    private static string ReadShared(string path)
    {
        using var reader = new StreamReader(File.Open(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite));
        return reader.ReadToEnd();
    }

    private D2dProcess Start(string words, string? plugin = null) =>
        _d2d.Start(SilosWithPlugin.Environment, words, "--plugin", plugin ?? SilosWithPlugin.Plugin);
}
