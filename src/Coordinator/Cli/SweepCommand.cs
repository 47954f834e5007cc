using System.CommandLine;
using System.Globalization;
using D2DActors.Coordinator.Options;
using D2DActors.Coordinator.Terminals;
using D2DActors.Inputs;
using D2DActors.Inputs.Scenarios;
using D2DActors.Reports.Sweeps;
using D2DActors.Reports.Text;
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

    private readonly Option<string[]> _vary = new("--vary")
    {
        HelpName = "key=a,b,c",
        Description = "A scenario key and its values, or a range such as 1..20 or 0.1..2:0.1. Repeat it for a grid.",
    };

    private readonly Option<string> _replications = new("--replications")
    {
        HelpName = "K",
        Description = "Runs of each combination, with seeds that count up from --seed. Default: 1.",
    };

    public static Command Create(Terminal terminal)
    {
        var sweep = new SweepCommand(terminal);
        var command = new Command(
            "sweep", "Run a grid over any scenario keys, with replications, on all cores of all silos.")
        {
            sweep._vary, sweep._replications,
        };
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
        SweepAxis[] axes = Axes(parsed, source);
        int? replications = Replications(parsed) ?? source.Sweep?.Replications;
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

    /// <summary>
    /// Flags win over the file: --vary replaces the values of its key, and a flag that sets a key holds it still.
    /// </summary>
    private SweepAxis[] Axes(ParseResult parsed, ScenarioSource source)
    {
        SweepAxis[] flagged =
            [.. (parsed.GetValue(_vary) ?? []).Select(text => Axis.ParseFlag(text, terminal.WorkingDirectory))];
        foreach (SweepAxis axis in flagged)
        {
            if (flagged.Count(other => other.Key == axis.Key) > 1)
            {
                throw new BadInputException($"--vary names {axis.Key} twice. Give all its values in one list.");
            }

            if (source.Settings.FirstOrDefault(setting => setting.Key == axis.Key) is Setting setting)
            {
                throw new BadInputException(
                    $"{axis.Key} is both set by {setting.Origin} and varied by --vary. Keep one.");
            }
        }

        IEnumerable<SweepAxis> filed = (source.Sweep?.Vary ?? [])
            .Where(axis => !source.Settings.Any(setting => setting.Key == axis.Key));
        return [.. filed.Concat(flagged).GroupBy(axis => axis.Key).Select(same => same.Last())];
    }

    private int? Replications(ParseResult parsed) => parsed.GetValue(_replications) switch
    {
        null => null,
        var text when int.TryParse(text, CultureInfo.InvariantCulture, out int count)
            && count is >= 1 and <= Grid.MaxPoints => count,
        var text => throw new BadInputException(
            $"--replications must be a whole number from 1 to {Numbers.Count(Grid.MaxPoints)}, not '{text}'."),
    };
}
