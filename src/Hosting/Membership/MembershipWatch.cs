using System.Diagnostics;
using Orleans.Clustering.Redis;
using Orleans.Messaging;
using StackExchange.Redis;

namespace D2DActors.Hosting.Membership;

/// <summary>
/// Follows the membership table for a coordinator. An Orleans client does not: a call through a silo that has died
/// waits for its time-out, and an emptied Redis makes it hang up on healthy silos. So this is also the client's
/// list of gateways, and a filter that fails its calls when a silo is lost. Calls between grains don't pass through it.
/// </summary>
internal sealed class MembershipWatch(IMembershipTable table) : IGatewayListProvider, IOutgoingGrainCallFilter
{
    public static readonly TimeSpan Period = TimeSpan.FromMilliseconds(250);

    private readonly MembershipView _view = new();
    private readonly long _start = Stopwatch.GetTimestamp();
    private TaskCompletionSource _loss = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private volatile Snapshot _latest = new([], IsRedisUp: true);
    private volatile SiloAddress[] _served = [];

    /// <summary>The active silos, oldest first; while Redis is down, those that were last seen.</summary>
    public MembershipEntry[] Active => _latest.Active;

    public bool IsRedisUp => _latest.IsRedisUp;

    public TimeSpan MaxStaleness => TimeSpan.FromSeconds(2);

    public bool IsUpdatable => true;

    /// <summary>
    /// Reads the table once, and then goes on in the background until <paramref name="lifetime"/> ends.
    /// </summary>
    public async Task StartAsync(CancellationToken lifetime)
    {
        await table.InitializeMembershipTableAsync(tryInitTableVersion: false, lifetime);
        await ReadAsync(lifetime);
        FollowAsync(lifetime).Ignore();
    }

    /// <summary>
    /// Whether the client has been told of exactly these silos, and so sends nothing through a lost one.
    /// </summary>
    public bool HasServed(SiloAddress[] silos) => _served.SequenceEqual(silos);

    public Task InitializeGatewayListProvider() => Task.CompletedTask;

    public Task<IList<Uri>> GetGateways()
    {
        MembershipEntry[] active = Active;
        _served = [.. active.Select(silo => silo.SiloAddress)];
        return Task.FromResult<IList<Uri>>([.. active.Select(GatewayOf)]);

        static Uri GatewayOf(MembershipEntry silo) =>
            SiloAddress.New(silo.SiloAddress.Endpoint.Address, silo.ProxyPort, 0).ToGatewayUri();
    }

    public async Task Invoke(IOutgoingGrainCallContext context)
    {
        Task loss = Volatile.Read(ref _loss).Task;
        Task call = context.Invoke();
        if (await Task.WhenAny(call, loss).ConfigureAwait(false) != call)
        {
            call.Ignore();
            throw new SiloUnavailableException("A silo has left the cluster or stopped answering.");
        }

        await call.ConfigureAwait(false);
    }

    private async Task FollowAsync(CancellationToken lifetime)
    {
        using var timer = new PeriodicTimer(Period);
        while (await timer.WaitForNextTickAsync(lifetime))
        {
            await ReadAsync(lifetime);
        }
    }

    private async Task ReadAsync(CancellationToken lifetime)
    {
        MembershipTableData? data = null;
        bool isRedisUp = true;
        try
        {
            data = await table.ReadAllAsync(lifetime);
        }
        catch (Exception exception) when (exception is RedisClusteringException or RedisException or TimeoutException)
        {
            // Orleans's own exception means that Redis has answered, and holds no such table.
            isRedisUp = exception is RedisClusteringException;
        }

        // Calls fail before the new list shows, so that work which starts from the new list is not failed with them.
        if (_view.Update(data, Stopwatch.GetElapsedTime(_start)))
        {
            Interlocked.Exchange(ref _loss, new(TaskCreationOptions.RunContinuationsAsynchronously)).SetResult();
        }

        _latest = new Snapshot(_view.Active, isRedisUp);
    }

    private sealed record Snapshot(MembershipEntry[] Active, bool IsRedisUp);
}
