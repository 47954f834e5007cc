using D2DActors.Hosting;
using D2DActors.Hosting.Connections;

namespace D2DActors.Silo.Tests.Processes;

/// <summary>
/// A Redis and silos as real processes on loopback. Run d2d on it with <c>d2d.Start($"run {cluster.Flags}")</c>.
/// </summary>
internal sealed class TestCluster : IDisposable
{
    private readonly List<SiloProcess> _silos = [];
    private readonly string[] _siloArguments;

    private TestCluster(string[] siloArguments) => _siloArguments = siloArguments;

    public RedisServer Redis { get; } = new();

    /// <summary>Every silo that was started, oldest first. The eNB lives on the oldest that is still active.</summary>
    public IReadOnlyList<SiloProcess> Silos => _silos;

    /// <summary>For d2d, with a time limit that a loaded machine cannot exceed.</summary>
    public string Flags => $"--cluster {Redis.Address} --cluster-timeout 120";

    /// <param name="silos">How many to start.</param>
    /// <param name="siloArguments">
    /// Given to each silo, now and later. With "--probe-timeout", "1" a dead one is found three times sooner.
    /// </param>
    public static async Task<TestCluster> StartAsync(int silos, params string[] siloArguments)
    {
        var cluster = new TestCluster(siloArguments);
        try
        {
            await cluster.Redis.StartAsync();
            while (cluster._silos.Count < silos)
            {
                await cluster.AddSiloAsync();
            }

            return cluster;
        }
        catch
        {
            cluster.Dispose();
            throw;
        }
    }

    /// <summary>Starts one more silo, and returns once it is an active member.</summary>
    public async Task<SiloProcess> AddSiloAsync(IReadOnlyDictionary<string, string>? environment = null)
    {
        var silo = new SiloProcess(
            ["--cluster", Redis.Address, .. SiloProcess.FreePorts, .. _siloArguments], environment);
        _silos.Add(silo);
        await silo.ReadyAsync();
        return silo;
    }

    /// <summary>A client in this process.</summary>
    public Task<RemoteCluster> ConnectAsync(int minSilos = 1, MutualTls? tls = null) => RemoteCluster.ConnectAsync(
        new ConnectionSettings(RedisAddress.Parse(Redis.Address), ConnectionSettings.DefaultClusterId, tls),
        new ClusterWait(minSilos, TimeSpan.FromMinutes(2)),
        note: _ => { },
        cancellation: TestContext.Current.CancellationToken);

    public void Dispose()
    {
        _silos.ForEach(silo => silo.Dispose());
        Redis.Dispose();
    }
}
