using System.Diagnostics;
using Orleans.Clustering.Redis;
using StackExchange.Redis;

namespace D2DActors.Hosting.Connections;

/// <summary>Connects to Redis before Orleans starts. Orleans would retry for minutes, and then fail with a stack trace.</summary>
internal static class RedisDialer
{
    private static readonly TimeSpan RetryPause = TimeSpan.FromMilliseconds(250);

    /// <summary>A connection that has answered, and that from then on reconnects by itself.</summary>
    /// <exception cref="ClusterException">Redis refused the password, or did not answer in time.</exception>
    public static async Task<IConnectionMultiplexer> ConnectAsync(RedisAddress address, TimeSpan timeout, Action<string> note, CancellationToken cancellation)
    {
        long start = Stopwatch.GetTimestamp();
        for (int attempt = 1; ; attempt++)
        {
            try
            {
                return await DialAsync(address).WaitAsync(cancellation);
            }
            catch (RedisException exception) when (IsLoginFailure(exception))
            {
                throw new ClusterException($"Redis at {address} refused the login. Put its password in {RedisAddress.PasswordVariable}, or correct the one given.");
            }
            catch (Exception exception) when (exception is RedisException or TimeoutException)
            {
                if (Stopwatch.GetElapsedTime(start) >= timeout)
                {
                    throw new ClusterException($"Cannot reach Redis at {address}. Check that redis-server runs there, and that --cluster has its host and port.");
                }
            }

            if (attempt == 1)
            {
                note($"Redis at {address} does not answer. Trying for {timeout.TotalSeconds:0} s.");
            }

            await Task.Delay(RetryPause, cancellation);
        }
    }

    /// <summary>Makes Orleans use the connection, without owning it and without seeing the password.</summary>
    public static void Share(this RedisClusteringOptions options, IConnectionMultiplexer redis)
    {
        options.ConfigurationOptions = new ConfigurationOptions();
        options.CreateMultiplexer = _ => Task.FromResult((redis, true));
    }

    private static async Task<IConnectionMultiplexer> DialAsync(RedisAddress address)
    {
        ConfigurationOptions options = address.ToOptions();
        options.AbortOnConnectFail = true;
        options.ConnectRetry = 1;
        options.ReconnectRetryPolicy = new LinearRetry(500);
        options.BacklogPolicy = BacklogPolicy.FailFast;
        options.IncludeDetailInExceptions = false;
        ConnectionMultiplexer redis = await ConnectionMultiplexer.ConnectAsync(options);
        try
        {
            await redis.GetDatabase().PingAsync();
            return redis;
        }
        catch
        {
            await redis.DisposeAsync();
            throw;
        }
    }

    private static bool IsLoginFailure(Exception? exception) => exception is not null
        && (exception is RedisConnectionException { FailureType: ConnectionFailureType.AuthenticationFailure }
            || exception.Message.Contains("NOAUTH", StringComparison.Ordinal)
            || exception.Message.Contains("WRONGPASS", StringComparison.Ordinal)
            || IsLoginFailure(exception.InnerException));
}
