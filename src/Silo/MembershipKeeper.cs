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

    private readonly TableCopy _copy = new(redis.GetDatabase(), RedisClusteringOptions.DefaultCreateRedisKey(cluster.Value), self.SiloAddress.ToString());

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        // A change is copied at once: the copy must not be older than what the silos already believe.
        await using IAsyncEnumerator<ClusterMembershipSnapshot> changes = membership.MembershipUpdates.GetAsyncEnumerator(stoppingToken);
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

    [LoggerMessage(Level = LogLevel.Warning, Message = "Redis had lost the membership table, and this silo has put it back.")]
    private partial void LogRestored();
}

/// <summary>One silo's copy of the Redis hash in which Orleans keeps a row per silo, and the field Version.</summary>
internal sealed class TableCopy(IDatabase redis, RedisKey key, string ownRow)
{
    // One script, since all silos try at once. A newer copy overwrites an older one. Rows of silos that joined
    // the emptied table stay, and then the version must pass both histories, or one side would ignore the merge.
    private const string Restore = """
        local stored = tonumber(redis.call('HGET', KEYS[1], 'Version') or 0)
        local copied = tonumber(ARGV[1])
        if stored >= copied and redis.call('HEXISTS', KEYS[1], ARGV[2]) == 1 then return 0 end
        for i = 3, #ARGV, 2 do
          redis.call(stored < copied and 'HSET' or 'HSETNX', KEYS[1], ARGV[i], ARGV[i + 1])
        end
        local merged = stored >= copied or redis.call('HLEN', KEYS[1]) > (#ARGV - 2) / 2
        redis.call('HSET', KEYS[1], 'Version', math.max(stored, copied) + (merged and 1 or 0))
        return 1
        """;

    private HashEntry[] _rows = [];

    /// <summary>Copies the table if it is whole, and else restores it. Says whether it did restore it.</summary>
    public async Task<bool> RefreshAsync()
    {
        HashEntry[] stored = await redis.HashGetAllAsync(key);
        if (VersionOf(stored) >= VersionOf(_rows) && stored.Any(row => row.Name == ownRow))
        {
            _rows = stored;
            return false;
        }

        RedisValue[] arguments = [VersionOf(_rows), ownRow, .. _rows.SelectMany(row => new[] { row.Name, row.Value })];
        return _rows.Length > 0 && (int)await redis.ScriptEvaluateAsync(Restore, [key], arguments, CommandFlags.NoScriptCache) == 1;
    }

    private static int VersionOf(HashEntry[] rows) => (int)rows.FirstOrDefault(row => row.Name == "Version").Value;
}
