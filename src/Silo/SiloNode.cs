using System.Net;
using System.Net.Sockets;
using D2DActors.Grains.Copying;
using D2DActors.Grains.Placement;
using D2DActors.Grains.Telemetry;
using D2DActors.Hosting;
using D2DActors.Hosting.Connections;
using D2DActors.Hosting.Membership;
using D2DActors.Hosting.Telemetry;
using Orleans.Configuration;
using StackExchange.Redis;

namespace D2DActors.Silo;

/// <summary>One silo's life: it takes its ports, joins through Redis, serves until told to leave, and leaves.</summary>
internal static class SiloNode
{
    // Both are well within the 30 s that Kubernetes gives between SIGTERM and SIGKILL.
    private static readonly TimeSpan GrainsLeaveTimeout = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan LeaveTimeout = TimeSpan.FromSeconds(15);

    public static async Task RunAsync(SiloSettings settings, ILoggerFactory logs, CancellationToken leaving)
    {
        ILogger log = logs.CreateLogger(Instruments.Name);
        using PortReservation port = Reserve(settings.Listen, settings.Port, "--port");
        using PortReservation gateway = Reserve(settings.Listen, settings.GatewayPort, "--gateway-port");
        Reserve(settings.Listen, settings.HttpPort, "--http-port").Dispose();
        settings = settings with { Port = port.EndPoint.Port, GatewayPort = gateway.EndPoint.Port };

        await using IConnectionMultiplexer redis = await RedisDialer.ConnectAsync(
            settings.Connection.Redis, settings.RedisTimeout, log.Note, leaving);
        if (await ClockCheck.WarningAsync(redis) is { } warning)
        {
            log.Warn(warning);
        }

        using var status = new StatusServer(logs, new IPEndPoint(settings.Listen, settings.HttpPort));
        string url = await status.StartAsync(leaving);
        IHost host = QuietHost.CreateBuilder(logs).UseOrleans(silo => Configure(silo, settings, redis, log)).Build();
        bool hasLeft;
        try
        {
            log.Note("Joining. If the last silos were killed, this waits until they are voted out.");
            await JoinAsync(host, settings, leaving);
            var membership = host.Services.GetRequiredService<IClusterMembershipService>();
            status.Follow(membership, host.Services.GetRequiredService<ILocalSiloDetails>().SiloAddress);
            string ready = ReadyLine(settings, url);
            log.Note(ready);
            await ReportMembersAsync(membership, log, leaving).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
        finally
        {
            hasLeft = await LeaveAsync(host);
        }

        log.Note(
            hasLeft
                ? "Left the cluster."
                : "Stopped without signing out in Redis. The other silos will vote this one out.");
    }

    /// <summary>
    /// Grains hold nothing worth saving, so they get only a short while. Says whether Orleans finished in time.
    /// </summary>
    private static async Task<bool> LeaveAsync(IHost host)
    {
        using var patience = new CancellationTokenSource(GrainsLeaveTimeout);
        Task stopping = host.StopAsync(patience.Token);
        await stopping.WaitAsync(LeaveTimeout).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return stopping.IsCompleted;
    }

    private static string ReadyLine(SiloSettings settings, string statusUrl) =>
        $"Ready in {settings.Connection}: version {BuildStamp.Current}, "
        + $"{(settings.Connection.Tls is null ? "no" : "mutual")} TLS, "
        + $"silo {new IPEndPoint(settings.Advertise, settings.Port)}, "
        + $"gateway {new IPEndPoint(settings.Advertise, settings.GatewayPort)}, status {statusUrl}";

    private static PortReservation Reserve(IPAddress address, int port, string flag)
    {
        try
        {
            return new PortReservation(address, port);
        }
        catch (SocketException exception)
        {
            bool isPort = exception.SocketErrorCode is SocketError.AddressAlreadyInUse or SocketError.AccessDenied;
            throw new BadSettingException(isPort
                ? $"Cannot listen on port {port}: {exception.Message}. Choose another with {flag}; 0 takes a free one."
                : $"Cannot listen on {address}: {exception.Message}. Give --listen an address of this machine.");
        }
    }

    private static async Task JoinAsync(IHost host, SiloSettings settings, CancellationToken leaving)
    {
        try
        {
            await host.StartAsync(leaving).WaitAsync(leaving);
        }
        catch (Exception exception) when (!leaving.IsCancellationRequested)
        {
            throw new ClusterException(
                $"Could not join {settings.Connection}. "
                + "Check that the silos can reach each other's --advertise address and --port, "
                + "and that all use TLS with the same authority, or none does. Orleans says: "
                + $"{exception.GetBaseException().Message}");
        }
    }

    private static async Task ReportMembersAsync(
        IClusterMembershipService membership, ILogger log, CancellationToken leaving)
    {
        SiloAddress[] known = [];
        await foreach (ClusterMembershipSnapshot snapshot in membership.MembershipUpdates.WithCancellation(leaving))
        {
            SiloAddress[] active = ActiveSilos.In(snapshot);
            IEnumerable<string> changes = active.Except(known)
                .Select(silo => $"Silo {silo.Endpoint} is active; {active.Length} in all.")
                .Concat(known.Except(active).Select(silo => $"Silo {silo.Endpoint} is gone; {active.Length} left."));
            foreach (string change in changes)
            {
                log.Note(change);
            }

            known = active;
        }
    }

    private static void Configure(ISiloBuilder silo, SiloSettings settings, IConnectionMultiplexer redis, ILogger log)
    {
        SiloLabel label = SiloLabel.OfThisBuild(settings.Connection.Tls is not null) with
        {
            ProbeTimeout = settings.ProbeTimeout,
        };
        silo.AddEmulator()
            .UseRedisClustering(options => options.Share(redis))
            .Configure(SiloDefaults.NameCluster(settings.Connection.ClusterId))
            .Configure<SiloOptions>(options => options.SiloName = label.NewName())
            .DetectFailures(settings.ProbeTimeout)
            .Configure<SiloMessagingOptions>(options =>
            {
                options.ResponseTimeout = SiloDefaults.ClusterResponseTimeout;
                options.WaitForMessageToBeQueuedForOutboundTime = TimeSpan.FromMilliseconds(200);
            })
            .Configure<EndpointOptions>(options =>
            {
                options.AdvertisedIPAddress = settings.Advertise;
                (options.SiloPort, options.GatewayPort) = (settings.Port, settings.GatewayPort);
                options.SiloListeningEndpoint = new IPEndPoint(settings.Listen, settings.Port);
                options.GatewayListeningEndpoint = new IPEndPoint(settings.Listen, settings.GatewayPort);
            });
        silo.Services.AddSingleton(redis)
            .AddSingleton<IFatalErrorHandler, PlainExit>()
            .AddHostedService<MembershipKeeper>();
        if (settings.Connection.Tls is { } tls)
        {
            silo.UseTls(options => tls.Configure(options, reason => log.Warn($"Refused a peer: {reason}.")));
        }
    }
}
