using D2DActors.Model.Channels;
using D2DActors.Model.Engines;
using D2DActors.Model.Results;
using D2DActors.Model.Scenarios;
using D2DActors.Model.Tests;

namespace D2DActors.Grains.Tests.Runs;

/// <summary>Every number of a result is the direct engine's, whatever the silos and the window.</summary>
public class EngineEqualityTests(Clusters clusters) : IClassFixture<Clusters>
{
    private static readonly int?[] Windows = [null, 1, 2, 7, 64, 512, 100];

    /// <summary>Set D2D_PROPERTY_CASES for a longer search.</summary>
    public static TheoryData<int> Seeds(int byDefault) =>
        [.. Enumerable.Range(
            0,
            int.TryParse(Environment.GetEnvironmentVariable("D2D_PROPERTY_CASES"), out int cases) ? cases : byDefault)];

    public static TheoryData<string> Schedulers => [.. RandomScenarios.Schedulers];

    [Theory]
    [MemberData(nameof(Seeds), 42)]
    public Task A_random_scenario_passes_through_both_engines_unchanged(int seed) =>
        PassThroughBothEnginesAsync(RandomScenarios.Make(seed, sizes: [1, 2, 10, 70, 300, 900], maxSlots: 400), seed);

    [Theory]
    [MemberData(nameof(Seeds), 84)]
    public Task Real_devices_pass_through_both_engines_unchanged(int seed) =>
        PassThroughBothEnginesAsync(
            RandomScenarios.WithRealDevices(seed, sizes: [1, 2, 10, 10, 70, 70, 300], maxSlots: 300), seed);

    [Theory]
    [MemberData(nameof(Seeds), 44)]
    public Task A_map_passes_through_both_engines_unchanged(int seed) =>
        PassThroughBothEnginesAsync(RandomScenarios.OnMap(seed, sizes: [1, 4, 12, 12, 40], maxSlots: 120), seed);

    [Theory]
    [MemberData(nameof(Seeds), 42)]
    public Task Powers_subchannels_and_matrices_pass_through_both_engines_unchanged(int seed) =>
        PassThroughBothEnginesAsync(RandomScenarios.WithPower(seed, sizes: [1, 4, 12, 12], maxSlots: 80), seed);

    [Theory]
    [MemberData(nameof(Seeds), 56)]
    public Task The_tariff_measured_tones_and_cheaper_reports_pass_through_both_engines_unchanged(int seed) =>
        PassThroughBothEnginesAsync(RandomScenarios.WithControlCosts(seed, sizes: [1, 4, 12, 12], maxSlots: 50), seed);

    [Theory]
    [MemberData(nameof(Seeds), 24)]
    public Task A_plug_in_on_the_lossy_channel_passes_through_both_engines_unchanged(int seed)
    {
        TestPlugins.Register();
        ExamplePlugins.Register();
        string[] names = ["own-cads", "aloha", "loud", "threshold", "polite", "mine"];
        Scenario scenario = seed % 4 == 0
            ? RandomScenarios.OnMap(seed, sizes: [4, 12], maxSlots: 100)
            : RandomScenarios.WithRealDevices(seed, sizes: [2, 10, 70], maxSlots: 150);
        return PassThroughBothEnginesAsync(
            scenario with
            {
                Scheduler = names[seed % names.Length],
                Control = scenario.Control with { SignalMiss = 0.05 },
                Options = scenario.Options.SetItem("rounds", "2"),
            },
            seed);
    }

    /// <summary>Each silo has a branch above three leaves, and hears only a strip of the map.</summary>
    [Theory]
    [InlineData("pricing", 1, "on-off")]
    [InlineData("pricing", 2, "continuous")]
    [InlineData("flashlinq", 1, "on-off")]
    public async Task Rounds_through_branch_barriers_are_exact(string scheduler, int subchannels, string power)
    {
        var scenario = new Scenario
        {
            Scheduler = scheduler,
            Pairs = 1600,
            Layout = new Layout { SideM = 2800, RangeM = 200 },
            Radio = new Radio { Subchannels = subchannels },
            Options = new Scenario().Options.Add("power", power),
            Weights = Weights.Equal,
            Warmup = 0,
            Slots = 2,
        };
        await using IEmulation emulation = await clusters.Engine(3).StartAsync(scenario);
        Expect.Same(scenario.Run(), await emulation.RunToEndAsync());
    }

