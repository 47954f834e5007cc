using D2DActors.Model.Scenarios;
using D2DActors.Model.Scheduling;
using D2DActors.Reports.Runs;

namespace D2DActors.Reports.Comparisons;

/// <summary>Which rows choose their power. Beside them, a row that only switches links on and off is behind.</summary>
internal static class RowPower
{
    public const string Key = "power";
    public const string OnOff = "on-off";
    public const string Continuous = "continuous";

    public static bool IsAsked(Scenario scenario) =>
        Continuous.Equals(scenario.Options.GetValueOrDefault(Key), StringComparison.OrdinalIgnoreCase);

    public static bool IsAlwaysContinuous(string scheduler) =>
        OptionOf(scheduler) is { } option && option.Parse(OnOff) is null;

    /// <summary>A plug-in declares nothing, so it goes by what it did.</summary>
    public static bool IsContinuous(ReportedRun run) =>
        run.Summary.LowersPower
        || IsAlwaysContinuous(run.Scenario.Scheduler)
        || (OptionOf(run.Scenario.Scheduler) is not null && IsAsked(run.Scenario));

    /// <summary>
    /// A plug-in may have an option of this name with a meaning of its own. A value that only it takes is not meant for
    /// a built-in scheduler, which then keeps the default that this gives. Otherwise null.
    /// </summary>
    public static string? DefaultBesidePlugin(string scheduler, Scenario scenario) =>
        OptionOf(scheduler) is { } own
        && scenario.Options.TryGetValue(Key, out string? value) && own.Parse(value) is null
        && SchedulerCatalog.AllNames.Where(name => !SchedulerCatalog.IsBuiltIn(name))
            .SelectMany(name => SchedulerCatalog.Find(name)!.Options)
            .Any(option => option.Name == Key && option.Parse(value) is not null)
            ? own.DefaultText
            : null;

    private static SchedulerOption? OptionOf(string scheduler) =>
        SchedulerCatalog.Find(scheduler) is { IsBuiltIn: true } builtIn
            ? builtIn.Options.FirstOrDefault(option => option.Name == Key)
            : null;
}
