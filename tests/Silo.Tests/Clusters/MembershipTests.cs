using System.Net;
using D2DActors.Grains.Placement;
using D2DActors.Hosting.Connections;
using D2DActors.Silo.Tests.Processes;

namespace D2DActors.Silo.Tests.Clusters;

public sealed class MembershipTests
{
    [Fact]
    public async Task After_Redis_restarts_empty_silos_join_and_leave_and_a_client_follows()
    {
        using TestCluster cluster = await TestCluster.StartAsync(1, "--probe-timeout", "30");
        await using RemoteCluster early = await cluster.ConnectAsync();

        await cluster.Redis.RestartAsync();
        await cluster.Silos[0].PrintsAsync("has put it back");
        SiloProcess second = await cluster.AddSiloAsync();

        await using RemoteCluster late = await cluster.ConnectAsync(minSilos: 2);
        Assert.Equal([cluster.Silos[0].EndPoint, second.EndPoint], await ActiveAsync(late));

        cluster.Silos[0].Signal("TERM");
        (await cluster.Silos[0].WaitAsync()).Exited(0, "Left the cluster.");
        await early.WaitUntilHealthyAsync(TestContext.Current.CancellationToken);
        Assert.Equal([second.EndPoint], await ActiveAsync(early));
    }

    [Fact]
    public async Task The_row_of_a_killed_cluster_does_not_keep_a_new_silo_out()
    {
        using TestCluster cluster = await TestCluster.StartAsync(1, "--probe-timeout", "1");
        cluster.Silos[0].Signal("KILL");

        SiloProcess fresh = await cluster.AddSiloAsync();

        await using RemoteCluster client = await cluster.ConnectAsync();
        Assert.Equal([fresh.EndPoint], await ActiveAsync(client));
    }

    [Fact]
    public async Task A_call_to_a_frozen_silo_fails_once_it_is_voted_out_and_the_silo_ends_when_it_wakes()
    {
        using TestCluster cluster = await TestCluster.StartAsync(2, "--probe-timeout", "2");
        await using RemoteCluster client = await cluster.ConnectAsync(minSilos: 2);
        SiloAddress[] silos = await ActiveSilos.ListAsync(client.Client);

        cluster.Silos[1].Signal("STOP");
        await Assert.ThrowsAsync<SiloUnavailableException>(
            () => ISiloViewGrain.On(client.Client, silos[1]).AgreesAsync(silos));
        await client.WaitUntilHealthyAsync(TestContext.Current.CancellationToken);
        Assert.Equal([cluster.Silos[0].EndPoint], await ActiveAsync(client));

        cluster.Silos[1].Signal("CONT");
        (await cluster.Silos[1].WaitAsync()).Exited(1, "out of the cluster");
    }

    private static async Task<IPEndPoint[]> ActiveAsync(RemoteCluster cluster) =>
        [.. (await ActiveSilos.ListAsync(cluster.Client)).Select(silo => silo.Endpoint)];
}
