using System.CommandLine;
using D2DActors.Coordinator.Options;
using D2DActors.Coordinator.Terminals;
using D2DActors.Inputs;
using D2DActors.Studies;
using D2DActors.Studies.Plans;
using D2DActors.Studies.Resuming;

namespace D2DActors.Coordinator.Cli;

/// <summary>d2d resume: the folder says what to run, and the flags say where.</summary>
internal sealed class ResumeCommand(Terminal terminal)
{
    private readonly Argument<string> _folder = new("DIR")
    {
        Description = "The folder of the interrupted run, comparison or sweep.",
    };
    private readonly OutputOptions _output = new();
    private readonly EngineOptions _engine = EngineOptions.ForResuming();

    public static Command Create(Terminal terminal)
    {
        var resume = new ResumeCommand(terminal);
        var command = new Command(
            "resume", "Carry on an interrupted run, comparison or sweep, on any engine and any number of silos.")
        {
            resume._folder, resume._output.Json,
        };
        resume._engine.AddTo(command);
        Examples.AddTo(command, "d2d resume results/big", "d2d resume results/big --cluster localhost:6379");
        command.SetAction(resume.RunAsync);
        return command;
    }

    private async Task RunAsync(ParseResult parsed, CancellationToken interruption)
    {
        string given = parsed.GetRequiredValue(_folder);
        if (!Directory.Exists(terminal.FullPath(given)))
        {
            throw new BadInputException(
                $"There is no folder {given}. Name the result folder of the interrupted work, "
                + "such as one under results/.");
        }

        using ResultFolder folder = ResultFolder.Open(terminal, given);
        using Study study = StoredStudy.Open(folder, interruption);
        await study.CarryOutAsync(_engine.Read(parsed, terminal, study), _output.Show(parsed, terminal), interruption);
    }
}
