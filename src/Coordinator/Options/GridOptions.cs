using System.CommandLine;
using System.Globalization;
using D2DActors.Coordinator.Terminals;
using D2DActors.Inputs;
using D2DActors.Inputs.Scenarios;
using D2DActors.Reports.Sweeps;
using D2DActors.Reports.Text;

namespace D2DActors.Coordinator.Options;

/// <summary>The flags that lay a grid over a scenario, beside its sweep block or in place of it.</summary>
/// <param name="replicationsHelp">Describes --replications.</param>
internal sealed class GridOptions(Terminal terminal, string replicationsHelp)
{
    private readonly Option<string[]> _vary = new("--vary")
    {
        HelpName = "key=a,b,c",
        Description = "A scenario key and its values, or a range such as 1..20 or 0.1..2:0.1. Repeat it for a grid.",
    };

    private readonly Option<string> _replications = new("--replications")
    {
        HelpName = "K",
        Description = replicationsHelp,
    };

    public void AddTo(Command command)
    {
        command.Options.Add(_vary);
        command.Options.Add(_replications);
    }

    /// <summary>
    /// Flags win over the file: --vary replaces the values of its key, and a flag that sets a key holds it still.
    /// </summary>
    public SweepAxis[] Axes(ParseResult parsed, ScenarioSource source)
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

    public int? Replications(ParseResult parsed, ScenarioSource source) => parsed.GetValue(_replications) switch
    {
        null => source.Sweep?.Replications,
        var text when int.TryParse(text, CultureInfo.InvariantCulture, out int count)
            && count is >= 1 and <= Grid.MaxPoints => count,
        var text => throw new BadInputException(
            $"--replications must be a whole number from 1 to {Numbers.Count(Grid.MaxPoints)}, not '{text}'."),
    };
}
