using System.CommandLine;
using D2DActors.Coordinator.Options;
using D2DActors.Coordinator.Terminals;
using D2DActors.Inputs;
using D2DActors.Inputs.Scenarios;
using D2DActors.Studies;
using D2DActors.Studies.Engines;
using D2DActors.Studies.Sweeps;

namespace D2DActors.Coordinator.Cli;

/// <summary>d2d sweep: a grid over any scenario keys, from the file's sweep block, from flags, or from both.</summary>
internal sealed class SweepCommand(Terminal terminal)
{
    private readonly ScenarioOptions _scenario = new(terminal);
    private readonly EngineOptions _engine = EngineOptions.ForSweeps();
    private readonly OutputOptions _output = new();
    private readonly GridOptions _grid =
        new(terminal, "Runs of each combination, with seeds that count up from --seed. Default: 1.");

    public static Command Create(Terminal terminal)
    {
        var sweep = new SweepCommand(terminal);
        var command = new Command(
            "sweep", "Run a grid over any scenario keys, with replications, on all cores of all silos.");
        sweep._grid.AddTo(command);
        sweep._scenario.AddTo(command);
        sweep._engine.AddTo(command);
        sweep._output.AddTo(command);
        Examples.AddTo(
            command,
            "d2d sweep --vary gamma=0.1,0.5,1 --vary scheduler=centralized,cads-uniform --replications 5",
            "d2d sweep study.yaml --cluster localhost:6379");
        command.SetAction(sweep.RunAsync);
        return command;
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken interruption)
    {
        RunSettings settings = _engine.Read(parsed, terminal);
        ScenarioSource source = _scenario.Open(parsed);
        SweepAxis[] axes = _grid.Axes(parsed, source);
        int? replications = _grid.Replications(parsed, source);
        if (axes.Length == 0 && replications is null)
        {
            throw new BadInputException(
                "There is nothing to sweep. Give --vary, such as --vary gamma=0.1,0.5,1, or --replications, "
                + "or a file with a sweep block.");
        }

        Sweep sweep;
        using (ProgressBar checking = terminal.StartProgress("checking the grid"))
        {
            sweep = new Sweep(source, axes, replications ?? 1, checking, interruption);
        }

        using ResultFolder folder = _output.Claim(parsed, terminal);
        using var study = new SweepStudy(folder, sweep, settings.Execution);
        await study.CarryOutAsync(settings, _output.Show(parsed, terminal), interruption);
        return ExitCode.Done;
    }
}
