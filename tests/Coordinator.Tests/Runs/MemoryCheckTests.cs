using D2DActors.Model.Channels;
using D2DActors.Model.Engines;
using D2DActors.Model.Scenarios;
using D2DActors.Studies.Engines;

namespace D2DActors.Coordinator.Tests.Runs;

/// <summary>The heap is the whole process's, so no other test may run meanwhile.</summary>
[CollectionDefinition(nameof(MemoryCheckTests), DisableParallelization = true)]
[Collection(nameof(MemoryCheckTests))]
public sealed class MemoryCheckTests
{
    [Theory]
    [InlineData("pricing", 0.01)]
    [InlineData("pricing", null)]
    [InlineData("flashlinq", 0.01)]
    [InlineData("all-active", 0.01)]
    [InlineData("all-active", null)]
    [InlineData("greedy", 0.01)]
    [InlineData("greedy", null)]
    public async Task The_estimate_for_a_map_is_close_to_the_live_heap(string scheduler, double? doppler)
    {
        // So sparse that every pair soon sends, since a link keeps its fading only from its first use.
        var scenario = new Scenario
        {
            Scheduler = scheduler,

            // At least 50 MB, beside which what earlier tests leave to the collector is small.
            Pairs = doppler is null ? 900 : 250,
            Weights = Weights.Equal,
            Layout = new Layout { SideM = 20_000 },
            Cross = new FadingChannel { Doppler = doppler },
        };
        await AssertEstimateAsync(scenario);
    }

    [Theory]
    [InlineData("pricing", 4, 0)]
    [InlineData("all-active", 1, 2)]
    public Task The_estimate_without_a_map_is_close_to_the_live_heap(string scheduler, int subchannels, int matrices)
    {
        int pairs = 900 / (int)Math.Sqrt(subchannels);
        Trace? given = matrices == 0 ? null : new([.. Enumerable.Repeat(1.0, matrices * pairs * pairs)]);
        return AssertEstimateAsync(new Scenario
        {
            Scheduler = scheduler,
            Pairs = pairs,
            Weights = Weights.Equal,
            Radio = new Radio { Subchannels = subchannels },
            Gains = new Gains { Matrices = given, Size = pairs },
        });
    }

    private static async Task AssertEstimateAsync(Scenario scenario)
    {
        CancellationToken stop = TestContext.Current.CancellationToken;
        IEngine engine = new DirectEngine();
        long before = GC.GetTotalMemory(forceFullCollection: true);

        await using IEmulation run = await engine.StartAsync(scenario, new EmulationOptions(), null, stop);
        await run.AdvanceAsync(maxSlots: 5, TimeSpan.MaxValue, stop);

        double live = GC.GetTotalMemory(forceFullCollection: true) - before;
        Assert.InRange(MemoryCheck.BytesFor(scenario, "direct") / live, 0.95, 1.5);
    }
}
