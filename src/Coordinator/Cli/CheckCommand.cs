using System.CommandLine;
using D2DActors.Coordinator.Options;
using D2DActors.Coordinator.Terminals;
using D2DActors.Inputs;
using D2DActors.Inputs.Scenarios;
using D2DActors.Model.Scenarios;
using D2DActors.Plugins;
using D2DActors.Reports;
using D2DActors.Studies.Trials;

namespace D2DActors.Coordinator.Cli;

/// <summary>
/// <c>d2d check</c>: shows what a run would do with the input, and tries the schedulers of plug-ins. The output for a
/// scenario is itself a scenario file.
/// </summary>
internal static class CheckCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command(
            "check",
            "Validate a scenario, print it with every default filled in, and show how its tables were read. "
                + "With --plugin, test your scheduler.");
        var options = new ScenarioOptions(terminal);
        options.AddTo(command);
        Examples.AddTo(
            command,
            "d2d check scenario.yaml",
            "d2d check --set direct.trace=rssi.csv --set direct.unit=dBm --set direct.noise_dbm=-85",
            "d2d check --plugin Mine.cs");
        command.SetAction(async (parsed, interruption) =>
        {
            ScenarioSource source = options.Open(parsed);
            bool showsScenario = terminal.Plugins.Count == 0 || options.IsGiven(parsed);
            await TryPluginsAsync(showsScenario ? Check(source, terminal) : null, terminal, interruption);
        });
        return command;
    }

    private static Scenario Check(ScenarioSource source, Terminal terminal)
    {
        // A sweep's file may leave a needed key to its grid, so what must hold is its first point.
        SweepAxis[] axes = [.. source.Sweep?.Vary ?? []];
        Setting[] first = [.. axes.Select(axis => axis.SettingAt(0))];
        LoadedScenario loaded = source.Load(first);
        UnusedKeys unused = new UnusedKeys().Add(loaded);
        string[] ofValues = [.. axes.SelectMany(axis => CheckValues(source, first, axis, unused))];
        string[] warnings = [.. loaded.InputWarnings.Union(ofValues), .. unused.Warnings];
        terminal.WriteLine((loaded.ToYaml(terminal.WorkingDirectory) + source.Sweep?.ToYaml()).TrimEnd('\n'));
        loaded.Readings.ToList().ForEach(line => terminal.WriteLine($"# {line}"));
        Array.ForEach(warnings, terminal.Warn);
        return loaded.Scenario;
    }

    /// <param name="given">The scenario that was printed, after which all else must be comments.</param>
    private static async Task TryPluginsAsync(Scenario? given, Terminal terminal, CancellationToken interruption)
    {
        List<string> failed = [];
        foreach (string scheduler in terminal.Plugins.Values.SelectMany(names => names).Distinct())
        {
            TrialReport report =
                await SchedulerTrial.RunAsync(scheduler, () => Plugin.LoadCopy(scheduler), given, interruption);
            report.Lines.ToList().ForEach(line => terminal.WriteLine(given is null ? line : $"# {line}"));
            terminal.Warn(report.Warnings);
            failed.AddRange(report.Failures);
        }

        if (failed.Count > 0)
        {
            throw new RunFailedException(string.Join('\n', failed));
        }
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
                unused.Add(point);
                return point.InputWarnings;
            }
            catch (BadInputException error)
            {
                return [$"the sweep's point with {axis.Key} = {value} would fail: {error.Message}"];
            }
        });
}
