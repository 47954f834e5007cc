using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using D2DActors.Coordinator.Tests.Cli;
using D2DActors.Hosting.Connections;
using D2DActors.Silo.Tests.Processes;

namespace D2DActors.Silo.Tests.Connections;

public sealed class MutualTlsTests : IDisposable
{
    private readonly D2d _d2d = new();

    public void Dispose() => _d2d.Dispose();

    [Fact]
    public async Task A_silo_serves_only_clients_that_its_authority_has_signed()
    {
        string ours = await Certificates.MakeAsync(_d2d.PathOf("ours"));
        string theirs = await Certificates.MakeAsync(_d2d.PathOf("theirs"));
        using TestCluster cluster = await TestCluster.StartAsync(1, Certificates.Flags(Path.Combine(ours, "silo")));
        const string Run = "run --pairs 3 --slots 50 --warmup 0 --json";

        // Renewal keeps the authority, so this client's new certificate works with the silo's old one.
        await Certificates.MakeAsync(ours);
        (await _d2d.RunAsync($"{Run} {cluster.Flags}", Certificates.Flags(Path.Combine(ours, "coordinator"))))
            .Succeeded();

        (await _d2d.RunAsync($"{Run} {cluster.Flags}"))
            .Exited(1, "only clients with a trusted certificate", "--tls-cert");

        string[] stranger = Certificates.Flags(Path.Combine(theirs, "coordinator"));
        (await _d2d.RunAsync($"{Run} {cluster.Flags}", stranger)).Exited(1, "cannot be trusted", "--tls-ca");

        // Now the stranger trusts the silo, so it is the silo that refuses.
        File.Copy(Path.Combine(ours, "ca.crt"), Path.Combine(theirs, "coordinator", "ca.crt"), overwrite: true);
        await Poll.UntilAsync(
            async () =>
            {
                (await _d2d.RunAsync($"{Run} --cluster {cluster.Redis.PatientAddress} --cluster-timeout 1", stranger))
                    .Exited(1, "signed by the authority");
                return cluster.Silos[0].Output.Contains("Refused a peer", StringComparison.Ordinal);
            },
            () => "the silo to refuse the stranger");

        // The port for other silos is guarded too.
        IPEndPoint port = cluster.Silos[0].EndPoint;
        Assert.True(await IsGreetedAsync(port, ours, Path.Combine(ours, "silo")));
        Assert.False(await IsGreetedAsync(port, ours, Path.Combine(theirs, "silo")));
        Assert.False(await IsGreetedAsync(port, ours, certificateFolder: null));
    }

    [Fact]
    public async Task Certificates_that_cannot_work_are_refused_before_any_connection()
    {
        string folder = await Certificates.MakeAsync(_d2d.PathOf("certificates"));
        string Pem(string name) => File.ReadAllText(Path.Combine(folder, name));
        static string Refusal(string certificate, string key, string authority) =>
            Assert.Throws<BadSettingException>(() => MutualTls.FromPem(certificate, key, authority)).Message;
        using var oldKey = ECDsa.Create();
        using X509Certificate2 old = new CertificateRequest("CN=old", oldKey, HashAlgorithmName.SHA256)
            .CreateSelfSigned(
                new DateTimeOffset(2001, 1, 1, 0, 0, 0, TimeSpan.Zero),
                new DateTimeOffset(2002, 1, 1, 0, 0, 0, TimeSpan.Zero));

        Assert.Contains("its own private key", Refusal(Pem("silo/tls.crt"), Pem("coordinator/tls.key"), Pem("ca.crt")));
        Assert.Contains(
            "--tls-ca holds no certificate", Refusal(Pem("silo/tls.crt"), Pem("silo/tls.key"), Pem("ca.key")));
        Assert.Contains(
            "to 2002-01-01", Refusal(old.ExportCertificatePem(), oldKey.ExportPkcs8PrivateKeyPem(), Pem("ca.crt")));
        Assert.False(MutualTls.FromPem(Pem("coordinator/tls.crt"), Pem("coordinator/tls.key"), Pem("ca.crt")).CanServe);
    }

    /// <summary>Whether the silo introduces itself after the handshake, as it does to a peer.</summary>
    private static async Task<bool> IsGreetedAsync(IPEndPoint port, string authorityFolder, string? certificateFolder)
    {
        using var socket = new TcpClient();
        await socket.ConnectAsync(port, TestContext.Current.CancellationToken);
        await using var stream = new SslStream(socket.GetStream());
        var trust = new X509ChainPolicy
        {
            TrustMode = X509ChainTrustMode.CustomRootTrust,
            RevocationMode = X509RevocationMode.NoCheck,
        };
        trust.CustomTrustStore.ImportFromPemFile(Path.Combine(authorityFolder, "ca.crt"));
        var options = new SslClientAuthenticationOptions
        {
            TargetHost = "d2d-silo",
            CertificateChainPolicy = trust,
            AllowTlsResume = false,
            ClientCertificates = certificateFolder is null
                ? null
                : [X509Certificate2.CreateFromPemFile($"{certificateFolder}/tls.crt", $"{certificateFolder}/tls.key")],
        };
        try
        {
            await stream.AuthenticateAsClientAsync(options, TestContext.Current.CancellationToken);
            return await stream.ReadAsync(new byte[1], TestContext.Current.CancellationToken)
                .AsTask()
                .WaitAsync(D2d.Deadline) > 0;
        }
        catch (Exception exception) when (exception is AuthenticationException or IOException)
        {
            return false;
        }
    }
}
