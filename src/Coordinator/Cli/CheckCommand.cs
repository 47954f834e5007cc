using System.CommandLine;
using D2DActors.Coordinator.Options;
using D2DActors.Coordinator.Terminals;
using D2DActors.Inputs;
using D2DActors.Inputs.Scenarios;

namespace D2DActors.Coordinator.Cli;

/// <summary><c>d2d check</c>: shows what a run would do with the input. Its output is itself a scenario file.</summary>
internal static class CheckCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command(
            "check", "Validate a scenario, print it with every default filled in, and show how its tables were read.");
        var options = new ScenarioOptions(terminal);
        options.AddTo(command);
        Examples.AddTo(
            command,
            "d2d check scenario.yaml",
            "d2d check --set direct.trace=rssi.csv --set direct.unit=dBm --set direct.noise_dbm=-85");
        command.SetAction(parsed => Check(options.Open(parsed), terminal));
        return command;
    }

    private static int Check(ScenarioSource source, Terminal terminal)
    {
        // A sweep's file may leave a needed key to its grid, so what must hold is its first point.
        SweepAxis[] axes = [.. source.Sweep?.Vary ?? []];
        Setting[] first = [.. axes.Select(axis => axis.SettingAt(0))];
        LoadedScenario loaded = source.Load(first);
        var unused = new UnusedKeys(loaded.Scenario);
        string[] ofValues = [.. axes.SelectMany(axis => CheckValues(source, first, axis, unused))];
        string[] warnings = [.. loaded.InputWarnings.Union(ofValues), .. unused.Warnings];
        terminal.WriteLine((loaded.ToYaml(terminal.WorkingDirectory) + source.Sweep?.ToYaml()).TrimEnd('\n'));
        loaded.Readings.ToList().ForEach(line => terminal.WriteLine($"# {line}"));
        Array.ForEach(warnings, terminal.Warn);
        return ExitCode.Done;
    }

    /// <summary>A sweep goes on past a bad point, so here it is a warning.</summary>
    private static IEnumerable<string> CheckValues(
        ScenarioSource source, Setting[] first, SweepAxis axis, UnusedKeys unused) =>
        axis.Values.SelectMany((value, index) =>
        {
            try
            {
                LoadedScenario point = source.Load(
                    first.Select(setting => setting.Key == axis.Key ? axis.SettingAt(index) : setting));
                unused.Add(point.Scenario);
                return point.InputWarnings;
            }
            catch (BadInputException error)
            {
                return [$"the sweep's point with {axis.Key} = {value} would fail: {error.Message}"];
            }
        });
}
