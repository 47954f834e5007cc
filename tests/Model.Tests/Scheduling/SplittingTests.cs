using D2DActors.Model.Channels;
using D2DActors.Model.Engines;
using D2DActors.Model.Results;
using D2DActors.Model.Scenarios;

namespace D2DActors.Model.Tests.Scheduling;

public class SplittingTests
{
    [Theory]
    [InlineData(10, false)]
    [InlineData(100, false)]
    [InlineData(1000, false)]
    [InlineData(100, true)]
    public void It_reaches_the_centralized_rate_with_at_most_8_messages(int pairs, bool unequal)
    {
        var scenario = new Scenario { Pairs = pairs, Gamma = 0.5, Warmup = 3000, Slots = 5000 };
        scenario = unequal
            ? scenario with
            {
                Direct = new FadingChannel { Mean = new(1.2, 2.8) },
                Interference = new FadingChannel { Mean = new(0.2, 1.8) },
            }
            : scenario;
        RunResult splitting = (scenario with { Scheduler = "splitting" }).Run();
        Assert.InRange(splitting.SumRate.Mean / scenario.Run().SumRate.Mean, 0.995, 1.001);
        Assert.InRange(splitting.Air.Messages, 3, 8);
    }

    [Fact]
    public async Task When_probes_are_free_it_picks_the_centralized_winner_in_every_slot()
    {
        var scenario = new Scenario { Pairs = 40, Gamma = 0.2, Tau = 0, Warmup = 0, Slots = 3000 };
        Batch centralized = await (await new DirectEngine().StartAsync(scenario)).AdvanceAsync(3000);
        Batch splitting =
            await (await new DirectEngine().StartAsync(scenario with { Scheduler = "splitting" })).AdvanceAsync(3000);
        Assert.Equal(centralized.Log.Select(slot => slot.Winner), splitting.Log.Select(slot => slot.Winner));
    }

    [Fact]
    public void Exactly_equal_weights_are_settled_by_lot()
    {
        var constant = new TraceChannel([new Trace([3])]);
        RunResult result = new Scenario
        {
            Scheduler = "splitting",
            Pairs = 500,
            Gamma = 5,
            Direct = constant,
            Interference = constant,
            Warmup = 1,
            Slots = 300,
        }.Run();
        Assert.Equal(0, result.CollisionFraction);
        Assert.Equal(0, result.IdleFraction);

        // By index, the first 300 pairs would have had every slot.
        Assert.InRange(result.Pairs[250..].Sum(pair => pair.Wins), 110, 190);
    }
}
