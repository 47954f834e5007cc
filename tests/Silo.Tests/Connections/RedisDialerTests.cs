using D2DActors.Coordinator.Tests.Cli;
using D2DActors.Hosting;
using D2DActors.Hosting.Connections;
using D2DActors.Silo.Tests.Processes;

namespace D2DActors.Silo.Tests.Connections;

public sealed class RedisDialerTests : IDisposable
{
    private readonly D2d _d2d = new();

    public void Dispose() => _d2d.Dispose();

    [Fact]
    public async Task A_user_logs_in_and_each_refusal_has_its_own_message()
    {
        using var redis = new RedisServer(
            "--requirepass", "other",
            "--user", "lab", "on", ">hunter2", "~*", "+@all", "-@admin",
            "--user", "guest", "on", ">hunter2", "~*", "+@all", "-@scripting");
        await redis.StartAsync();
        RedisAddress As(string user, string database = "") =>
            RedisAddress.Parse($"redis://{user}@{redis.Address}{database}", "hunter2");

        Assert.Contains("refused the login", await RefusalAsync(As("nobody")));
        Assert.Contains("has no database 99", await RefusalAsync(As("lab", "/99")));
        Assert.Contains("+@all -@admin and ~*", await RefusalAsync(As("guest")));

        // The rights that the message asks for are enough for a silo.
        using var silo = new SiloProcess(
            ["--cluster", $"redis://lab@{redis.Address}/15", .. SiloProcess.FreePorts],
            new Dictionary<string, string> { [RedisAddress.PasswordVariable] = "hunter2" });
        await silo.ReadyAsync();
    }

    [Fact]
    public async Task A_Redis_with_a_private_authority_serves_a_run_once_that_is_trusted()
    {
        TestCertificate authority = TestCertificate.Authority("lab"), stranger = TestCertificate.Authority("other");
        TestCertificate own = authority.Issue("redis");
        using var tlsPort = ServerPort.Reserve();
        using var redis = new RedisServer(
            "--tls-port", $"{tlsPort.EndPoint.Port}", "--tls-auth-clients", "no",
            "--tls-cert-file", _d2d.Write("redis.crt", own.Pem), "--tls-key-file", _d2d.Write("redis.key", own.KeyPem));
        await redis.StartAsync();
        string url = $"rediss://{tlsPort.EndPoint}";
        RedisAddress Trusting(TestCertificate signer, string text) =>
            RedisAddress.Parse(text, authorities: new Authorities(signer.Pem, "--redis-ca"));

        Assert.Contains("give that with --redis-ca", await RefusalAsync(RedisAddress.Parse(url, "hunter2")));
        Assert.Contains("not signed by the authority in --redis-ca", await RefusalAsync(Trusting(stranger, url)));
        string otherName = $"{tlsPort.EndPoint},ssl=true,sslHost=other";
        Assert.Contains("not made out to the host", await RefusalAsync(Trusting(authority, otherName)));
        var plain = RedisAddress.Parse($"{tlsPort.EndPoint},connectTimeout=500");
        Assert.Contains("needs rediss://", await RefusalAsync(plain, TimeSpan.Zero));

        string[] flags = ["--cluster", url, "--redis-ca", _d2d.Write("ca.crt", authority.Pem)];
        using var silo = new SiloProcess([.. flags, .. SiloProcess.FreePorts]);
        (await _d2d.RunAsync("run --pairs 3 --slots 50 --warmup 0 --cluster-timeout 120", flags)).Succeeded();
        (await _d2d.RunAsync($"run --cluster {redis.Address} --redis-ca ca.crt")).Refused("rediss://");
    }

    private static async Task<string> RefusalAsync(RedisAddress address, TimeSpan? timeout = null)
    {
        var refusal = await Assert.ThrowsAsync<ClusterException>(() =>
            RedisDialer.ConnectAsync(
                address, timeout ?? D2d.Deadline, _ => { }, TestContext.Current.CancellationToken));
        Assert.DoesNotContain("hunter2", refusal.Message);
        return refusal.Message;
    }
}
