using StackExchange.Redis;

namespace D2DActors.Silo;

/// <summary>
/// A silo judges the others' heartbeats by its own clock. Where one seems old, fewer votes will put a silo out, so
/// clocks that disagree let a single slow silo evict a healthy one. All silos see Redis, so they compare with that.
/// </summary>
internal static class ClockCheck
{
    /// <summary>A heartbeat is up to 3 s old and stale at 9 s, and two silos may be off in opposite ways.</summary>
    private static readonly TimeSpan Tolerance = TimeSpan.FromSeconds(3);

    /// <summary>Null if the clocks agree, or if Redis does not tell its time.</summary>
    public static async Task<string?> WarningAsync(IConnectionMultiplexer redis)
    {
        try
        {
            DateTime asked = DateTime.UtcNow;
            DateTime theirs = await redis.GetServers()[0].TimeAsync();
            (TimeSpan ahead, TimeSpan behind) = (asked - theirs, theirs - DateTime.UtcNow);
            string gap = ahead > behind ? $"{ahead.TotalSeconds:0} s ahead of" : $"{behind.TotalSeconds:0} s behind";
            return ahead > Tolerance || behind > Tolerance
                ? $"This machine's clock is {gap} Redis's. Results do not depend on it, but healthy silos are more "
                    + "easily voted dead when their clocks disagree. Set the clocks, such as with NTP."
                : null;
        }
        catch (Exception exception) when (exception is RedisException or RedisCommandException or TimeoutException)
        {
            return null;
        }
    }
}
