using System.Diagnostics;
using System.Net.Security;
using System.Security.Authentication;
using System.Security.Cryptography.X509Certificates;
using Orleans.Clustering.Redis;
using StackExchange.Redis;

namespace D2DActors.Hosting.Connections;

/// <summary>
/// Connects to Redis before Orleans starts. Orleans would retry for minutes, and then fail with a stack trace.
/// </summary>
internal static class RedisDialer
{
    private static readonly TimeSpan RetryPause = TimeSpan.FromMilliseconds(250);

    /// <summary>A connection that has answered, and that from then on reconnects by itself.</summary>
    /// <exception cref="ClusterException">Redis cannot be trusted or used, or did not answer in time.</exception>
    public static async Task<IConnectionMultiplexer> ConnectAsync(
        RedisAddress address, TimeSpan timeout, Action<string> note, CancellationToken cancellation)
    {
        long start = Stopwatch.GetTimestamp();
        for (int attempt = 1; ; attempt++)
        {
            string? distrust = null;
            try
            {
                return await DialAsync(address, objection => distrust = objection).WaitAsync(cancellation);
            }
            catch (Exception exception) when (exception is RedisException or RedisCommandException or TimeoutException)
            {
                if (distrust is not null)
                {
                    throw new ClusterException($"Redis at {address} cannot be trusted: {distrust}.");
                }

                if (Refusal(exception, address) is { } refusal)
                {
                    throw new ClusterException($"Redis at {address} {refusal}");
                }

                if (Stopwatch.GetElapsedTime(start) >= timeout)
                {
                    throw new ClusterException(NoAnswer(address));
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

    private static async Task<IConnectionMultiplexer> DialAsync(RedisAddress address, Action<string?> distrusted)
    {
        ConfigurationOptions options = address.ToOptions();
        options.AbortOnConnectFail = true;
        options.ConnectRetry = 1;
        options.ReconnectRetryPolicy = new LinearRetry(500);
        options.BacklogPolicy = BacklogPolicy.FailFast;
        options.IncludeDetailInExceptions = false;
        if (address.Authorities is { } authorities)
        {
            options.CertificateValidation += (_, certificate, chain, errors) =>
            {
                string? objection = certificate is X509Certificate2 sent
                    && !errors.HasFlag(SslPolicyErrors.RemoteCertificateNameMismatch)
                    ? authorities.ObjectionTo(sent, chain?.ChainPolicy.ExtraStore ?? [])
                    : "its certificate is not made out to the host in --cluster";
                distrusted(objection);
                return objection is null;
            };
        }

        ConnectionMultiplexer redis = await ConnectionMultiplexer.ConnectAsync(options);
        try
        {
            // The client would ignore a database that does not exist. A script's SELECT changes only the script's.
            await redis.GetDatabase(0).ScriptEvaluateAsync(
                "redis.call('SELECT', ARGV[1]) return redis.call('EXISTS', KEYS[1])",
                [SiloDefaults.ServiceId],
                [options.DefaultDatabase ?? 0],
                CommandFlags.NoScriptCache);
            return redis;
        }
        catch
        {
            await redis.DisposeAsync();
            throw;
        }
    }

    /// <summary>What to tell the user of a failure that no retry will mend, or else null.</summary>
    private static string? Refusal(Exception exception, RedisAddress address)
    {
        List<Exception> causes = [];
        for (Exception? cause = exception; cause is not null; cause = cause.InnerException)
        {
            causes.Add(cause);
        }

        bool Says(string text) => causes.Any(cause => cause.Message.Contains(text, StringComparison.OrdinalIgnoreCase));

        // The Redis client files a failed TLS handshake under failed logins too, so that comes first.
        if (causes.OfType<AuthenticationException>().FirstOrDefault() is { } handshake)
        {
            return "failed the TLS handshake. If a private authority signed its certificate, give that with "
                + $"--redis-ca, and name the host as the certificate does. .NET says: {handshake.Message}";
        }

        if (Says("NOAUTH") || Says("WRONGPASS")
            || exception is RedisConnectionException { FailureType: ConnectionFailureType.AuthenticationFailure })
        {
            return $"refused the login. Put its password in {RedisAddress.PasswordVariable}, or correct the one given.";
        }

        if (Says("DB index") || Says("SELECT is not allowed"))
        {
            return $"has no database {address.ToOptions().DefaultDatabase}. Take the number out of --cluster, or "
                + "give a lower one: by default Redis has 0 to 15.";
        }

        return Says("NOPERM") ? "does not let this user run its commands. Give the user +@all -@admin and ~*." : null;
    }

    /// <summary>A Redis that speaks TLS when we don't, or the reverse, just hangs up or stays silent.</summary>
    private static string NoAnswer(RedisAddress address) =>
        $"Cannot reach Redis at {address}. Check that redis-server runs there, and that --cluster has its host and "
        + (address.ToOptions().Ssl
            ? "its TLS port. Redis must not ask for a client certificate: set tls-auth-clients no."
            : "port. A port that speaks TLS needs rediss://.");
}
