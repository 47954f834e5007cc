using D2DActors.Grains.Copying;
using D2DActors.Grains.Nodes;
using D2DActors.Grains.Placement;
using D2DActors.Grains.Runs;
using D2DActors.Hosting;
using D2DActors.Model.Barriers;
using D2DActors.Model.Engines;
using D2DActors.Model.Nodes;
using D2DActors.Model.Scenarios;
using D2DActors.Model.Tests;
using Microsoft.Extensions.DependencyInjection;
using Orleans.Serialization;

namespace D2DActors.Grains.Tests.Runs;

public class ActorEngineTests(Clusters clusters) : IClassFixture<Clusters>
{
    private static readonly string[] RunGrains = [nameof(PairGrain), nameof(BaseStationGrain), "BarrierGrain"];

    [Fact]
    public async Task A_log_of_senders_ends_its_batch_and_arrives_whole_in_several_replies()
    {
        var scenario = new Scenario { Scheduler = "all-active", Pairs = 300, Gains = new(), Weights = Weights.Equal };
        CancellationToken stop = TestContext.Current.CancellationToken;
        await using IEmulation nodes =
            await clusters.Engine(3).StartAsync(scenario, new EmulationOptions(LogSenders: true), null, stop);

        Batch batch = await nodes.AdvanceAsync(maxSlots: 1000, TimeSpan.MaxValue, stop);

        // 55 slots of 300 senders are the first to pass 16,384.
        Assert.Equal(
            Enumerable.Range(0, 55 * 300).Select(row => (row / 300L, row % 300)),
            batch.Senders.Select(sender => (sender.Slot, sender.Sent.Pair)));
    }

    [Fact]
    public async Task Pairs_are_grains_spread_evenly_and_a_finished_run_frees_them()
    {
        IManagementGrain management = clusters.Of(3).Client.GetGrain<IManagementGrain>(0);
        async Task<DetailedGrainStatistic[]> LiveAsync() =>
            Array.FindAll(
                await management.GetDetailedGrainStatistics(), grain => RunGrains.Any(grain.GrainType.Contains));

        await using (await clusters.Engine(3).StartAsync(new Scenario { Pairs = 1000 }))
        {
            DetailedGrainStatistic[] live = await LiveAsync();
            Assert.Equal(
                [333, 333, 334],
                live.Where(grain => grain.GrainType.Contains(nameof(PairGrain)))
                    .CountBy(grain => grain.SiloAddress)
                    .Select(silo => silo.Value).Order());
            Assert.Single(live, grain => grain.GrainType.Contains(nameof(BaseStationGrain)));
        }

        using var deadline = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        while ((await LiveAsync()).Length > 0)
        {
            await Task.Delay(50, deadline.Token);
        }
    }

    [Theory]
    [InlineData("centralized", 1)]
    [InlineData("splitting", 16)]
    public async Task The_reported_calls_are_those_that_Orleans_itself_sees(string scheduler, int window)
    {
        var counter = new CallCounter();
        await using EmbeddedCluster cluster = await EmbeddedCluster.StartAsync(
            2, configure: silo =>
                silo.Services.AddSingleton<IIncomingGrainCallFilter>(counter), cancellation: Emulations.Cancellation);
        var scenario = new Scenario { Scheduler = scheduler, Pairs = 1200, Warmup = 100, Slots = 60 };
        await using IEmulation emulation = await new ActorEngine(cluster.Client).StartAsync(scenario, window);
        await emulation.RunToEndAsync();
        Assert.Equal(
            (counter.All, counter.FromRootToBranch), (emulation.Cost.GrainCalls, emulation.Cost.CrossSiloCalls));
        Assert.True(window > 1 || counter.Bids == 1200 * 160, "Lockstep calls every pair exactly once a slot.");
    }

    /// <summary>2,048 pairs take in 2,048 samples each at slot 2,048, and half as many at slot 1,024.</summary>
    [Fact]
    public async Task A_batch_stops_before_long_learning_which_then_goes_leaf_by_leaf()
    {
        var scenario = new Scenario { Scheduler = "cads-optimal", Pairs = 2048, Warmup = 2000, Slots = 60 };
        await using IEmulation emulation = await clusters.Engine(1).StartAsync(scenario);
        Assert.Equal(2048, (await emulation.AdvanceAsync(3000)).Slot);
        Expect.Same(scenario.Run(), await emulation.RunToEndAsync());
    }

    [Fact]
    public async Task A_run_whose_grains_were_collected_fails_and_does_not_start_from_zero()
    {
        await using IEmulation emulation =
            await clusters.Engine(1).StartAsync(new Scenario { Warmup = 0, Slots = long.MaxValue >> 30 });
        await emulation.AdvanceAsync(10);
        await Assert.ThrowsAsync<BlankGrainException>(async () =>
        {
            using var deadline = new CancellationTokenSource(TimeSpan.FromMinutes(2));
            while (true)
            {
                await Task.Delay(50, deadline.Token);
                await clusters.Of(1)
                    .Client.GetGrain<IManagementGrain>(0)
                    .ForceActivationCollection(TimeSpan.Zero, deadline.Token);
                await emulation.AdvanceAsync(1);
            }
        });
    }

    [Fact]
    public async Task A_silo_with_a_plug_in_in_place_of_a_built_in_scheduler_says_so()
    {
        ExamplePlugins.Register();
        IGrainFactory grains = clusters.Of(1).Client;
        var silo = grains.GetGrain<ICopyReceiverGrain>(Pinned.Key((await ActiveSilos.ListAsync(grains))[0], "names"));
        await silo.RequireSchedulerAsync("random", isBuiltIn: true, file: null, digest: null);
        var error = await Assert.ThrowsAsync<NotSupportedException>(
            () => silo.RequireSchedulerAsync("aloha", isBuiltIn: true, file: null, digest: null));
        Assert.Contains("in place of the built-in", error.Message, StringComparison.Ordinal);
    }

    /// <summary>Within one silo no message is serialised, so most runs would not show this.</summary>
    [Fact]
    public void A_message_of_the_model_crosses_the_wire_and_may_be_null()
    {
        Serializer wire = clusters.Of(1).Client.ServiceProvider.GetRequiredService<Serializer>();
        var pause = new Pause(new SlotStart(new Broadcast { Slot = 7 }, [3], [new Delivery { Nats = 1.5 }]), Past: []);
        Pause?[] read = wire.Deserialize<Pause?[]>(wire.SerializeToArray<Pause?[]>([null, pause]))!;
        Assert.Null(read[0]);
        Assert.Equal((7, 1.5), (read[1]!.Next.Slot, read[1]!.Next.ViewOf(place: 3).Last?.Nats));
    }

    private sealed class CallCounter : IIncomingGrainCallFilter
    {
        private long _all;
        private long _bids;
        private long _fromRootToBranch;

        public long All => _all;

        public long Bids => _bids;

        /// <summary>The only calls that cross between silos.</summary>
        public long FromRootToBranch => _fromRootToBranch;

        public Task Invoke(IIncomingGrainCallContext context)
        {
            if (RunGrains.Any(context.Grain.GetType().Name.Contains))
            {
                Interlocked.Increment(ref _all);
                Interlocked.Add(ref _bids, context.MethodName == nameof(IPairGrain.BidAsync) ? 1 : 0);
                Interlocked.Add(
                    ref _fromRootToBranch,
                    context.Grain is Barriers.BranchBarrierGrain && context.MethodName != "StartAsync" ? 1 : 0);
            }

            return context.Invoke();
        }
    }
}
