using System.CommandLine;
using System.Net;
using System.Net.NetworkInformation;
using D2DActors.Flags;
using D2DActors.Hosting.Connections;

namespace D2DActors.Silo;

/// <summary>All that configures a silo. A port of 0 is any free one.</summary>
internal sealed record SiloSettings(
    ConnectionSettings Connection,
    IPAddress Listen,
    IPAddress Advertise,
    int Port,
    int GatewayPort,
    int HttpPort,
    TimeSpan RedisTimeout,
    TimeSpan ProbeTimeout,
    bool IsVerbose);

/// <summary>Reads and checks the flags and variables of d2d-silo.</summary>
internal sealed class SiloFlags
{
    private readonly ConnectionFlags _connection = new(readsClusterVariable: true);

    private readonly Flag _listen = new(
        "--listen",
        "IP",
        "The address to listen on: 0.0.0.0 for all of IPv4, :: for IPv6 too. "
            + "Beyond loopback it needs TLS or --insecure. Default: 127.0.0.1.");

    private readonly Flag _advertise = new(
        "--advertise",
        "IP",
        "The address at which others reach this silo. "
            + "Default: that of --listen, or this machine's if it has just one.");

    private readonly Flag _port = new("--port", "P", "The port for other silos; 0 takes a free one. Default: 11111.");

    private readonly Flag _gatewayPort = new(
        "--gateway-port", "P", "The port for coordinators; 0 takes a free one. Default: 30000.");

    private readonly Flag _httpPort = new(
        "--http-port", "P", "The port of /healthz, /readyz and /metrics; 0 takes a free one. Default: 8080.");

    private readonly Flag _timeout = new(
        "--cluster-timeout", "SECONDS", "How long to wait for Redis at the start. Default: 20.");

    private readonly Flag _probe = new(
        "--probe-timeout", "SECONDS", "A silo that misses three probes of this length is voted dead. Default: 3.");

    private readonly Flag _verbose = new("--verbose", null, "Log all that Orleans reports, not only its warnings.");

    public void AddTo(Command command)
    {
        Flag[] own = [_listen, _advertise, _port, _gatewayPort, _httpPort, _timeout, _probe, _verbose];
        foreach (Flag flag in _connection.All.Concat(own))
        {
            flag.AddTo(command);
        }
    }

    /// <exception cref="BadSettingException">They are incomplete, wrong or unsafe.</exception>
    public SiloSettings Read(ParseResult parsed)
    {
        ConnectionSettings connection = _connection.Read(parsed, Environment.CurrentDirectory)
            ?? throw new BadSettingException(
                "Say which Redis lists the cluster's silos, such as --cluster localhost:6379. See d2d-silo --help.");
        IPAddress listen = Address(_listen, parsed) ?? IPAddress.Loopback;
        CheckSecurity(connection, listen);
        var settings = new SiloSettings(
            connection,
            listen,
            Advertised(listen, parsed),
            _port.Number(parsed, 0, IPEndPoint.MaxPort) ?? 11111,
            _gatewayPort.Number(parsed, 0, IPEndPoint.MaxPort) ?? 30000,
            _httpPort.Number(parsed, 0, IPEndPoint.MaxPort) ?? 8080,
            TimeSpan.FromSeconds(_timeout.Number(parsed, 1, 86_400) ?? 20),
            TimeSpan.FromSeconds(_probe.Number(parsed, 1, 600) ?? 3),
            _verbose.IsOn(parsed));
        int[] fixedPorts =
            [.. new[] { settings.Port, settings.GatewayPort, settings.HttpPort }.Where(port => port != 0)];
        return fixedPorts.Distinct().Count() == fixedPorts.Length
            ? settings
            : throw new BadSettingException("--port, --gateway-port and --http-port must differ from each other.");
    }

    private static void CheckSecurity(ConnectionSettings connection, IPAddress listen)
    {
        if (!IPAddress.IsLoopback(listen) && connection is { Tls: null, AllowsInsecure: false })
        {
            throw new BadSettingException(
                $"Listening on {listen} would let anyone who can reach this machine use the silo. "
                + "Give --tls-cert, --tls-key and --tls-ca for mutual TLS, or --insecure on a network that you trust.");
        }

        if (connection.Tls is { CanServe: false })
        {
            throw new BadSettingException(
                "The certificate of --tls-cert lacks the extended key usage serverAuth, which a silo needs. "
                + "Make one that has it.");
        }
    }

    private static IPAddress? Address(Flag flag, ParseResult parsed) => flag.Text(parsed) switch
    {
        null => null,
        "localhost" => IPAddress.Loopback,

        // TryParse alone would read a port number, such as 8080, as an address.
        var text when IPAddress.TryParse(text, out IPAddress? address)
            && (text.Contains(':') || address.ToString() == text) => address,
        _ => throw flag.Refuse(parsed, "an IP address, such as 127.0.0.1"),
    };

    private static bool IsWildcard(IPAddress address) =>
        address.Equals(IPAddress.Any) || address.Equals(IPAddress.IPv6Any);

    private static IPAddress OwnAddress(IPAddress listen)
    {
        IPAddress[] own = [.. NetworkInterface.GetAllNetworkInterfaces()
            .Where(card => card.OperationalStatus != OperationalStatus.Down)
            .SelectMany(card => card.GetIPProperties().UnicastAddresses, (_, unicast) => unicast.Address)
            .Where(address => address.AddressFamily == listen.AddressFamily)
            .Where(address => !IPAddress.IsLoopback(address) && !address.IsIPv6LinkLocal)];
        return own switch
        {
            [] => IPAddress.Loopback,
            [var only] => only,
            _ =>
                throw new BadSettingException(
                    $"This machine has several addresses ({string.Join(", ", own.AsEnumerable())}). "
                    + "Say with --advertise which one the others should use."),
        };
    }

    private IPAddress Advertised(IPAddress listen, ParseResult parsed) => Address(_advertise, parsed) switch
    {
        null => IsWildcard(listen) ? OwnAddress(listen) : listen,
        var address when IsWildcard(address) =>
            throw _advertise.Refuse(parsed, "an address that others can connect to"),
        var address when IPAddress.IsLoopback(listen) && !address.Equals(listen) =>
            throw new BadSettingException(
                $"This silo listens only on {listen}, so nobody could reach it at {address}. Give --listen too."),
        var address when address.AddressFamily != listen.AddressFamily && !listen.Equals(IPAddress.IPv6Any) =>
            throw new BadSettingException(
                $"This silo listens on {listen}, so nobody could reach it at {address}: one is IPv4 and the other "
                + $"IPv6. Give --listen {address}, or --listen :: for both kinds."),
        var address => address,
    };
}
