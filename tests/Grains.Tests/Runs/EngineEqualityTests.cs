using D2DActors.Model.Engines;
using D2DActors.Model.Results;
using D2DActors.Model.Scenarios;
using D2DActors.Model.Scheduling;
using D2DActors.Model.Tests;
using D2DActors.Model.Tests.Examples;

namespace D2DActors.Grains.Tests.Runs;

/// <summary>Every number of a result is the direct engine's, whatever the silos and the window.</summary>
public class EngineEqualityTests(Clusters clusters) : IClassFixture<Clusters>
{
    private static readonly int?[] Windows = [null, 1, 2, 7, 64, 512, null];

    /// <summary>Set D2D_PROPERTY_CASES for a longer search.</summary>
    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, int.TryParse(Environment.GetEnvironmentVariable("D2D_PROPERTY_CASES"), out int cases) ? cases : 84)];

    public static TheoryData<string> Schedulers => [.. RandomScenarios.Schedulers];

    [Theory]
    [MemberData(nameof(Seeds))]
    public async Task A_random_scenario_passes_through_both_engines_unchanged(int seed)
    {
        Scenario scenario = RandomScenarios.Make(seed, sizes: [1, 2, 10, 70, 300, 900], maxSlots: 400);
        RunResult expected = scenario.Run();
        int silos = seed % 5 < 2 ? 3 : 1;

        await using IEmulation first = await clusters.Engine(silos).StartAsync(scenario, Windows[seed % Windows.Length]);
        await first.AdvanceAsync(1 + (seed * 17 % 150));
        byte[][] checkpoint = await first.CheckpointAsync();
        Expect.Same(expected, await first.RunToEndAsync());

        IEmulation direct = await new DirectEngine().StartAsync(scenario, checkpoint: checkpoint);
        await direct.AdvanceAsync(40);
        await using IEmulation last = await clusters.Engine(4 - silos).StartAsync(scenario, window: 32, await direct.CheckpointAsync());
        Expect.Same(expected, await last.RunToEndAsync());
    }

    [Theory]
    [MemberData(nameof(Schedulers))]
    public async Task Lookahead_through_branch_barriers_is_exact_and_spares_most_calls(string scheduler)
    {
        var scenario = new Scenario { Scheduler = scheduler, Pairs = 2000, MiniSlots = 1000, Gamma = 0.5, Warmup = 600, Slots = 600 };
        await using IEmulation emulation = await clusters.Engine(3).StartAsync(scenario);
        Expect.Same(scenario.Run(), await emulation.RunToEndAsync());
        Assert.InRange(emulation.Cost.GrainCalls, 1200, 2000 * 1200 / 10);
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
        SchedulerCatalog.Register(new Aloha());
        var scenario = new Scenario { Scheduler = "aloha", Pairs = 600, Gamma = 0.2, Warmup = 500, Slots = 600 };
        await using IEmulation emulation = await clusters.Engine(3).StartAsync(scenario);
        Expect.Same(scenario.Run(), await emulation.RunToEndAsync());
        Assert.True(emulation.Cost.Window > 1);
    }
}
