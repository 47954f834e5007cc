using StackExchange.Redis;

namespace D2DActors.Silo;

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
        return _rows.Length > 0
            && (int)await redis.ScriptEvaluateAsync(Restore, [key], arguments, CommandFlags.NoScriptCache) == 1;
    }

    private static int VersionOf(HashEntry[] rows) => (int)rows.FirstOrDefault(row => row.Name == "Version").Value;
}
