using D2DActors.Model.Nodes;
using D2DActors.Model.Scenarios;
using static System.FormattableString;

namespace D2DActors.Model.Scheduling;

/// <summary>What a scenario's scheduler needs of it, and which of its keys that scheduler has no use for.</summary>
internal static class SchedulerRules
{
    public static (string, string)? FirstProblem(Scenario scenario)
    {
        if (SchedulerCatalog.Find(scenario.Scheduler) is not Scheduler scheduler)
        {
            return ("scheduler", $"scheduler must be one of {string.Join(", ", SchedulerCatalog.AllNames)}, "
                + $"not '{scenario.Scheduler}'.");
        }

        if (scheduler.NeedsLayout && scenario.Layout is null)
        {
            return ("scheduler", $"The scheduler {scheduler.Name} lets several pairs send at once, "
                + "so it needs a layout. Add one, such as layout: { side_m: 500 }.");
        }

        return OptionProblem(scenario, scheduler)
            ?? scheduler.ObjectionOfForm(scenario)
            ?? RangeProblem(scenario)
            ?? SchedulerException.Guard(scheduler, slot: 0, scenario, scheduler.Objection);
    }

    /// <summary>
    /// The keys that are set and have no effect under the scenario's scheduler, each with what it is for. They are no
    /// fault: one scenario serves all the schedulers of a comparison.
    /// </summary>
    public static IEnumerable<(string Key, string AppliesTo)> KeysWithoutEffect(Scenario scenario)
    {
        var protocol = Protocol.Of(scenario);
        (Scheduler scheduler, Control control) = (protocol.Scheduler, scenario.Control);
        const string Centralized = "centralized schedulers, which take reports";
        (string Key, bool HasNoEffect, string AppliesTo)[] keys =
        [
            ("control.report_loss", control.ReportLoss > 0 && !scheduler.IsCentralized, Centralized),
            ("control.report_delay", control.ReportDelay > 0 && !scheduler.IsCentralized, Centralized),
            ("control.signal_miss", control.SignalMiss > 0 && !scheduler.ListensForSignals(protocol),
                "schedulers that listen for signals, such as CADS, irds and splitting"),
            ("control.sensing_dbm", control.SensingDbm is not null && !scheduler.SensesCarrier, "CADS and irds"),
            ("cdf_memory_slots", scenario.CdfMemorySlots is not null && !protocol.LearnsCdf,
                "cads-uniform and cads-optimal, with cdf: learned"),
        ];
        IEnumerable<string> otherOptions = scenario.Options.Keys.Except(scheduler.Options.Select(option => option.Name));
        return keys.Where(key => key.HasNoEffect).Select(key => (key.Key, key.AppliesTo))
            .Concat(otherOptions.Order(StringComparer.Ordinal).Select(
                name => ($"options.{name}", "schedulers that have this option")));
    }

    private static (string, string)? OptionProblem(Scenario scenario, Scheduler scheduler)
    {
        foreach (SchedulerOption option in scheduler.Options)
        {
            if (scenario.Options.TryGetValue(option.Name, out string? text) && option.Parse(text) is null)
            {
                return ($"options.{option.Name}", $"options.{option.Name} of {scheduler.Name} must be "
                    + $"{option.Wanted}, not '{text}'.");
            }
        }

        return null;
    }

    private static (string, string)? RangeProblem(Scenario scenario)
    {
        if (scenario.Layout is not Layout layout || !Protocol.Of(scenario).SendersMayOverlap)
        {
            return null;
        }

        if (layout.RangeM is not double range)
        {
            return scenario.Pairs <= Limits.MaxPairsWithAllGains
                ? null
                : ("layout.range_m", $"The gains between all {scenario.Pairs} pairs would not fit in memory. "
                    + $"Set layout.range_m, such as to 400, or use at most {Limits.MaxPairsWithAllGains} pairs.");
        }

        SiteMap map = SiteMap.Of(scenario);
        double sensedDbm = map.Radio.ToDbm(map.MeanPowerAt(range));
        return Protocol.Of(scenario).HasSensingRange && sensedDbm > scenario.Control.SensingDbm
            ? ("layout.range_m", Invariant($"A signal from layout.range_m away arrives at {sensedDbm:F0} dBm, ")
                + "above control.sensing_dbm, but none from further is heard. Raise one of the two.")
            : null;
    }
}
