using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;
using D2DActors.Grains.Placement;
using D2DActors.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;
using Orleans.Configuration;

namespace D2DActors.Grains.Tests.Hosting;

public sealed class EmbeddedClusterTests
{
    [Fact]
    public async Task Copies_that_start_at_once_stay_apart_and_listen_only_on_loopback()
    {
        EmbeddedCluster[] clusters = await Task.WhenAll(
            Enumerable.Range(0, 3).Select(_ => Task.Run(() => EmbeddedCluster.StartAsync(2))));
        await using EmbeddedCluster first = clusters[0], second = clusters[1], third = clusters[2];

        SiloAddress[][] silos = await Task.WhenAll(clusters.Select(cluster => ActiveSilos.ListAsync(cluster.Client)));

        Assert.All(silos, members => Assert.Equal(2, members.Length));
        HashSet<int> ports = [.. silos.SelectMany(members => members, (_, silo) => silo.Endpoint.Port)];
        Assert.Equal(6, ports.Count);
        Assert.All(
            IPGlobalProperties.GetIPGlobalProperties()
                .GetActiveTcpListeners()
                .Where(listener => ports.Contains(listener.Port)),
            listener => Assert.True(IPAddress.IsLoopback(listener.Address)));
        Assert.All(
            first.Services,
            services => Assert.Equal(0, services.GetRequiredService<IOptions<EndpointOptions>>().Value.GatewayPort));
    }

    [Fact]
    public async Task No_filter_sits_in_the_path_of_a_grain_call()
    {
        await using EmbeddedCluster cluster = await EmbeddedCluster.StartAsync(
            cancellation: TestContext.Current.CancellationToken);

        Assert.Empty(cluster.Services[0].GetServices<IIncomingGrainCallFilter>());
        Assert.Empty(cluster.Services[0].GetServices<IOutgoingGrainCallFilter>());
    }

    [Fact]
    public async Task The_port_of_a_running_silo_cannot_be_reserved_for_another()
    {
        await using EmbeddedCluster cluster = await EmbeddedCluster.StartAsync(
            cancellation: TestContext.Current.CancellationToken);
        IPEndPoint taken = (await ActiveSilos.ListAsync(cluster.Client))[0].Endpoint;

        SocketException failure = Assert.Throws<SocketException>(() => new PortReservation(taken.Address, taken.Port));

        Assert.Equal(SocketError.AddressAlreadyInUse, failure.SocketErrorCode);
    }

    [Fact]
    public Task A_cancelled_start_is_a_cancellation() =>
        Assert.ThrowsAnyAsync<OperationCanceledException>(
            () => EmbeddedCluster.StartAsync(cancellation: new CancellationToken(canceled: true)));
}
