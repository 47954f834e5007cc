using D2DActors.Model.Scenarios;
using D2DActors.Model.Scheduling;
using D2DActors.Reports.Results;
using D2DActors.Reports.Runs;

namespace D2DActors.Reports.Comparisons;

/// <summary>Which rows choose their power. Beside them, a row that only switches links on and off is behind.</summary>
internal static class RowPower
{
    public static bool IsAsked(Scenario scenario) =>
        PowerOption.Continuous.Equals(
            scenario.Options.GetValueOrDefault(PowerOption.Name), StringComparison.OrdinalIgnoreCase);

    public static bool IsAlwaysContinuous(string scheduler) =>
        OptionOf(scheduler) is { } option && option.Parse(PowerOption.OnOff) is null;

    /// <summary>A plug-in declares nothing, so it goes by what it did.</summary>
    public static bool IsContinuous(ReportedRun run) =>
        run.Summary.LowersPower
        || IsAlwaysContinuous(run.Scenario.Scheduler)
        || (OptionOf(run.Scenario.Scheduler) is not null && IsAsked(run.Scenario));

    /// <param name="schedulers">Those of a sweep that run without being asked for continuous power.</param>
    public static IEnumerable<string> MixWarnings(IEnumerable<string> schedulers)
    {
        ILookup<bool, string> lowers =
            schedulers.Where(name => OptionOf(name) is not null).Order().ToLookup(IsAlwaysContinuous);
        if (lowers.Count == 2)
        {
            yield return $"The schedulers are not on equal terms: {Findings.Listed(lowers[true])} can lower a power, "
                + $"and {Findings.Listed(lowers[false])} cannot unless options.power is continuous.";
        }
    }

    private static SchedulerOption? OptionOf(string scheduler) =>
        SchedulerCatalog.Find(scheduler) is { IsBuiltIn: true } builtIn
            ? builtIn.Options.FirstOrDefault(option => option.Name == PowerOption.Name)
            : null;
}
