using D2DActors.Model.Engines;
using D2DActors.Model.Results;
using D2DActors.Model.Scenarios;

namespace D2DActors.Model.Tests.Engines;

public class DirectEngineTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 120)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public async Task Any_run_keeps_its_limits_and_survives_a_checkpoint(int seed)
    {
        Scenario scenario = RandomScenarios.Make(seed, sizes: [1, 2, 9, 40], maxSlots: 1500);
        RunResult result = scenario.Run();
        Assert.InRange(result.InterferencePeak, 0, scenario.Nu ?? double.MaxValue);
        Assert.InRange(result.Fairness, (1.0 / scenario.Pairs) - 1e-9, 1);

        // The paper's Z is by how much the interference has overrun its allowance.
        double allowed = scenario.Gamma + (result.Series[^1].InterferenceQueue / scenario.Slots);
        Assert.True(scenario.Price != PriceRule.Paper || result.Interference.Mean <= allowed * (1 + 1e-9));
        Assert.Equal(
            1,
            result.CollisionFraction + result.IdleFraction + ((double)result.Pairs.Sum(
                pair => pair.Wins) / scenario.Slots),
            1e-12);

        IEmulation first = await new DirectEngine().StartAsync(scenario);
        await first.AdvanceAsync(1 + (seed * 13));
        IEmulation second = await new DirectEngine().StartAsync(scenario, checkpoint: await first.CheckpointAsync());
        Expect.Same(result, await second.RunToEndAsync());
        Expect.Same(result, await first.RunToEndAsync());
    }

    [Fact]
    public async Task A_checkpoint_in_an_automatic_warm_up_ends_it_at_the_same_slot()
    {
        var scenario = new Scenario { Gamma = 0.2, Slots = 100 };
        RunResult result = scenario.Run();
        IEmulation first = await new DirectEngine().StartAsync(scenario);
        Assert.Null((await first.AdvanceAsync((int)result.Warmup - 5)).EndSlot);
        Expect.Same(
            result,
            await (await new DirectEngine().StartAsync(
                scenario, checkpoint: await first.CheckpointAsync())).RunToEndAsync());
    }

    [Theory]
    [InlineData(9)]
    [InlineData(11)]
    public async Task A_checkpoint_of_another_size_is_refused(int pairs)
    {
        byte[][] checkpoint = await (await new DirectEngine().StartAsync(new Scenario())).CheckpointAsync();
        await Assert.ThrowsAsync<InvalidDataException>(
            () => new DirectEngine().StartAsync(new Scenario { Pairs = pairs }, checkpoint: checkpoint));
    }

    [Fact]
    public void Another_seed_gives_another_fingerprint() =>
        Assert.NotEqual(new Scenario().Run().Fingerprint, new Scenario { Seed = 2 }.Run().Fingerprint);

    [Fact]
    public void A_scenario_out_of_range_is_refused_by_name() =>
        Assert.Contains(
            "minislots",
            Assert.Throws<ArgumentException>(
                () => new Scenario { Scheduler = "cads-linear", Tau = 0.005 }.Run()).Message,
            StringComparison.Ordinal);
}
