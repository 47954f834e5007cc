using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace D2DActors.Coordinator.Cli;

/// <summary>A command's --help, which ends with lines that users can copy.</summary>
internal sealed class Examples(string[] lines) : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    /// <summary>Gives the command its --help. Each line is a whole command, starting with "d2d".</summary>
    public static void AddTo(Command command, params string[] lines) =>
        command.Options.Add(new HelpOption("--help", "-h") { Action = new Examples(lines), Recursive = false });

    public override int Invoke(ParseResult parseResult)
    {
        new HelpAction().Invoke(parseResult);
        TextWriter output = parseResult.InvocationConfiguration.Output;
        output.WriteLine("Examples:");
        Array.ForEach(lines, line => output.WriteLine($"  {line}"));
        return ExitCode.Done;
    }
}
