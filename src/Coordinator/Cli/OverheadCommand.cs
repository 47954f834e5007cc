using System.CommandLine;
using D2DActors.Coordinator.Options;
using D2DActors.Coordinator.Terminals;
using D2DActors.Inputs;
using D2DActors.Inputs.Scenarios;
using D2DActors.Model.Scheduling;
using D2DActors.Studies;
using D2DActors.Studies.Engines;
using D2DActors.Studies.Overhead;
using D2DActors.Studies.Sweeps;

namespace D2DActors.Coordinator.Cli;

/// <summary>
/// d2d overhead: "centralized or distributed?" for a user's scenario, or for the two that are built in.
/// </summary>
internal sealed class OverheadCommand(Terminal terminal)
{
    private const int DefaultReplications = 8;
    private const int RoughReplications = 2;

    private static readonly string[] BuiltIn = ["map.yaml", "one-sender.yaml"];
    private static readonly Setting[] RoughSettings = [new("slots", "100", "--rough"), new("warmup", "100", "--rough")];

    private readonly ScenarioOptions _scenario = new(terminal, "--scheduler", "--tau");
    private readonly EngineOptions _engine = EngineOptions.ForSweeps();
    private readonly OutputOptions _output = new();
    private readonly GridOptions _grid = new(
        terminal, "The layouts to report for the most pairs. Fewer pairs get up to four times as many.");

    private readonly Option<string> _schedulers = new("--schedulers")
    {
        HelpName = "a,b",
        Description = "With a scenario file, the schedulers of both sides. "
            + "Default: max-weight and pricing where several pairs can send, and else the paper's and splitting.",
    };

    private readonly Option<bool> _rough = new("--rough")
    {
        Description = "Cut every run short, for a first look. Its figures and verdicts are not to be quoted.",
    };

    public static Command Create(Terminal terminal)
    {
        var overhead = new OverheadCommand(terminal);
        var command = new Command(
            "overhead", "Centralized or distributed? Charge both by one tariff, tune both, and say which wins where.")
        {
            overhead._schedulers, overhead._rough,
        };
        overhead._grid.AddTo(command);
        overhead._scenario.AddTo(command);
        overhead._engine.AddTo(command);
        overhead._output.AddTo(command);
        Examples.AddTo(
            command,
            "d2d overhead",
            "d2d overhead --set radio.bandwidth_mhz=20 --vary pairs=10,50",
            "d2d overhead scenario.yaml --vary pairs=10,20 --schedulers centralized,splitting");
        command.SetAction(overhead.RunAsync);
        return command;
    }

    private async Task RunAsync(ParseResult parsed, CancellationToken interruption)
    {
        RunSettings settings = _engine.Read(parsed, terminal);
        bool isRough = parsed.GetValue(_rough);
        string[]? schedulers = Schedulers(parsed);
        Question[] questions =
        [
            .. from source in Sources(parsed, isRough ? RoughSettings : [])
               let replications = _grid.Replications(parsed, source) ?? DefaultReplications
               let sweep = new Sweep(
                   source,
                   _grid.Axes(parsed, source),
                   isRough ? Math.Min(replications, RoughReplications) : replications,
                   cancellation: interruption)
               select new Question(sweep, schedulers),
        ];

        using ResultFolder folder = _output.Claim(parsed, terminal);
        var plan = OverheadPlan.Of(questions, isRough, settings.Execution, folder);
        using var study = new OverheadStudy(folder, plan, questions);
        await study.CarryOutAsync(settings, _output.Show(parsed, terminal), interruption);
    }

    private IEnumerable<ScenarioSource> Sources(ParseResult parsed, Setting[] more) => _scenario.NamesFile(parsed)
        ? [_scenario.Open(parsed, more)]
        : BuiltIn.Select(name => ScenarioSource.FromYaml(
            BuiltInFiles.TextOf($"overhead/{name}"),
            terminal.WorkingDirectory,
            name,
            Setting.InOrder([.. _scenario.Settings(parsed), .. more])));

    private string[]? Schedulers(ParseResult parsed) =>
        CompareOptions.Items(parsed, _schedulers, "max-weight,pricing") is not string[] names ? null
        : _scenario.NamesFile(parsed)
            ? [.. names.Select(name => CompareOptions.Known(name, [.. SchedulerCatalog.AllNames])).Distinct()]
            : throw new BadInputException(
                "--schedulers needs a scenario file, since the two that are built in suit different schedulers. "
                + "'d2d init' writes one.");
}
