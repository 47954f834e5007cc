using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Orleans.Connections.Security;

namespace D2DActors.Hosting.Connections;

/// <summary>
/// Orleans's ports have no login of their own, so a certificate signed by the cluster's authority is the login.
/// The system's authorities are not trusted. Host names are not checked, since silos are found by ever-changing addresses.
/// </summary>
internal sealed class MutualTls
{
    private const string ServerUse = "1.3.6.1.5.5.7.3.1";
    private const string ClientUse = "1.3.6.1.5.5.7.3.2";

    private readonly X509Certificate2 _own;
    private readonly X509Certificate2Collection _authorities;

    private MutualTls(X509Certificate2 own, X509Certificate2Collection authorities) => (_own, _authorities) = (own, authorities);

    /// <summary>Whether the certificate will do for a silo, which accepts connections as well as making them.</summary>
    public bool CanServe => Allows(ServerUse);

    public static MutualTls FromPem(string certificate, string key, string authorities)
    {
        var tls = new MutualTls(ReadOwn(certificate, key), ReadAuthorities(authorities));
        if (DateTime.Now < tls._own.NotBefore || DateTime.Now > tls._own.NotAfter)
        {
            throw new BadSettingException(
                $"The certificate of --tls-cert is valid only from {tls._own.NotBefore.ToUniversalTime():u} to {tls._own.NotAfter.ToUniversalTime():u}. "
                + "Make a new one, or check this machine's clock.");
        }

        return tls.Allows(ClientUse) ? tls : throw new BadSettingException("The certificate of --tls-cert lacks the extended key usage clientAuth. Make one that has it.");
    }

    /// <param name="options">Of a silo or a client.</param>
    /// <param name="refused">Hears why a peer's certificate was not accepted. Orleans would only hang up.</param>
    public void Configure(TlsOptions options, Action<string> refused)
    {
        options.LocalCertificate = _own;
        options.ClientCertificateMode = options.RemoteCertificateMode = RemoteCertificateMode.RequireCertificate;
        options.RemoteCertificateValidation = (certificate, _, _) => Trusts(certificate, refused);
        options.OnAuthenticateAsClient = (_, client) => client.TargetHost = "d2d-silo";
    }

    private static X509Certificate2 ReadOwn(string certificate, string key)
    {
        try
        {
            // Windows cannot use a key that was read from PEM until it has been through PKCS #12.
            using var read = X509Certificate2.CreateFromPem(certificate, key);
            return X509CertificateLoader.LoadPkcs12(read.Export(X509ContentType.Pkcs12), password: null);
        }
        catch (Exception exception) when (exception is CryptographicException or ArgumentException)
        {
            throw new BadSettingException("--tls-cert and --tls-key must be a certificate and its own private key, both as PEM and without a passphrase.");
        }
    }

    private static X509Certificate2Collection ReadAuthorities(string pem)
    {
        X509Certificate2Collection authorities = [];
        try
        {
            authorities.ImportFromPem(pem);
        }
        catch (CryptographicException)
        {
            authorities.Clear();
        }

        return authorities.Count > 0 ? authorities : throw new BadSettingException("--tls-ca holds no certificate. Give the authority's certificate as PEM.");
    }

    private bool Trusts(X509Certificate2 certificate, Action<string> refused)
    {
        using var chain = new X509Chain();
        chain.ChainPolicy.TrustMode = X509ChainTrustMode.CustomRootTrust;
        chain.ChainPolicy.CustomTrustStore.AddRange(_authorities);
        chain.ChainPolicy.RevocationMode = X509RevocationMode.NoCheck;
        chain.ChainPolicy.DisableCertificateDownloads = true;
        if (chain.Build(certificate))
        {
            return true;
        }

        bool isOnlyOutOfDate = chain.ChainStatus.All(problem => problem.Status == X509ChainStatusFlags.NotTimeValid);
        refused(isOnlyOutOfDate ? "its certificate, or its authority's, is out of date" : "its certificate is not signed by the authority in --tls-ca");
        return false;
    }

    private bool Allows(string use) =>
        _own.Extensions.OfType<X509EnhancedKeyUsageExtension>().All(extension => extension.EnhancedKeyUsages.Cast<Oid>().Any(oid => oid.Value == use));
}
