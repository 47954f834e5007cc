using D2DActors.Model.Scenarios;
using D2DActors.Model.Scheduling;
using D2DActors.Reports.Results;

namespace D2DActors.Reports.Comparisons;

/// <summary>The schedulers to compare if the user names none: those that run the scenario, on equal terms.</summary>
/// <param name="Notes">Which were left out, and why.</param>
internal sealed record DefaultRows(string[] Names, string[] Notes)
{
    public static DefaultRows Of(Scenario scenario)
    {
        string[] suited = [.. Suited(scenario)];
        string[] oneBand = scenario.Subchannels == 1
            ? []
            : [.. suited.Where(name => !SchedulerCatalog.Find(name)!.ChoosesSubchannelsIn(scenario))];
        string[] continuous =
            [.. suited.Except(oneBand).Where(name => RowPower.IsAlwaysContinuous(name) && !RowPower.IsAsked(scenario))];
        (string[] Names, string Reason)[] leftOut =
        [
            (oneBand, "which cannot choose among sub-channels"),
            (continuous, "which cannot run on-off like the other rows. "
                + "To compare with power control, set options.power=continuous"),
        ];
        return new DefaultRows(
            [.. suited.Except(oneBand).Except(continuous)],
            [
                .. leftOut.Where(rows => rows.Names.Length > 0)
                    .Select(rows => $"Left out: {Findings.Listed(rows.Names)}, {rows.Reason}."),
            ]);
    }

    /// <summary>
    /// With gains between the pairs, the built-in ones that pick a single sender all stay at or below centralized,
    /// which stands for them, unless carrier sensing gives them reuse.
    /// </summary>
    private static IEnumerable<string> Suited(Scenario scenario) => !scenario.HasCrossGains
        ? SchedulerCatalog.Names
        : SchedulerCatalog.AllNames.Where(name => SchedulerCatalog.Find(name) is { } scheduler
            && (name == RowName.Centralized
                || scheduler.NeedsLayout
                || (scheduler.SensesCarrier && scenario.Control.SensingDbm is not null)
                || !scheduler.IsBuiltIn));
}
