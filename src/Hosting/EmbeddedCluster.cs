using System.Net;
using D2DActors.Grains.Placement;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Orleans.Configuration;

namespace D2DActors.Hosting;

/// <summary>
/// Silos inside this process, which talk over free loopback ports and need no set-up. They have no gateway: the first
/// one's client is used.
/// </summary>
internal sealed class EmbeddedCluster : ICluster
{
    public const int MaxSilos = 32;

    private readonly List<IHost> _hosts = [];

    private EmbeddedCluster()
    {
    }

    public IClusterClient Client => _hosts[0].Services.GetRequiredService<IClusterClient>();

    public string Description => _hosts.Count == 1 ? "1 embedded silo" : $"{_hosts.Count} embedded silos";

    /// <summary>Each silo's services, in the order of <see cref="ActiveSilos"/>.</summary>
    public IReadOnlyList<IServiceProvider> Services => [.. _hosts.Select(host => host.Services)];

    /// <param name="silos">From 1 to <see cref="MaxSilos"/>.</param>
    /// <param name="logs">Null for silence.</param>
    /// <param name="configure">Has the last word on each silo.</param>
    /// <param name="cancellation">Stops the start.</param>
    public static async Task<EmbeddedCluster> StartAsync(
        int silos = 1,
        ILoggerFactory? logs = null,
        Action<ISiloBuilder>? configure = null,
        CancellationToken cancellation = default)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(silos, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(silos, MaxSilos);
        var cluster = new EmbeddedCluster();
        try
        {
            string clusterId = Guid.NewGuid().ToString("N");
            IPEndPoint? primary = null;

            // One after another: silos that join at once collide in the membership table, and back off for seconds.
            for (int index = 0; index < silos; index++)
            {
                using var port = new PortReservation(IPAddress.Loopback);
                primary ??= port.EndPoint;
                HostApplicationBuilder builder = QuietHost.CreateBuilder(logs);
                builder.UseOrleans(silo =>
                {
                    Configure(silo, clusterId, port.EndPoint, primary);
                    configure?.Invoke(silo);
                });
                cluster._hosts.Add(builder.Build());
                await cluster._hosts[^1].StartAsync(cancellation);
            }

            await cluster.WaitUntilHealthyAsync(cancellation);
            return cluster;
        }
        catch
        {
            await cluster.DisposeAsync();
            cancellation.ThrowIfCancellationRequested();
            throw;
        }
    }

    public async Task WaitUntilHealthyAsync(CancellationToken cancellation)
    {
        foreach (IServiceProvider services in Services)
        {
            var view = services.GetRequiredService<IClusterMembershipService>();
            while (ActiveSilos.In(view.CurrentSnapshot).Length < _hosts.Count)
            {
                await view.Refresh(cancellationToken: cancellation);
            }
        }
    }

    /// <summary>
    /// Returns at once, and the silos stop in the background. They hold nothing worth saving, and Orleans would take
    /// seconds over a million grains.
    /// </summary>
    public ValueTask DisposeAsync()
    {
        foreach (IHost host in _hosts)
        {
            _ = QuietHost.AbandonAsync(host);
        }

        return ValueTask.CompletedTask;
    }

    private static void Configure(ISiloBuilder silo, string clusterId, IPEndPoint own, IPEndPoint primary) => silo
        .AddEmulator()
        .UseDevelopmentClustering(primary)
        .Configure(SiloDefaults.NameCluster(clusterId))
        .ConfigureEndpoints(own.Address, own.Port, gatewayPort: 0)

        // Silos of one process die together. A silence is a long collection or a sleeping laptop, and no reason to give
        // up.
        .Configure<ClusterMembershipOptions>(options => options.LivenessEnabled = false)
        .Configure<SiloMessagingOptions>(options => options.ResponseTimeout = TimeSpan.FromHours(1));
}
