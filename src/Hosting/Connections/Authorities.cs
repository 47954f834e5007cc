using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace D2DActors.Hosting.Connections;

/// <summary>The certificate authorities that a flag names, roots or intermediates. No other is trusted.</summary>
internal sealed class Authorities
{
    private readonly X509Certificate2Collection _certificates = [];
    private readonly string _flag;

    /// <param name="pem">One certificate or several.</param>
    /// <param name="flag">For messages.</param>
    public Authorities(string pem, string flag)
    {
        _flag = flag;
        try
        {
            _certificates.ImportFromPem(pem);
        }
        catch (CryptographicException)
        {
            _certificates.Clear();
        }

        if (_certificates.Count == 0)
        {
            throw new BadSettingException($"{flag} holds no certificate. Give the authority's certificate as PEM.");
        }
    }

    /// <summary>Why a peer cannot be trusted, or null if it can.</summary>
    /// <param name="certificate">The peer's own.</param>
    /// <param name="sent">The intermediate authorities that the peer sent along.</param>
    public string? ObjectionTo(X509Certificate2 certificate, X509Certificate2Collection sent)
    {
        using var chain = new X509Chain();
        chain.ChainPolicy.TrustMode = X509ChainTrustMode.CustomRootTrust;
        chain.ChainPolicy.CustomTrustStore.AddRange(_certificates);
        chain.ChainPolicy.ExtraStore.AddRange(sent);
        chain.ChainPolicy.RevocationMode = X509RevocationMode.NoCheck;
        chain.ChainPolicy.DisableCertificateDownloads = true;

        // .NET trusts only a chain that ends in a root. Ours must pass through one of the authorities instead.
        chain.ChainPolicy.VerificationFlags = X509VerificationFlags.AllowUnknownCertificateAuthority;
        bool isValid = chain.Build(certificate);
        if (!chain.ChainElements.Any(element => IsAuthority(element.Certificate)))
        {
            return $"its certificate is not signed by the authority in {_flag}, "
                + "or its file lacks the intermediate certificates that lead there";
        }

        X509ChainStatusFlags[] problems = [.. chain.ChainStatus.Select(problem => problem.Status)];
        return isValid ? null
            : problems.Contains(X509ChainStatusFlags.NotTimeValid)
                ? "its certificate, or its authority's, is out of date by this machine's clock"
                : $"its chain of certificates is not valid ({string.Join(", ", problems)})";
    }

    private bool IsAuthority(X509Certificate2 certificate) =>
        _certificates.Any(authority => authority.RawDataMemory.Span.SequenceEqual(certificate.RawDataMemory.Span));
}
