using System.Net.Security;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Orleans.Connections.Security;

namespace D2DActors.Hosting.Connections;

/// <summary>
/// Orleans's ports have no login of their own, so a certificate signed by the cluster's authority is the login.
/// Host names are not checked, since silos are found by ever-changing addresses.
/// </summary>
internal sealed class MutualTls
{
    private const string ServerUse = "1.3.6.1.5.5.7.3.1";
    private const string ClientUse = "1.3.6.1.5.5.7.3.2";

    private readonly SslStreamCertificateContext _ownChain;
    private readonly Authorities _authorities;

    private MutualTls(SslStreamCertificateContext ownChain, Authorities authorities) =>
        (_ownChain, _authorities) = (ownChain, authorities);

    /// <summary>Whether the certificate will do for a silo, which accepts connections as well as making them.</summary>
    public bool CanServe => Allows(ServerUse);

    private X509Certificate2 Own => _ownChain.TargetCertificate;

    /// <param name="certificate">This process's own, followed by any intermediate authorities.</param>
    /// <param name="key">Its private key.</param>
    /// <param name="authorities">Those whose peers are accepted.</param>
    public static MutualTls FromPem(string certificate, string key, string authorities)
    {
        var tls = new MutualTls(ReadOwnChain(certificate, key), new Authorities(authorities, "--tls-ca"));
        (DateTime from, DateTime to) = (tls.Own.NotBefore.ToUniversalTime(), tls.Own.NotAfter.ToUniversalTime());
        if (DateTime.UtcNow < from || DateTime.UtcNow > to)
        {
            throw new BadSettingException(
                $"The certificate of --tls-cert is valid only from {from:u} to {to:u}. "
                + "Make a new one, or check this machine's clock.");
        }

        return tls.Allows(ClientUse) ? tls : throw new BadSettingException(
            "The certificate of --tls-cert lacks the extended key usage clientAuth. Make one that has it.");
    }

    /// <param name="options">Of a silo or a client.</param>
    /// <param name="refused">Hears why a peer's certificate was not accepted. Orleans would only hang up.</param>
    public void Configure(TlsOptions options, Action<string> refused)
    {
        options.LocalCertificate = Own;
        options.ClientCertificateMode = options.RemoteCertificateMode = RemoteCertificateMode.RequireCertificate;
        options.RemoteCertificateValidation = (certificate, chain, _) =>
        {
            string? objection = _authorities.ObjectionTo(certificate, chain?.ChainPolicy.ExtraStore ?? []);
            if (objection is not null)
            {
                refused(objection);
            }

            return objection is null;
        };

        // Orleans would send the certificate without its intermediates. So would a resumed session.
        options.OnAuthenticateAsClient = (_, orleans) =>
        {
            var client = (SslClientAuthenticationOptions)orleans.SslClientAuthenticationOptions;
            client.TargetHost = "d2d-silo";
            client.ClientCertificates = null;
            client.LocalCertificateSelectionCallback = null;
            client.ClientCertificateContext = _ownChain;
            client.AllowTlsResume = false;
        };
        options.OnAuthenticateAsServer = (_, orleans) =>
        {
            var server = (SslServerAuthenticationOptions)orleans.SslServerAuthenticationOptions;
            server.ServerCertificate = null;
            server.ServerCertificateSelectionCallback = null;
            server.ServerCertificateContext = _ownChain;
            server.AllowTlsResume = false;
        };
    }

    private static SslStreamCertificateContext ReadOwnChain(string certificate, string key)
    {
        try
        {
            // Windows cannot use a key that was read from PEM until it has been through PKCS #12.
            using var read = X509Certificate2.CreateFromPem(certificate, key);
            var own = X509CertificateLoader.LoadPkcs12(read.Export(X509ContentType.Pkcs12), password: null);
            X509Certificate2Collection all = [];
            all.ImportFromPem(certificate);
            return SslStreamCertificateContext.Create(own, [.. all.Skip(1)], offline: true);
        }
        catch (Exception exception) when (exception is CryptographicException or ArgumentException)
        {
            throw new BadSettingException(
                "--tls-cert and --tls-key must be a certificate and its own private key, both as PEM and without a "
                + "passphrase. Any intermediate certificates go after it.");
        }
    }

    private bool Allows(string use) => Own.Extensions.OfType<X509EnhancedKeyUsageExtension>()
        .All(extension => extension.EnhancedKeyUsages.Cast<Oid>().Any(oid => oid.Value == use));
}
