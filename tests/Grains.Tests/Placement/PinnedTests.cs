using System.Net;
using D2DActors.Grains.Placement;
using D2DActors.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace D2DActors.Grains.Tests.Placement;

public sealed class PinnedTests
{
    [Theory]
    [InlineData("127.0.0.1:11111@42")]
    [InlineData("::1:11111@42")]
    public void A_key_gives_back_its_silo_and_its_name(string address)
    {
        SiloAddress silo = SiloAddress.FromParsableString(address);

        string key = Pinned.Key(silo, "run/7");

        Assert.Equal((silo, "run/7"), (Pinned.SiloOf(key), Pinned.NameOf(key)));
    }

    [Fact]
    public void A_plain_key_is_refused() =>
        Assert.Contains("Pinned.Key", Assert.Throws<ArgumentException>(() => Pinned.SiloOf("pair/7")).Message);

    [Fact]
    public async Task Grains_live_where_their_keys_say_and_keep_their_state_when_another_silo_leaves()
    {
        await using EmbeddedCluster cluster = await EmbeddedCluster.StartAsync(
            3, cancellation: TestContext.Current.CancellationToken);
        SiloAddress[] silos = await ActiveSilos.ListAsync(cluster.Client);
        Assert.Equal(
            cluster.Services.Select(services => services.GetRequiredService<ILocalSiloDetails>().SiloAddress), silos);
        ICountingGrain GrainOf(int number) =>
            cluster.Client.GetGrain<ICountingGrain>(Pinned.Key(silos[number % 3], $"{number}"));
        for (int number = 0; number < 90; number++)
        {
            Assert.Equal((silos[number % 3], 1), await GrainOf(number).CountAsync());
        }

        await cluster.Services[2].GetRequiredService<IHost>().StopAsync(TestContext.Current.CancellationToken);

        foreach (int number in Enumerable.Range(0, 90).Where(number => number % 3 != 2))
        {
            Assert.Equal((silos[number % 3], 2), await GrainOf(number).CountAsync());
        }
    }

    [Fact]
    public async Task A_grain_of_a_silo_that_is_not_there_fails_instead_of_starting_elsewhere()
    {
        await using EmbeddedCluster cluster = await EmbeddedCluster.StartAsync(
            cancellation: TestContext.Current.CancellationToken);
        using var unused = new PortReservation(IPAddress.Loopback);
        var grain = cluster.Client.GetGrain<ICountingGrain>(Pinned.Key(SiloAddress.New(unused.EndPoint, 1), "lost"));

        Exception failure = await Assert.ThrowsAnyAsync<OrleansException>(grain.CountAsync);

        Assert.Contains("no longer in the cluster", failure.ToString());
    }
}

internal interface ICountingGrain : IGrainWithStringKey
{
    Task<(SiloAddress Silo, int Calls)> CountAsync();
}

[Pinned]
internal sealed class CountingGrain(ILocalSiloDetails silo) : Grain, ICountingGrain
{
    private int _calls;

    public Task<(SiloAddress Silo, int Calls)> CountAsync() => Task.FromResult((silo.SiloAddress, ++_calls));
}
