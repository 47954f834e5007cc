using System.CommandLine;
using D2DActors.Coordinator.Cli;
using D2DActors.Coordinator.Results;
using D2DActors.Coordinator.Sweeps;

namespace D2DActors.Coordinator.Paper;

/// <summary>d2d reproduce. It ends with 0 whatever the verdicts are: a claim that does not hold is a result, not a failure.</summary>
internal static class ReproduceCommand
{
    public static Command Create(Terminal terminal)
    {
        var rough = new Option<bool>("--rough") { Description = "Cut every run short, for a first look in seconds. Its figures and verdicts are not to be quoted." };
        var options = new ExecutionOptions();
        var output = new OutputOptions();
        var command = new Command("reproduce", "Run every experiment of the paper, and set each of its claims beside the result.") { rough };
        output.AddTo(command);
        options.AddTo(command);
        Examples.AddTo(command, "d2d reproduce --out paper", "d2d reproduce --rough");
        command.SetAction(async (parsed, interruption) =>
        {
            Execution execution = options.Read(parsed, terminal, new Execution());
            using ResultFolder folder = output.Claim(parsed, terminal);
            await new Reproduction(terminal, folder, options, parsed, output.IsJson(parsed)).StartAsync(parsed.GetValue(rough), execution, interruption);
            return ExitCode.Done;
        });
        return command;
    }
}
