using D2DActors.Grains.Runs;
using D2DActors.Hosting;

namespace D2DActors.Grains.Tests.Runs;

/// <summary>One embedded cluster of one silo and one of three, shared by a class of tests.</summary>
public sealed class Clusters : IAsyncLifetime
{
    private readonly Dictionary<int, EmbeddedCluster> _bySilos = [];

    internal EmbeddedCluster Of(int silos) => _bySilos[silos];

    internal ActorEngine Engine(int silos) => new(Of(silos).Client);

    public async ValueTask InitializeAsync()
    {
        _bySilos[1] = await EmbeddedCluster.StartAsync(1);
        _bySilos[3] = await EmbeddedCluster.StartAsync(3);
    }

    public async ValueTask DisposeAsync()
    {
        foreach (EmbeddedCluster cluster in _bySilos.Values)
        {
            await cluster.DisposeAsync();
        }
    }
}
