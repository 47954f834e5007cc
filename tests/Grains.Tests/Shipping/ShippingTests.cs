using System.Reflection;
using D2DActors.Grains.Placement;
using D2DActors.Grains.Shipping;
using D2DActors.Hosting;
using D2DActors.Model.Channels;
using D2DActors.Model.Scenarios;
using Microsoft.Extensions.DependencyInjection;

namespace D2DActors.Grains.Tests.Shipping;

public sealed class ShippingTests
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public void Every_key_of_a_scenario_survives_its_outline_to_the_last_bit()
    {
        var scenario = new Scenario
        {
            Scheduler = "irds",
            Pairs = 3,
            Slots = long.MaxValue,
            Warmup = 0,
            Seed = long.MinValue,
            Gamma = double.PositiveInfinity,
            Nu = 0.1 + 0.2,
            V = Math.PI,
            MiniSlots = 7,
            Tau = double.Epsilon,
            Cdf = CdfSource.Known,
            ReportCost = 1e-300,
            Power = 1.0 / 3,
            MaxAdmission = double.MaxValue,
            MaxWeight = 5,
            BitsPerValue = 9,
            Alpha = 2,
            Weight = new Spread(0.5, 1.5),
            Direct = new FadingChannel { Fading = Fading.Nakagami, Shape = 2.5, Mean = new Spread(1.2, 2.8) },
            Interference = new FadingChannel { Fading = Fading.Rician, Shape = 4, Mean = 0.7 },
            Devices = [new Device("a")],
        };
        Assert.All(
            typeof(Scenario).GetProperties(BindingFlags.Public | BindingFlags.Instance),
            key => Assert.NotEqual(key.GetValue(new Scenario()), key.GetValue(scenario)));

        (ScenarioOutline outline, List<Parcel> parcels) = ScenarioOutline.Of("id", scenario);

        Assert.Equal(scenario, outline.Fill(digest => parcels.Single(parcel => parcel.Digest == digest)));
    }

    [Fact]
    public async Task Traces_and_devices_reach_each_silo_in_pieces_and_only_once()
    {
        var pieces = new CallCounter(nameof(IShipmentGrain.ReceiveAsync));
        await using EmbeddedCluster cluster = await EmbeddedCluster.StartAsync(
            2, configure: silo => silo.AddIncomingGrainCallFilter(pieces).Services.AddSingleton(new ParcelShelf()), cancellation: Cancellation);
        SiloAddress[] silos = await ActiveSilos.ListAsync(cluster.Client);
        var trace = new Trace([.. Enumerable.Range(0, 300_000).Select(row => row / 7.0)]);
        var channel = new TraceChannel([trace, trace], TraceOrder.Shuffle);
        var scenario = new Scenario { Pairs = 2, Direct = channel, Interference = channel, Devices = [new("<γ>\"", Weight: 0.1 + 0.2), new("b")] };

        await using Shipment shipment = await ScenarioShipper.ShipAsync(cluster.Client, scenario, silos, Cancellation);
        await using Shipment again = await ScenarioShipper.ShipAsync(cluster.Client, scenario with { Seed = 2 }, silos, Cancellation);
        ScenarioOutline point = await shipment.AddAsync(scenario with { Seed = 3 }, Cancellation);

        // For each silo, 2.4 MB of trace in three pieces and the devices in one.
        Assert.Equal(2 * (3 + 1), pieces.Count);
        Assert.All(Depots(cluster), depot =>
        {
            Scenario[] arrived = [depot.Get(shipment.Id), depot.Get(again.Id), depot.Get(point)];
            Assert.Equal([1, 2, 3], arrived.Select(copy => copy.Seed));
            Assert.Equal(scenario.Devices.ToArray(), arrived[0].Devices.ToArray());
            Assert.Equal(TraceOrder.Shuffle, ((TraceChannel)arrived[0].Interference).Order);
            Trace only = Assert.Single(arrived.SelectMany(copy => ((TraceChannel)copy.Direct).Columns).Distinct());
            Assert.NotSame(trace, only);
            Assert.True(trace.Gains.SequenceEqual(only.Gains));
        });
    }

    [Fact]
    public async Task Embedded_silos_use_the_coordinators_own_copy_of_a_trace_until_the_shipment_ends()
    {
        await using EmbeddedCluster cluster = await EmbeddedCluster.StartAsync(2, cancellation: Cancellation);
        var trace = new Trace([0.125, 77.5, 3]);
        Shipment shipment = await ScenarioShipper.ShipAsync(
            cluster.Client, new Scenario { Direct = new TraceChannel([trace]) }, await ActiveSilos.ListAsync(cluster.Client), Cancellation);

        Assert.All(Depots(cluster), depot => Assert.Same(trace, ((TraceChannel)depot.Get(shipment.Id).Direct).Columns[0]));

        await shipment.DisposeAsync();
        await UntilAsync(() => Depots(cluster).All(depot => depot.Count == 0));
        Assert.Throws<InvalidOperationException>(() => Depots(cluster).First().Get(shipment.Id));
    }

    [Fact]
    public async Task A_shipment_that_nobody_renews_goes_when_idle_grains_are_collected()
    {
        await using EmbeddedCluster cluster = await EmbeddedCluster.StartAsync(cancellation: Cancellation);
        await using var abandoned = new Shipment(cluster.Client, await ActiveSilos.ListAsync(cluster.Client), Timeout.InfiniteTimeSpan);
        await abandoned.AddAsync(new Scenario(), Cancellation);
        Assert.Equal(1, Depots(cluster).Single().Count);

        await UntilAsync(() =>
        {
            cluster.Client.GetGrain<IManagementGrain>(0).ForceActivationCollection(TimeSpan.Zero).Ignore();
            return Depots(cluster).Single().Count == 0;
        });
    }

    [Fact]
    public async Task A_shipment_in_use_keeps_renewing_itself()
    {
        var renewals = new CallCounter(nameof(IShipmentGrain.RenewAsync));
        await using EmbeddedCluster cluster = await EmbeddedCluster.StartAsync(configure: silo => silo.AddIncomingGrainCallFilter(renewals), cancellation: Cancellation);

        await using var shipment = new Shipment(cluster.Client, await ActiveSilos.ListAsync(cluster.Client), TimeSpan.FromMilliseconds(20));

        await UntilAsync(() => renewals.Count >= 3);
    }

    [Fact]
    public async Task A_silo_refuses_a_shipment_from_another_build()
    {
        await using EmbeddedCluster cluster = await EmbeddedCluster.StartAsync(cancellation: Cancellation);
        var receiver = cluster.Client.GetGrain<IShipmentGrain>(Pinned.Key((await ActiveSilos.ListAsync(cluster.Client))[0], "id"));

        var refusal = await Assert.ThrowsAsync<NotSupportedException>(() => receiver.HoldAsync("1.0.0+000000000000", []));

        Assert.Contains(BuildStamp.Current, refusal.Message);
    }

    [Fact]
    public void A_parcel_that_lost_a_piece_is_refused()
    {
        var last = new ParcelPiece(new Trace([1.0, 2.0]).Digest, ParcelKind.Trace, TotalBytes: 16, Offset: 8, BitConverter.GetBytes(2.0));

        Assert.Contains("damaged", Assert.Throws<InvalidOperationException>(() => new ArrivingParcel(last).Add(last)).Message);
    }

    private static IEnumerable<ScenarioDepot> Depots(EmbeddedCluster cluster) => cluster.Services.Select(services => services.GetRequiredService<ScenarioDepot>());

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
