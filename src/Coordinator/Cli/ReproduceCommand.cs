using System.CommandLine;
using D2DActors.Coordinator.Options;
using D2DActors.Coordinator.Terminals;
using D2DActors.Studies;
using D2DActors.Studies.Engines;
using D2DActors.Studies.Paper;

namespace D2DActors.Coordinator.Cli;

/// <summary>
/// d2d reproduce. It ends with 0 whatever the verdicts are: a claim that does not hold is a result, not a failure.
/// </summary>
internal static class ReproduceCommand
{
    public static Command Create(Terminal terminal)
    {
        var rough = new Option<bool>("--rough")
        {
            Description =
                "Cut every run short, for a first look in seconds. Its figures and verdicts are not to be quoted.",
        };
        var options = EngineOptions.ForSweeps();
        var output = new OutputOptions();
        var command = new Command(
            "reproduce", "Run every experiment of the paper, and set each of its claims beside the result.") { rough };
        output.AddTo(command);
        options.AddTo(command);
        Examples.AddTo(command, "d2d reproduce --out paper", "d2d reproduce --rough");
        command.SetAction(async (parsed, interruption) =>
        {
            RunSettings settings = options.Read(parsed, terminal);
            using ResultFolder folder = output.Claim(parsed, terminal);
            var plan = new PaperPlan(PaperPlan.CurrentFormat, parsed.GetValue(rough), settings.Execution);
            using var study = new PaperStudy(folder, plan);
            await study.CarryOutAsync(settings, output.Show(parsed, terminal), interruption);
            return ExitCode.Done;
        });
        return command;
    }
}
