using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;
using D2DActors.Coordinator.Tests.Cli;
using D2DActors.Silo.Tests.Processes;

namespace D2DActors.Silo.Tests.Connections;

public sealed class SiloCommandTests : IDisposable
{
    // Never started: each of these ends before it would connect.
    private readonly RedisServer _redis = new();

    public void Dispose() => _redis.Dispose();

    [Theory]
    [InlineData("--listen 0.0.0.0", "or --insecure")]
    [InlineData("--listen ::", "or --insecure")]
    [InlineData("--listen 8080", "--listen must be an IP address")]
    [InlineData("--advertise 127.0.0.2", "Give --listen too")]
    [InlineData("--advertise 0.0.0.0", "others can connect to")]
    [InlineData("--listen 0.0.0.0 --insecure --advertise ::1", "Give --listen ::1, or --listen ::")]
    [InlineData("--port 70000", "--port must be a whole number from 0 to 65535, not '70000'")]
    [InlineData("--port 30000", "must differ")]
    [InlineData("--cluster-id a/b", "--cluster-id must be")]
    [InlineData("--tls-cert a.crt", "Add --tls-key")]
    [InlineData("--tls-cert missing.crt --tls-key missing.key --tls-ca missing.crt", "--tls-cert must name a PEM file")]
    [InlineData("--prot 1", "'--prot'")]
    [InlineData("redis://:hunter2@localhost", "'redis://***@localhost'")]
    public async Task Bad_or_unsafe_flags_are_refused(string flags, string phrase) =>
        (await RunAsync($"--cluster {_redis.Address} {flags}")).Refused(phrase);

    [Fact]
    public async Task A_port_that_is_taken_is_named()
    {
        using var other = new TcpListener(IPAddress.Loopback, 0);
        other.Start();
        int port = ((IPEndPoint)other.LocalEndpoint).Port;

        (await RunAsync($"--cluster {_redis.Address} --port 0 --http-port 0 --gateway-port {port}"))
            .Refused($"port {port}", "--gateway-port");
    }

    [Fact]
    public async Task Silos_on_IPv6_serve_a_run()
    {
        Assert.SkipUnless(HasIPv6Loopback(), "This machine has no IPv6.");
        using var d2d = new D2d();
        using TestCluster cluster = await TestCluster.StartAsync(2, "--listen", "::1", "--advertise", "::1");

        (await d2d.RunAsync($"run --pairs 4 --slots 50 --warmup 0 --min-silos 2 {cluster.Flags}")).Succeeded();
        Assert.Equal(2, await cluster.Silos[0].MetricAsync("d2d_cluster_silos"));
    }

    [Fact]
    public async Task Help_has_examples_and_names_the_variables()
    {
        string help = (await RunAsync("--help")).Succeeded().Out;

        Assert.Contains("d2d-silo --cluster localhost:6379", help);
        Assert.Contains("D2D_GATEWAY_PORT", help);
        Assert.Matches(@"^\d+\.\d+\.\d+.*\+[0-9a-f]{12}\s*$", (await RunAsync("--version")).Succeeded().Out);
    }

    [Fact]
    public async Task A_bad_variable_is_named_and_a_flag_overrides_it()
    {
        Dictionary<string, string> environment = new()
        {
            ["D2D_CLUSTER"] = _redis.Address,
            ["D2D_PORT"] = "first",
            ["D2D_HTTP_PORT"] = "second",
        };
        using var silo = new SiloProcess(["--port", "0"], environment);

        (await silo.WaitAsync()).Refused("D2D_HTTP_PORT must be a whole number", "'second'");
    }

    [Fact]
    public async Task A_silo_that_is_still_waiting_for_Redis_leaves_cleanly()
    {
        using var silo = new SiloProcess(
            ["--cluster", _redis.Address, "--cluster-timeout", "600", .. SiloProcess.FreePorts]);
        await silo.PrintsAsync("does not answer");

        silo.Signal("TERM");

        (await silo.WaitAsync()).Succeeded();
    }

    [Fact]
    public async Task A_silo_gives_up_on_a_Redis_that_is_not_there()
    {
        using var silo = new SiloProcess(
            ["--cluster", _redis.Address, "--cluster-timeout", "1", .. SiloProcess.FreePorts]);

        (await silo.WaitAsync()).Exited(1, $"Cannot reach Redis at {_redis.Address}");
    }

    private static bool HasIPv6Loopback() => NetworkInterface.GetAllNetworkInterfaces()
        .SelectMany(card => card.GetIPProperties().UnicastAddresses)
        .Any(unicast => unicast.Address.Equals(IPAddress.IPv6Loopback));

    private static async Task<Outcome> RunAsync(string words)
    {
        using StringWriter output = new(), error = new();
        int exitCode = await SiloCommand.RunAsync(words.Split(' '), output, error);
        return new Outcome(exitCode, output.ToString(), error.ToString());
    }
}
