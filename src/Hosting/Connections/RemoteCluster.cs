using System.Diagnostics;
using System.Net;
using D2DActors.Grains.Placement;
using D2DActors.Hosting.Membership;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Orleans.Configuration;
using Orleans.Messaging;
using StackExchange.Redis;

namespace D2DActors.Hosting.Connections;

/// <summary>An Orleans client of d2d-silo processes, which it finds through Redis.</summary>
internal sealed class RemoteCluster : ICluster
{
    private static readonly TimeSpan AnswerTimeout = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan RetryPause = TimeSpan.FromMilliseconds(100);

    private readonly ConnectionSettings _settings;
    private readonly ClusterWait _wait;
    private readonly Action<string> _note;
    private readonly IConnectionMultiplexer _redis;
    private readonly IHost _host;
    private readonly MembershipWatch _watch;
    private readonly CancellationTokenSource _lifetime = new();
    private readonly Lock _lock = new();
    private Task? _connecting;
    private Task? _recovering;
    private volatile string? _distrust;

    private RemoteCluster(
        ConnectionSettings settings,
        ClusterWait wait,
        Action<string> note,
        IConnectionMultiplexer redis,
        ILoggerFactory? logs)
    {
        (_settings, _wait, _note, _redis) = (settings, wait, note, redis);
        _host = QuietHost.CreateBuilder(logs).UseOrleansClient(Configure).Build();
        _watch = _host.Services.GetRequiredService<MembershipWatch>();
    }

    public IClusterClient Client => _host.Services.GetRequiredService<IClusterClient>();

    public string Description => $"{Silos(_watch.Active.Length)} of {_settings}";

    /// <summary>Whether traces and results would cross a network in the clear.</summary>
    public bool IsExposed =>
        _settings.Tls is null && _watch.Active.Any(silo => !IPAddress.IsLoopback(silo.SiloAddress.Endpoint.Address));

    /// <summary>
    /// Returns once enough silos of this version answer. It tells <paramref name="note"/> what it is waiting for.
    /// </summary>
    /// <exception cref="ClusterException">The cluster cannot be used.</exception>
    public static async Task<RemoteCluster> ConnectAsync(
        ConnectionSettings settings,
        ClusterWait wait,
        Action<string> note,
        ILoggerFactory? logs = null,
        CancellationToken cancellation = default)
    {
        var redis = await RedisDialer.ConnectAsync(settings.Redis, wait.ForRedis, note, cancellation);
        var cluster = new RemoteCluster(settings, wait, note, redis, logs);
        try
        {
            await cluster._watch.StartAsync(cluster._lifetime.Token).WaitAsync(cancellation);
            await cluster.SettleAsync(wait.MinSilos ?? 1, wait.ForSilos, wait.ForAnswers, cancellation);
            return cluster;
        }
        catch
        {
            await cluster.DisposeAsync();
            throw;
        }
    }

    /// <summary>Callers that the same fault has hit share one wait.</summary>
    public Task WaitUntilHealthyAsync(CancellationToken cancellation)
    {
        lock (_lock)
        {
            _recovering = _recovering is { IsCompleted: false } ? _recovering : RecoverAsync();
            return _recovering.WaitAsync(cancellation);
        }
    }

    public async ValueTask DisposeAsync()
    {
        await _lifetime.CancelAsync();
        await QuietHost.AbandonAsync(_host)
            .WaitAsync(AnswerTimeout)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await _redis.DisposeAsync();
    }

    private static string Silos(int count) => count == 1 ? "1 silo" : $"{count} silos";

    private void Configure(IClientBuilder client)
    {
        client.UseRedisClustering(options => options.Share(_redis))
            .Configure(SiloDefaults.NameCluster(_settings.ClusterId))
            .Configure<GatewayOptions>(options => options.GatewayListRefreshPeriod = MembershipWatch.Period)
            .Configure<ClientMessagingOptions>(options => options.ResponseTimeout = SiloDefaults.ClusterResponseTimeout)
            .UseConnectionRetryFilter(async (_, cancellation) =>
            {
                await Task.Delay(MembershipWatch.Period, cancellation);
                return true;
            });
        client.Services.AddSingleton<MembershipWatch>()
            .AddSingleton<IGatewayListProvider>(services => services.GetRequiredService<MembershipWatch>())
            .AddSingleton<IOutgoingGrainCallFilter>(services => services.GetRequiredService<MembershipWatch>());
        if (_settings.Tls is { } tls)
        {
            client.UseTls(options => tls.Configure(options, reason => _distrust = reason));
        }
    }

