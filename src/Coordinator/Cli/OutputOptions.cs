using System.CommandLine;
using D2DActors.Coordinator.Results;

namespace D2DActors.Coordinator.Cli;

/// <summary>Where results go: the flags that every command with a result folder shares.</summary>
internal sealed class OutputOptions
{
    public Option<string> Out { get; } = new("--out") { HelpName = "DIR", Description = "The result folder. Default: a new one under results/." };

    public Option<bool> Json { get; } = new("--json") { Description = "Print the result as JSON." };

    public Option<bool> Overwrite { get; } = new("--overwrite") { Description = "Replace the results that --out already holds." };

    public void AddTo(Command command)
    {
        command.Options.Add(Out);
        command.Options.Add(Overwrite);
        command.Options.Add(Json);
    }

    public bool IsJson(ParseResult parsed) => parsed.GetValue(Json);

    /// <summary>Claims --out, or a new folder named after the command. Call it once the input is known to be good.</summary>
    public ResultFolder Claim(ParseResult parsed, Terminal terminal) =>
        ResultFolder.Claim(terminal, parsed.GetValue(Out), parsed.CommandResult.Command.Name, parsed.GetValue(Overwrite));
}
