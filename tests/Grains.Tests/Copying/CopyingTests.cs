using D2DActors.Grains.Copying;
using D2DActors.Grains.Placement;
using D2DActors.Hosting;
using D2DActors.Model.Channels;
using D2DActors.Model.Scenarios;
using Microsoft.Extensions.DependencyInjection;

namespace D2DActors.Grains.Tests.Copying;

public sealed class CopyingTests
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task Traces_and_devices_reach_each_silo_in_chunks_and_only_once()
    {
        var chunks = new CallCounter(nameof(ICopyReceiverGrain.ReceiveAsync));
        await using EmbeddedCluster cluster = await EmbeddedCluster.StartAsync(
            2,
            configure: silo => silo.AddIncomingGrainCallFilter(chunks).Services.AddSingleton(new LargePartCache()),
            cancellation: Cancellation);
        SiloAddress[] silos = await ActiveSilos.ListAsync(cluster.Client);
        var trace = new Trace([.. Enumerable.Range(0, 300_000).Select(row => row / 7.0)]);
        var channel = new TraceChannel([trace, trace], TraceOrder.Shuffle);
        var scenario = new Scenario
        {
            Pairs = 2,
            Direct = channel,
            Interference = channel,
            Devices = [new("<γ>\"", Weight: 0.1 + 0.2), new("b")],
        };

        await using ScenarioCopy copy = await ScenarioCopier.CopyAsync(cluster.Client, scenario, silos, Cancellation);
        await using ScenarioCopy again = await ScenarioCopier.CopyAsync(
            cluster.Client, scenario with { Seed = 2 }, silos, Cancellation);
        ScenarioMessage point = await copy.AddAsync(scenario with { Seed = 3 }, Cancellation);

        // For each silo, 2.4 MB of trace in three chunks and the devices in one.
        Assert.Equal(2 * (3 + 1), chunks.Count);
        Assert.All(Stores(cluster), store =>
        {
            Scenario[] arrived = [store.Get(copy.Id), store.Get(again.Id), store.Get(point)];
            Assert.Equal([1, 2, 3], arrived.Select(one => one.Seed));
            Assert.Equal(scenario.Devices.ToArray(), arrived[0].Devices.ToArray());
            Assert.Equal(TraceOrder.Shuffle, ((TraceChannel)arrived[0].Interference).Order);
            Trace only = Assert.Single(arrived.SelectMany(one => ((TraceChannel)one.Direct).Columns).Distinct());
            Assert.NotSame(trace, only);
            Assert.True(trace.Gains.SequenceEqual(only.Gains));
        });
    }

    [Fact]
    public async Task Embedded_silos_use_the_coordinators_own_copy_of_a_trace_until_the_copy_ends()
    {
        await using EmbeddedCluster cluster = await EmbeddedCluster.StartAsync(2, cancellation: Cancellation);
        var trace = new Trace([0.125, 77.5, 3]);
        ScenarioCopy copy = await ScenarioCopier.CopyAsync(
            cluster.Client,
            new Scenario { Direct = new TraceChannel([trace]) },
            await ActiveSilos.ListAsync(cluster.Client),
            Cancellation);

        Assert.All(Stores(cluster), store => Assert.Same(trace, ((TraceChannel)store.Get(copy.Id).Direct).Columns[0]));

        await copy.DisposeAsync();
        await UntilAsync(() => Stores(cluster).All(store => store.Count == 0));
        Assert.Throws<InvalidOperationException>(() => Stores(cluster).First().Get(copy.Id));
    }

    [Fact]
    public async Task A_copy_that_nobody_renews_goes_when_idle_grains_are_collected()
    {
        await using EmbeddedCluster cluster = await EmbeddedCluster.StartAsync(cancellation: Cancellation);
        await using var abandoned = new ScenarioCopy(
            cluster.Client, await ActiveSilos.ListAsync(cluster.Client), Timeout.InfiniteTimeSpan);
        await abandoned.AddAsync(new Scenario(), Cancellation);
        Assert.Equal(1, Stores(cluster).Single().Count);

        await UntilAsync(() =>
        {
            cluster.Client.GetGrain<IManagementGrain>(0).ForceActivationCollection(TimeSpan.Zero).Ignore();
            return Stores(cluster).Single().Count == 0;
        });
    }

    [Fact]
    public async Task A_copy_in_use_keeps_renewing_itself()
    {
        var renewals = new CallCounter(nameof(ICopyReceiverGrain.RenewAsync));
        await using EmbeddedCluster cluster = await EmbeddedCluster.StartAsync(
            configure: silo => silo.AddIncomingGrainCallFilter(renewals), cancellation: Cancellation);

        await using var copy = new ScenarioCopy(
            cluster.Client, await ActiveSilos.ListAsync(cluster.Client), TimeSpan.FromMilliseconds(20));

        await UntilAsync(() => renewals.Count >= 3);
    }

    [Fact]
    public async Task A_silo_refuses_a_copy_from_another_build()
    {
        await using EmbeddedCluster cluster = await EmbeddedCluster.StartAsync(cancellation: Cancellation);
        var receiver = cluster.Client.GetGrain<ICopyReceiverGrain>(
            Pinned.Key((await ActiveSilos.ListAsync(cluster.Client))[0], "id"));

        var refusal = await Assert.ThrowsAsync<NotSupportedException>(
            () => receiver.HoldAsync("1.0.0+000000000000", []));

        Assert.Contains(BuildStamp.Current, refusal.Message);
    }

    [Fact]
    public void A_part_that_lost_a_chunk_is_refused()
    {
        var last = new Chunk(
            new Trace([1.0, 2.0]).Digest, LargePartKind.Trace, TotalBytes: 16, Offset: 8, BitConverter.GetBytes(2.0));

        Assert.Contains(
            "damaged", Assert.Throws<InvalidOperationException>(() => new ChunkJoiner(last).Add(last)).Message);
    }

    private static IEnumerable<ScenarioStore> Stores(EmbeddedCluster cluster) =>
        cluster.Services.Select(services => services.GetRequiredService<ScenarioStore>());

    private static async Task UntilAsync(Func<bool> condition)
    {
        using var deadline = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        while (!condition())
        {
            Assert.False(deadline.IsCancellationRequested, "It never happened.");
            await Task.Delay(20, Cancellation);
        }
    }

    private sealed class CallCounter(string method) : IIncomingGrainCallFilter
    {
        private int _count;

        public int Count => Volatile.Read(ref _count);

        public Task Invoke(IIncomingGrainCallContext context)
        {
            Interlocked.Add(ref _count, context.MethodName == method ? 1 : 0);
            return context.Invoke();
        }
    }
}
