using System.CommandLine;
using D2DActors.Coordinator.Options;
using D2DActors.Coordinator.Terminals;
using D2DActors.Inputs.Scenarios;
using D2DActors.Studies;
using D2DActors.Studies.Comparisons;
using D2DActors.Studies.Engines;

namespace D2DActors.Coordinator.Cli;

/// <summary>
/// d2d compare: decides what to run and in which folder, and hands it to a <see cref="ComparisonStudy"/>.
/// </summary>
internal sealed class CompareCommand(Terminal terminal)
{
    private readonly CompareOptions _rows = new();
    private readonly ScenarioOptions _scenario = new(terminal, "--scheduler", "--pairs");
    private readonly OutputOptions _output = new();
    private readonly EngineOptions _engine = EngineOptions.ForRuns();

    public static Command Create(Terminal terminal)
    {
        var compare = new CompareCommand(terminal);
        var command = new Command(
            "compare",
            "Run the schedulers on the same fading: what decentralizing costs in rate and saves in messages.");
        compare._rows.AddTo(command);
        compare._scenario.AddTo(command);
        compare._output.AddTo(command);
        compare._engine.AddTo(command);
        Examples.AddTo(
            command,
            "d2d compare",
            "d2d compare --pairs 10,100,1000 --gamma 0.5",
            "d2d compare scenario.yaml --schedulers centralized,splitting --json");
        command.SetAction(compare.RunAsync);
        return command;
    }

    private async Task RunAsync(ParseResult parsed, CancellationToken interruption)
    {
        _rows.RefuseOverruled(parsed, _scenario.Settings(parsed));
        ScenarioSource source = _scenario.Open(parsed);
        int[] sizes = _rows.Sizes(parsed, source);
        LoadedScenario common = PlannedRun.Common(source, sizes);
        string[] schedulers = _rows.Schedulers(parsed, common.Scenario);
        PlannedRun[] runs = PlannedRun.All(source, schedulers, sizes);
        if (source.Sweep is not null)
        {
            terminal.Note("A comparison leaves out the file's sweep block. 'd2d sweep' runs the whole grid.");
        }

        RunSettings settings = _engine.Read(parsed, terminal);
        using ResultFolder folder = _output.Claim(parsed, terminal);
        string yaml = common.ToYaml(folder.Path);
        var plan = new ComparisonPlan(ComparisonPlan.CurrentFormat, yaml, schedulers, sizes, settings.Execution.Engine)
        {
            Plugins = UsedPlugins.Of(runs.Select(run => run.Loaded.Scenario.Scheduler)),
            Notes = _rows.Notes(parsed, common.Scenario),
        };
        using var study = new ComparisonStudy(folder, plan, runs);
        await study.CarryOutAsync(settings, _output.Show(parsed, terminal), interruption);
    }
}
