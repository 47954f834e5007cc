using System.CommandLine;
using D2DActors.Coordinator.Terminals;
using D2DActors.Reports.Text;
using D2DActors.Studies;

namespace D2DActors.Coordinator.Options;

/// <summary>Where results go: the flags that every command with a result folder shares.</summary>
internal sealed class OutputOptions
{
    public Option<string> Out { get; } = new("--out")
    {
        HelpName = "DIR",
        Description = "The result folder. Default: a new one under results/.",
    };

    public Option<bool> Json { get; } = new("--json") { Description = "Print the result as JSON." };

    public Option<bool> Overwrite { get; } = new("--overwrite")
    {
        Description = "Replace the results that --out already holds.",
    };

    public void AddTo(Command command)
    {
        command.Options.Add(Out);
        command.Options.Add(Overwrite);
        command.Options.Add(Json);
    }

    public bool IsJson(ParseResult parsed) => parsed.GetValue(Json);

    /// <summary>Writes a study's result on the terminal, as JSON or as text.</summary>
    public Action<IShownResult> Show(ParseResult parsed, Terminal terminal) =>
        IsJson(parsed) ? result => result.WriteJson(terminal.Out) : result => result.WriteText(terminal);

    /// <summary>
    /// Claims --out, or a new folder named after the command. Call it once the input is known to be good.
    /// </summary>
    public ResultFolder Claim(ParseResult parsed, Terminal terminal) =>
        ResultFolder.Claim(
            terminal, parsed.GetValue(Out), parsed.CommandResult.Command.Name, parsed.GetValue(Overwrite));
}