    [Theory]
    [InlineData("centralized", 0.01)]
    [InlineData("splitting", 0.01)]
    [InlineData("cads-optimal", 0)]
    [InlineData("irds", 0)]
    public async Task Lookahead_still_spares_most_calls_when_messages_are_lost(string scheduler, double downlinkLoss)
    {
        var scenario = new Scenario
        {
            Scheduler = scheduler,
            Pairs = 1000,
            Gamma = 0.5,
            Warmup = 600,
            Slots = 400,
            Control = new Control { ReportLoss = 0.01, DownlinkLoss = downlinkLoss, SignalMiss = 0.01 },
        };
        await using IEmulation emulation = await clusters.Engine(1).StartAsync(scenario);
        Expect.Same(scenario.Run(), await emulation.RunToEndAsync());
        Assert.InRange(emulation.Cost.GrainCalls, 1000, 1000 * 1000 / 5);
    }

    [Theory]
    [MemberData(nameof(Schedulers))]
    public async Task Lookahead_through_branch_barriers_is_exact_and_spares_most_calls(string scheduler)
    {
        var scenario = new Scenario
        {
            Scheduler = scheduler,
            Pairs = 2000,
            MiniSlots = 1000,
            Gamma = 0.5,
            Warmup = 600,
            Slots = 600,
        };
        await using IEmulation emulation = await clusters.Engine(3).StartAsync(scenario);
        Expect.Same(scenario.Run(), await emulation.RunToEndAsync());
        Assert.InRange(emulation.Cost.GrainCalls, 1200, 2000 * 1200 / 10);
    }

    /// <summary>
    /// The level falls tenfold in the middle of a window, far below the floor that was guessed for it.
    /// </summary>
    [Fact]
    public async Task A_guessed_floor_that_proves_too_high_costs_calls_in_one_slot_only()
    {
        var random = new Random(1);
        Trace Falling() =>
            new([.. Enumerable.Range(0, 1100).Select(row => (row < 700 ? 20 : 2) * random.NextDouble())]);
        var direct = new TraceChannel([.. Enumerable.Range(0, 600).Select(_ => Falling())]);
        var scenario = new Scenario { Pairs = 600, V = 20, Gamma = 5, Warmup = 0, Slots = 1100, Direct = direct };
        await using IEmulation emulation = await clusters.Engine(3).StartAsync(scenario);
        Expect.Same(scenario.Run(), await emulation.RunToEndAsync());
        Assert.InRange(emulation.Cost.GrainCalls, 1100, 600 * 1100 / 5);
    }

    [Fact]
    public async Task An_automatic_warm_up_ends_at_the_same_slot_and_the_slot_logs_agree()
    {
        var scenario = new Scenario { Scheduler = "cads-linear", Pairs = 100, Gamma = 2, Slots = 50 };
        await using IEmulation actors = await clusters.Engine(1).StartAsync(scenario);
        IEmulation direct = await new DirectEngine().StartAsync(scenario);
        Assert.Equal((await direct.AdvanceAsync(1000)).Log, (await actors.AdvanceAsync(1000)).Log);
        Expect.Same(await direct.RunToEndAsync(), await actors.RunToEndAsync());
    }

    [Fact]
    public async Task Runs_that_share_a_cluster_do_not_touch_each_other()
    {
        var scenario = new Scenario { Scheduler = "cads-uniform", Warmup = 100, Slots = 400 };
        await Task.WhenAll(new[] { scenario, scenario, scenario with { Seed = 2 } }.Select(async own =>
        {
            await using IEmulation emulation = await clusters.Engine(3).StartAsync(own);
            Expect.Same(own.Run(), await emulation.RunToEndAsync());
        }));
    }

    [Fact]
    public async Task The_manuals_own_scheduler_runs_on_actors_with_lookahead()
    {
        ExamplePlugins.Register();
        var scenario = new Scenario { Scheduler = "aloha", Pairs = 600, Gamma = 0.2, Warmup = 500, Slots = 600 };
        await using IEmulation emulation = await clusters.Engine(3).StartAsync(scenario);
        Expect.Same(scenario.Run(), await emulation.RunToEndAsync());
        Assert.True(emulation.Cost.Window > 1);
    }

    private async Task PassThroughBothEnginesAsync(Scenario scenario, int seed)
    {
        RunResult expected = scenario.Run();
        int silos = seed % 5 < 2 ? 3 : 1;

        await using IEmulation first =
            await clusters.Engine(silos).StartAsync(scenario, Windows[seed % Windows.Length]);
        await first.AdvanceAsync(1 + (seed * 17 % (int)scenario.Slots));
        byte[][] checkpoint = await first.CheckpointAsync();
        Expect.Same(expected, await first.RunToEndAsync());

        IEmulation direct = await new DirectEngine().StartAsync(scenario, checkpoint: checkpoint);
        await direct.AdvanceAsync(20);
        await using IEmulation last =
            await clusters.Engine(4 - silos).StartAsync(scenario, window: 32, await direct.CheckpointAsync());
        Expect.Same(expected, await last.RunToEndAsync());
    }
}
