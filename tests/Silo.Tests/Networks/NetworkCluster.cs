using D2DActors.Silo.Tests.Connections;
using D2DActors.Silo.Tests.Processes;

namespace D2DActors.Silo.Tests.Networks;

/// <summary>A Redis with a password and silos with mutual TLS, each on a host of its own.</summary>
internal sealed class NetworkCluster : IDisposable
{
    private const string Password = "hunter2";

    private readonly List<(Host Host, SiloProcess Process)> _silos = [];
    private readonly ChildProcess _redis;
    private readonly string _certificates;

    private NetworkCluster(Host redis, string certificates)
    {
        (Redis, _certificates) = (redis, certificates);
        string[] arguments = ["--bind", redis.Address, "--requirepass", Password, "--save", ""];
        _redis = new ChildProcess("redis-server", arguments, folder: certificates, host: redis.Name);
    }

    public Host Redis { get; }

    /// <summary>Oldest first, so the eNB lives on the first.</summary>
    public IReadOnlyList<(Host Host, SiloProcess Process)> Silos => _silos;

    /// <summary>For d2d.</summary>
    public string Flags => $"{string.Join(' ', FlagsOf("coordinator"))} --cluster-timeout 120";

    /// <param name="certificates">From <see cref="Certificates.MakeAsync"/>.</param>
    public static async Task<NetworkCluster> StartAsync(TestNetwork network, int silos, string certificates)
    {
        var cluster = new NetworkCluster(await network.AddHostAsync("redis"), certificates);
        try
        {
            for (int index = 0; index < silos; index++)
            {
                Host host = await network.AddHostAsync($"silo{index}");
                var silo = new SiloProcess([.. cluster.FlagsOf("silo"), "--listen", host.Address], host: host.Name);
                cluster._silos.Add((host, silo));
                await silo.ReadyAsync();
            }

            return cluster;
        }
        catch
        {
            cluster.Dispose();
            throw;
        }
    }

    public void Dispose()
    {
        _silos.ForEach(silo => silo.Process.Dispose());
        _redis.Dispose();
    }

    private string[] FlagsOf(string role) =>
        ["--cluster", $"redis://:{Password}@{Redis.Address}", .. Certificates.Flags(Path.Combine(_certificates, role))];
}
