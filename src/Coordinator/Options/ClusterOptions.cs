using System.CommandLine;
using D2DActors.Coordinator.Terminals;
using D2DActors.Flags;
using D2DActors.Hosting;
using D2DActors.Hosting.Connections;
using D2DActors.Hosting.Telemetry;
using D2DActors.Inputs;
using D2DActors.Reports;
using Microsoft.Extensions.Logging;

namespace D2DActors.Coordinator.Options;

/// <summary>The flags that say where the grains live: on silos in this process, or on a cluster of d2d-silo.</summary>
internal sealed class ClusterOptions
{
    private const int MaxClusterSilos = 10_000;
    private const int MaxTimeoutSeconds = 86_400;

    private readonly ConnectionFlags _connection = new(readsClusterVariable: false);
    private readonly Flag _silos = new(
        "--silos", "K", "Silos to start in this process. Default: 1.", hasVariable: false);
    private readonly Flag _minSilos = new(
        "--min-silos", "K", "Wait until the cluster has this many silos.", hasVariable: false);
    private readonly Flag _timeout = new(
        "--cluster-timeout", "SECONDS", "How long to wait for the cluster. Default: under 30, or 120 for --min-silos.");
    private readonly Flag _verbose = new(
        "--verbose", null, "Show Orleans's log on standard error.", hasVariable: false);

    private IEnumerable<Flag> RemoteFlags => [.. _connection.All, _minSilos, _timeout];

    public void AddTo(Command command)
    {
        foreach (Flag flag in (Flag[])[_silos, .. RemoteFlags, _verbose])
        {
            flag.AddTo(command);
        }
    }

    /// <summary>Whether --cluster is given.</summary>
    private bool IsRemote(ParseResult parsed) => _connection.Cluster.IsOnCommandLine(parsed);

    /// <summary>
    /// The first of these flags on the command line but --verbose, for a command that will use no silo to refuse it.
    /// </summary>
    public string? FirstGiven(ParseResult parsed) =>
        RemoteFlags.Prepend(_silos).FirstOrDefault(flag => flag.IsOnCommandLine(parsed))?.Name;

    /// <summary>Checks the flags, and gives the function that starts or joins the silos when they are needed.</summary>
    /// <exception cref="BadInputException">A flag is wrong.</exception>
    public Func<CancellationToken, Task<ICluster>> Read(ParseResult parsed, Terminal terminal)
    {
        (int silos, ConnectionSettings? connection, ClusterWait wait) = Parse(parsed, terminal);
        bool isVerbose = _verbose.IsOn(parsed);
        return async cancellation =>
        {
            Action<string>? writeLine = isVerbose ? line => terminal.Error.WriteLine(Terminal.Plain(line)) : null;
            ILoggerFactory? logs = Logs.Create(writeLine, isVerbose);
            ICluster cluster = connection is null
                ? await EmbeddedCluster.StartAsync(silos, logs, cancellation: cancellation)
                : await ConnectAsync(connection, wait, terminal, logs, cancellation);
            Logs.Export($"Running on {cluster.Description}.");
            return cluster;
        };
    }

    private static async Task<ICluster> ConnectAsync(
        ConnectionSettings connection, ClusterWait wait, Terminal terminal, ILoggerFactory? logs,
        CancellationToken cancellation)
    {
        try
        {
            RemoteCluster cluster = await RemoteCluster.ConnectAsync(
                connection, wait, terminal.Note, logs, cancellation);
            if (cluster.IsExposed && !connection.AllowsInsecure)
            {
                terminal.Warn(
                    "The silos are beyond loopback and use no TLS, so the scenario travels in the clear. "
                    + "Give --insecure if that is meant.");
            }

            return cluster;
        }
        catch (ClusterException exception)
        {
            throw new RunFailedException(exception.Message, exception);
        }
    }

    private (int Silos, ConnectionSettings? Connection, ClusterWait Wait) Parse(ParseResult parsed, Terminal terminal)
    {
        if (IsRemote(parsed) && _silos.IsOnCommandLine(parsed))
        {
            throw new BadInputException(
                "--silos starts silos in this process, so it cannot go with --cluster. To wait for a cluster's silos, "
                + "use --min-silos.");
        }

        if (!IsRemote(parsed) && RemoteFlags.FirstOrDefault(flag => flag.IsOnCommandLine(parsed)) is { } stray)
        {
            throw new BadInputException($"{stray.Name} applies only to a cluster. Add --cluster, or leave it out.");
        }

        try
        {
            TimeSpan? limit = _timeout.Number(parsed, 1, MaxTimeoutSeconds) is int seconds
                ? TimeSpan.FromSeconds(seconds)
                : null;
            return (
                _silos.Number(parsed, 1, EmbeddedCluster.MaxSilos) ?? 1,
                _connection.Read(parsed, terminal.WorkingDirectory),
                new ClusterWait(_minSilos.Number(parsed, 1, MaxClusterSilos), limit));
        }
        catch (BadSettingException exception)
        {
            throw new BadInputException(exception.Message);
        }
    }
}
