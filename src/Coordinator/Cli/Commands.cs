using System.CommandLine;
using D2DActors.Coordinator.Options;
using D2DActors.Coordinator.Terminals;
using D2DActors.Hosting;
using D2DActors.Hosting.Connections;
using D2DActors.Inputs;
using D2DActors.Model.Scheduling;
using D2DActors.Plugins;
using D2DActors.Reports;

namespace D2DActors.Coordinator.Cli;

/// <summary>
/// The commands of d2d, and the one place where what goes wrong in them becomes a message and an exit code.
/// </summary>
internal static class Commands
{
    private static IEnumerable<Command> All(Terminal terminal) =>
    [
        RunCommand.Create(terminal),

        CompareCommand.Create(terminal),

        SweepCommand.Create(terminal),

        OptimumCommand.Create(terminal),
        RegionCommand.Create(terminal),

        OverheadCommand.Create(terminal),
        ReproduceCommand.Create(terminal),

        CheckCommand.Create(terminal),
        InitCommand.Create(terminal),

        ResumeCommand.Create(terminal),
    ];

    public static Command Root(Terminal terminal)
    {
        var root = new Command(
            "d2d", "Emulates device-to-device pairs that share a band with a base station, under interference limits.");
        foreach (Command command in All(terminal))
        {
            PluginOption.AddTo(command);
            root.Subcommands.Add(command);
        }

        root.Options.Add(new VersionOption());
        Examples.AddTo(root, "d2d run", "d2d compare --pairs 10,100", "d2d run --help");
        return root;
    }

    public static ParseResult Parse(IReadOnlyList<string> arguments, Terminal terminal) =>
        // Without response files, a name that starts with @ is just a name.
        Root(terminal).Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });

    public static async Task<int> RunAsync(
        IReadOnlyList<string> arguments, Terminal terminal, CancellationToken cancellation)
    {
        try
        {
            ParseResult parsed = Parse(arguments.Count == 0 ? ["--help"] : arguments, terminal);
            Usage.Check(parsed);
            if (parsed.Action is not Examples)
            {
                PluginOption.Load(parsed, terminal);
            }

            var configuration = new InvocationConfiguration
            {
                Output = terminal.Out,
                Error = terminal.Error,
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = null,
            };
            return await parsed.InvokeAsync(configuration, cancellation);
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            terminal.Note("Interrupted.");
            return ExitCode.Interrupted;
        }
        catch (Exception exception)
        {
            terminal.Note($"error: {RedisAddress.Redact(Explain(exception))}");
            return exception is BadInputException or PluginException ? ExitCode.BadInput : ExitCode.Failed;
        }
    }

    private static string Explain(Exception exception) => exception switch
    {
        BadInputException or RunFailedException or ClusterException or IOException or UnauthorizedAccessException =>
            exception.Message,
        SchedulerException or PluginException => exception.Message,
        OutOfMemoryException => "Out of memory. Use fewer pairs, or spread them over a cluster with --cluster.",
        _ => $"This is a bug in d2d. Please report it with the command and the lines below.\n{exception}",
    };
}
