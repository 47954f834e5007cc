using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace D2DActors.Silo.Tests.Connections;

/// <summary>A certificate for 127.0.0.1 with its key, as an institution's own authority might issue it.</summary>
internal sealed record TestCertificate(X509Certificate2 Certificate, ECDsa Key)
{
    public string Pem => Certificate.ExportCertificatePem() + "\n";

    public string KeyPem => Key.ExportPkcs8PrivateKeyPem();

    public static TestCertificate Authority(string name) => Make(name, issuer: null, isAuthority: true, days: 1);

    public TestCertificate Issue(string name, bool isAuthority = false, int days = 1) =>
        Make(name, this, isAuthority, days);

    private static TestCertificate Make(string name, TestCertificate? issuer, bool isAuthority, int days)
    {
        var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256);
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(IPAddress.Loopback);
        request.CertificateExtensions.Add(names.Build());
        request.CertificateExtensions.Add(new X509BasicConstraintsExtension(isAuthority, false, 0, critical: true));
        X509Certificate2 certificate = request.Create(
            issuer?.Certificate.SubjectName ?? request.SubjectName,
            X509SignatureGenerator.CreateForECDsa(issuer?.Key ?? key),
            DateTimeOffset.UtcNow.AddDays(-10),
            DateTimeOffset.UtcNow.AddDays(days),
            RandomNumberGenerator.GetBytes(8));
        return new TestCertificate(certificate, key);
    }
}
