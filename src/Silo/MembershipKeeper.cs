using Microsoft.Extensions.Options;
using Orleans.Clustering.Redis;
using Orleans.Configuration;
using StackExchange.Redis;

namespace D2DActors.Silo;

/// <summary>
/// Keeps a copy of the membership table, and puts it back when Redis restarts empty or from an old snapshot.
/// Orleans would retry for ever: no silo could join, leave or be voted out, and no coordinator would find any.
/// </summary>
internal sealed partial class MembershipKeeper(
    IConnectionMultiplexer redis,
    IOptions<ClusterOptions> cluster,
    ILocalSiloDetails self,
    IClusterMembershipService membership,
    ILogger<MembershipKeeper> logger) : BackgroundService
{
    private static readonly TimeSpan Period = TimeSpan.FromMilliseconds(500);

    private readonly TableCopy _copy = new(
        redis.GetDatabase(), RedisClusteringOptions.DefaultCreateRedisKey(cluster.Value), self.SiloAddress.ToString());

    /// <summary>The silo is not ready until it has its first copy.</summary>
    public override async Task StartAsync(CancellationToken cancellationToken)
    {
        await KeepAsync();
        await base.StartAsync(cancellationToken);
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        // A change is copied at once: the copy must not be older than what the silos already believe.
        await using IAsyncEnumerator<ClusterMembershipSnapshot> changes =
            membership.MembershipUpdates.GetAsyncEnumerator(stoppingToken);
        Task change = changes.MoveNextAsync().AsTask();
        while (!stoppingToken.IsCancellationRequested)
        {
            await KeepAsync();
            await change.WaitAsync(Period, stoppingToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            change = change.IsCompleted ? changes.MoveNextAsync().AsTask() : change;
        }

        await change.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private async Task KeepAsync()
    {
        try
        {
            if (await _copy.RefreshAsync())
            {
                LogRestored();
            }
        }
        catch (Exception exception) when (exception is RedisException or TimeoutException)
        {
            // Redis is down, which Orleans logs. The copy is for when it is back.
        }
    }

    [LoggerMessage(
        Level = LogLevel.Warning, Message = "Redis had lost the membership table, and this silo has put it back.")]
    private partial void LogRestored();
}
