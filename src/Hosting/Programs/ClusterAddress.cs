using D2DActors.Hosting.Connections;

namespace D2DActors.Hosting.Programs;

/// <summary>How a program finds a cluster of d2d-silo, and proves itself to it.</summary>
public sealed class ClusterAddress
{
    /// <summary>As <c>--cluster</c> takes it: host:port, or redis://user:password@host:port.</summary>
    public required string Redis { get; init; }

    /// <summary>The silos' <c>--cluster-id</c>.</summary>
    public string ClusterId { get; init; } = ConnectionSettings.DefaultClusterId;

    /// <summary>Waits up to two minutes for this many silos. Null waits ten seconds for the first.</summary>
    public int? MinSilos { get; init; }

    /// <summary>The text of <c>--tls-cert</c>. Mutual TLS needs the key and the authority too.</summary>
    public string? TlsCertificatePem { get; init; }

    /// <summary>The text of <c>--tls-key</c>.</summary>
    public string? TlsKeyPem { get; init; }

    /// <summary>The text of <c>--tls-ca</c>.</summary>
    public string? TlsAuthorityPem { get; init; }

    /// <summary>The text of <c>--redis-ca</c>.</summary>
    public string? RedisAuthorityPem { get; init; }

    internal ConnectionSettings ToSettings()
    {
        MutualTls? tls = (TlsCertificatePem, TlsKeyPem, TlsAuthorityPem) switch
        {
            (null, null, null) => null,
            (string certificate, string key, string authority) => MutualTls.FromPem(certificate, key, authority),
            _ => throw new BadSettingException("Mutual TLS needs the certificate, the key and the authority together."),
        };
        Authorities? ofRedis = RedisAuthorityPem is null ? null : new(RedisAuthorityPem, nameof(RedisAuthorityPem));
        return new ConnectionSettings(RedisAddress.Parse(Redis, password: null, ofRedis), ClusterId, tls);
    }
}
