using System.Globalization;
using D2DActors.Inputs;
using D2DActors.Inputs.Scenarios;
using D2DActors.Model.Scenarios;
using D2DActors.Reports;
using D2DActors.Reports.Results;
using D2DActors.Reports.Text;
using D2DActors.Theory;
using D2DActors.Theory.Errors;

namespace D2DActors.Coordinator.Cli;

/// <summary>
/// What `optimum` and `region` share: reading pairs and numbers from flags, and saying what theory cannot answer.
/// </summary>
internal static class TheoryInput
{
    /// <summary>A pair from 0, given by its device name or else by its number from 1.</summary>
    public static int PairOf(Scenario scenario, string text, string flag)
    {
        string[] names = [.. scenario.Devices.Select(device => device.Name)];
        int named = Array.IndexOf(names, text.Trim());
        if (named >= 0)
        {
            return named;
        }

        return int.TryParse(text, CultureInfo.InvariantCulture, out int number) && number >= 1
            && number <= scenario.Pairs
            ? number - 1
            : throw new BadInputException(
                $"{flag}: there is no pair '{text}'. Give {(names.Length > 0 ? "a device's name or " : "")}a number "
                + $"from 1 to {scenario.Pairs}.{Suggestions.DidYouMean(text, names)}");
    }

    /// <summary>Numbers between commas, each 0 or within the limits of a level.</summary>
    public static double[] NumbersOf(string text, string flag) =>
    [
        .. text.Split(',').Select(word =>
            double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
                && (number == 0 || Limits.Level.Contains(number))
                ? Math.Abs(number)
                : throw new BadInputException(
                    $"{flag}: '{word}' is not 0 or a number {Limits.Level}. Write numbers with a decimal point, "
                    + "between commas: 0.1,0.25.")),
    ];

    /// <summary>The input's own warnings, and one for each premise of the theory that does not hold.</summary>
    public static IEnumerable<string> Warnings(LoadedScenario loaded) =>
        loaded.Warnings.Concat(BrokenPremises(loaded.Scenario));

    /// <summary>Turns the theory's refusal into the error of the right exit code.</summary>
    public static T Solved<T>(Func<T> solve)
    {
        try
        {
            return solve();
        }
        catch (NoSolutionException refusal)
        {
            throw refusal.IsInputAtFault
                ? new BadInputException(refusal.Message)
                : new RunFailedException(refusal.Message, refusal);
        }
    }

    private static IEnumerable<string> BrokenPremises(Scenario scenario)
    {
        int replayed = new[] { scenario.Direct, scenario.Interference }.Count(channel => channel.IsReplayed);
        if (replayed * scenario.Pairs > 1)
        {
            yield return "Theory takes a trace's rows as independent draws. "
                + "A run with order: replay keeps their correlation and may differ; set order: shuffle to compare.";
        }

        if (IdealNetwork.Omissions(scenario).ToArray() is { Length: > 0 } omissions)
        {
            yield return $"This is the answer for the ideal network, without {Findings.Listed(omissions)}.";
        }

        if (scenario.Weights != Weights.Backlog)
        {
            yield return $"Theory keeps {ScenarioText.Limit("γ", scenario.Gamma, scenario)}, which a run under "
                + $"{ScenarioText.WeightsOf(scenario)} ignores. Raise --gamma to lift the limit.";
        }

        if (scenario.Gains is { Matrices: not null, Period: > 1 })
        {
            yield return "Theory draws each pair's own gain independently from the diagonals of the matrices. "
                + "A run replays them together, and may differ.";
        }

        if (scenario.HasCrossGains)
        {
            yield return "This is the optimum for one sender a slot, at full power. "
                + $"{(scenario.Layout is null ? "With gains between the pairs" : "On a layout")}, a scheduler that "
                + "lets several send can do far better: run max-weight for the best that a search finds.";
        }
    }
}
