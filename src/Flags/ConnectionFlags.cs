using System.CommandLine;
using D2DActors.Hosting.Connections;

namespace D2DActors.Flags;

/// <summary>The flags that d2d and d2d-silo share, so that one set of variables configures both.</summary>
/// <param name="readsClusterVariable">d2d does not: where a run takes place should show in its command.</param>
internal sealed class ConnectionFlags(bool readsClusterVariable)
{
    private readonly Flag _clusterId = new(
        "--cluster-id", "ID", $"The cluster's name in that Redis. Default: {ConnectionSettings.DefaultClusterId}.");

    private readonly Flag _redisAuthority = new(
        "--redis-ca", "FILE", "The private authority that signed the certificate of a rediss:// Redis, as PEM.");

    private readonly Flag _certificate = new(
        "--tls-cert", "FILE", "This process's certificate for mutual TLS, and any intermediates after it, as PEM.");

    private readonly Flag _key = new("--tls-key", "FILE", "The certificate's private key, as PEM.");

    private readonly Flag _authority = new(
        "--tls-ca", "FILE", "The authority that must have signed every peer's certificate, as PEM.");

    private readonly Flag _insecure = new("--insecure", null, "Accept connections without TLS beyond loopback.");

    public Flag Cluster { get; } = new(
        "--cluster",
        "REDIS",
        "The Redis that lists the silos: host:port or redis://host:port. "
            + $"Its password goes in {RedisAddress.PasswordVariable}.",
        readsClusterVariable);

    public IEnumerable<Flag> All => [Cluster, _clusterId, _redisAuthority, _certificate, _key, _authority, _insecure];

    /// <summary>Null if no cluster is named. Files are looked for from <paramref name="folder"/>.</summary>
    public ConnectionSettings? Read(ParseResult parsed, string folder)
    {
        if (Cluster.Text(parsed) is not { } address)
        {
            return null;
        }

        string? password = Environment.GetEnvironmentVariable(RedisAddress.PasswordVariable);
        Authorities? redisAuthorities = _redisAuthority.Text(parsed) is null
            ? null
            : new Authorities(ReadPem(_redisAuthority, parsed, folder), _redisAuthority.Name);
        return new ConnectionSettings(
            RedisAddress.Parse(address, password, redisAuthorities),
            ReadClusterId(parsed),
            ReadTls(parsed, folder),
            _insecure.IsOn(parsed));
    }

    private static string ReadPem(Flag flag, ParseResult parsed, string folder)
    {
        try
        {
            return File.ReadAllText(Path.GetFullPath(flag.Text(parsed)!, folder));
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new BadSettingException($"{flag.Name} must name a PEM file that can be read. {exception.Message}");
        }
    }

    private string ReadClusterId(ParseResult parsed) => _clusterId.Text(parsed) switch
    {
        null => ConnectionSettings.DefaultClusterId,
        { Length: >= 1 and <= 100 } id
            when id.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '-' or '_' or '.') => id,
        _ => throw _clusterId.Refuse(parsed, "1 to 100 letters, digits, dots, dashes or underscores"),
    };

    private MutualTls? ReadTls(ParseResult parsed, string folder)
    {
        Flag[] missing = [.. new[] { _certificate, _key, _authority }.Where(flag => flag.Text(parsed) is null)];
        return missing.Length switch
        {
            3 => null,
            0 => MutualTls.FromPem(Pem(_certificate), Pem(_key), Pem(_authority)),
            _ => throw new BadSettingException(
                $"Mutual TLS needs --tls-cert, --tls-key and --tls-ca together. Add {missing[0].Name}."),
        };

        string Pem(Flag flag) => ReadPem(flag, parsed, folder);
    }
}
