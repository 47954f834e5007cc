using System.Net.NetworkInformation;
using D2DActors.Silo.Tests.Processes;

namespace D2DActors.Silo.Tests.Networks;

/// <summary>A network namespace with one address. This process's own has no name.</summary>
internal sealed record Host(string? Name, string Address);

/// <summary>
/// Hosts on a bridge, each in a network namespace of its own. It is built inside the empty namespace that
/// tests/faults.sh makes, so it reaches nothing else, and all of it goes when that script ends.
/// </summary>
internal sealed class TestNetwork : IAsyncDisposable
{
    private const string Bridge = "lan";
    private const string Subnet = "10.77.0";

    private readonly List<Host> _hosts = [];

    private TestNetwork()
    {
    }

    /// <summary>Where the test and the d2d that it starts run.</summary>
    public Host Coordinator { get; } = new(null, $"{Subnet}.1");

    public static async Task<TestNetwork> CreateAsync()
    {
        bool isIsolated = Environment.GetEnvironmentVariable("FAULT_NAMESPACE") is not null
            && NetworkInterface.GetAllNetworkInterfaces().All(
                card => card.GetIPProperties().GatewayAddresses.Count == 0);
        Assert.SkipUnless(isIsolated, "This changes the network, so it runs only under tests/faults.sh.");
        var network = new TestNetwork();
        await RunAsync($"""
            ip link set lo up
            ip link add {Bridge} type bridge
            ip address add {network.Coordinator.Address}/24 dev {Bridge}
            ip link set {Bridge} up
            """);
        return network;
    }

    public async Task<Host> AddHostAsync(string name)
    {
        var host = new Host(name, $"{Subnet}.{_hosts.Count + 2}");
        await RunAsync($"""
            ip netns add {name}
            ip link add {name} type veth peer name eth0 netns {name}
            ip link set {name} master {Bridge} up
            ip -n {name} address add {host.Address}/24 dev eth0
            ip -n {name} link set eth0 up
            ip -n {name} link set lo up
            """);
        _hosts.Add(host);
        return host;
    }

    public IEnumerable<Host> AllBut(params Host[] hosts) => _hosts.Append(Coordinator).Except(hosts);

    /// <summary>Drops every packet between the two sides without a word to either, as a broken link does.</summary>
    public static async Task CutAsync(IEnumerable<Host> side, IEnumerable<Host> otherSide)
    {
        foreach ((IEnumerable<Host> hosts, IEnumerable<Host> others) in new[] { (side, otherSide), (otherSide, side) })
        {
            string sources = string.Join(", ", others.Select(other => other.Address));
            string rule = $$"""
                nft add table ip cut
                nft add chain ip cut input '{ type filter hook input priority 0; }'
                nft add rule ip cut input ip saddr '{ {{sources}} }' drop
                """;
            await Task.WhenAll(hosts.Select(host => RunAsync(rule, host)));
        }
    }

    public Task HealAsync() => Task.WhenAll(AllBut().Select(host => RunAsync("nft flush ruleset", host)));

    /// <summary>Makes a second bridge, from which packets reach the network through a relay in user space.</summary>
    /// <param name="name">Of the new bridge.</param>
    /// <param name="delay">In whole milliseconds, as wirefilter takes it: 1 is each way, and LR1 one way.</param>
    public static Task AddRelayAsync(string name, string delay) => RunAsync($"""
        ip link add {name} up type bridge
        ip tuntap add {name}-a mode tap
        ip tuntap add {name}-b mode tap
        ip link set {name}-a master {name} up
        ip link set {name}-b master {Bridge} up
        exec </dev/null >/run/{name}.log 2>&1
        vde_switch --daemon --hub --tap {name}-a --sock /run/{name}
        setsid -f sh -c 'sleep infinity | wirefilter -v /run/{name}:tap://{name}-b -d {delay}'
        """);

    /// <summary>Moves a host's link behind a relay, or with null back to the network's own bridge.</summary>
    public async Task PlugAsync(Host host, string? relay)
    {
        await RunAsync($"ip link set {host.Name} master {relay ?? Bridge}");

        // The bridges learn the host's new place from its packets.
        await RunAsync($"ping -c 1 -w 20 {Coordinator.Address}", host);
    }

    public async ValueTask DisposeAsync()
    {
        await HealAsync();
        IEnumerable<string> removals = _hosts.Select(
            host => $"ip link delete {host.Name}\nip netns delete {host.Name}");
        await RunAsync(string.Join('\n', removals.Append($"ip link delete {Bridge}")));
    }

    private static async Task RunAsync(string script, Host? host = null)
    {
        using var shell = new ChildProcess("sh", ["-ec", script], host: host?.Name);
        (await shell.WaitAsync()).Succeeded();
    }
}