    private async Task RecoverAsync()
    {
        IEnumerable<TimeSpan> probeTimeouts = _watch.Active.Select(silo => SiloLabel.Parse(silo.SiloName).ProbeTimeout);
        TimeSpan limit = _wait.ForRecovery(probeTimeouts.DefaultIfEmpty().Max());
        SiloAddress[] silos = await SettleAsync(minSilos: 1, limit, limit, _lifetime.Token);
        ISiloViewGrain.On(Client, silos[0]).NoteRecoveryAsync().Ignore();
    }

    private async Task<SiloAddress[]> SettleAsync(
        int minSilos, TimeSpan forSilos, TimeSpan forAnswers, CancellationToken cancellation)
    {
        long start = Stopwatch.GetTimestamp(), formed = start;
        for (int noted = -1; ; await Task.Delay(RetryPause, cancellation))
        {
            SiloAddress[] silos = UsableSilos();
            if (silos.Length < minSilos)
            {
                if (Stopwatch.GetElapsedTime(start) >= forSilos)
                {
                    throw new ClusterException(TooFew(silos.Length, minSilos, forSilos));
                }

                if (noted != silos.Length)
                {
                    noted = silos.Length;
                    _note(
                        $"Waiting up to {forSilos.TotalSeconds:0} s for {Silos(minSilos)} in {_settings}: "
                        + $"{noted} so far.");
                }

                formed = Stopwatch.GetTimestamp();
            }
            else if (await AllAgreeAsync(silos, cancellation))
            {
                return silos;
            }
            else if (_distrust is { } reason)
            {
                throw new ClusterException(
                    $"A silo of {_settings} cannot be trusted: {reason}. Check --tls-ca, and the silo's --tls-cert.");
            }
            else if (Stopwatch.GetElapsedTime(formed) >= forAnswers)
            {
                throw new ClusterException(NoAnswer(silos));
            }
        }
    }

    private SiloAddress[] UsableSilos()
    {
        SiloLabel own = SiloLabel.OfThisBuild(_settings.Tls is not null);
        MembershipEntry[] active = _watch.Active;
        foreach (MembershipEntry silo in active)
        {
            if (own.ObjectionTo(SiloLabel.Parse(silo.SiloName), silo.SiloAddress.Endpoint.ToString()) is { } objection)
            {
                throw new ClusterException(objection);
            }
        }

        return [.. active.Select(silo => silo.SiloAddress)];
    }

    private async Task<bool> AllAgreeAsync(SiloAddress[] silos, CancellationToken cancellation)
    {
        try
        {
            return await AskAsync().WaitAsync(AnswerTimeout, cancellation);
        }
        catch (Exception) when (!cancellation.IsCancellationRequested)
        {
            // A dying silo can fail a call in many ways, and they all mean "not yet".
            return false;
        }

        async Task<bool> AskAsync()
        {
            await (_connecting ??= _host.StartAsync(_lifetime.Token));
            var answers = silos.Select(silo => ISiloViewGrain.On(Client, silo).AgreesAsync(silos));
            return _watch.HasServed(silos) && (await Task.WhenAll(answers)).All(agrees => agrees);
        }
    }

    private string TooFew(int found, int wanted, TimeSpan waited) =>
        $"Found {Silos(found)} in {_settings} after {waited.TotalSeconds:0} s, "
        + $"and {wanted} {(wanted == 1 ? "is" : "are")} needed. "
        + "Start d2d-silo with the same --cluster and --cluster-id, or wait longer with --cluster-timeout.";

    private string NoAnswer(SiloAddress[] silos)
    {
        const int MaxListed = 5;
        string listed = string.Join(", ", silos.Take(MaxListed).Select(silo => silo.Endpoint))
            + (silos.Length > MaxListed ? ", ..." : "");
        string fix = (_watch.IsRedisUp, _settings.Tls) switch
        {
            (false, _) =>
                "Nor does Redis, which they need to vote a dead one out. Check the network, or start Redis again.",
            (_, null) => "Check that they still run, and that this machine can reach their address and gateway port.",
            _ =>
                "Check that they still run and can be reached, "
                + "and that their certificates and this one are signed by the authority in --tls-ca.",
        };
        return $"The {_settings} lists {Silos(silos.Length)} ({listed}), but cannot be reached: "
            + $"not all of them answer. {fix}";
    }
}
