using D2DActors.Model.Nodes;
using D2DActors.Model.Scenarios;
using D2DActors.Model.Topology;
using static System.FormattableString;

namespace D2DActors.Model.Scheduling;

/// <summary>What a scenario's scheduler needs of it.</summary>
internal static class SchedulerRules
{
    public static (string, string)? FirstProblem(Scenario scenario)
    {
        if (SchedulerCatalog.Find(scenario.Scheduler) is not Scheduler scheduler)
        {
            return ("scheduler", $"scheduler must be one of {string.Join(", ", SchedulerCatalog.AllNames)}, "
                + $"not '{scenario.Scheduler}'.");
        }

        if (scheduler.NeedsLayout && !scenario.HasCrossGains)
        {
            return ("scheduler", $"The scheduler {scheduler.Name} lets several pairs send at once, "
                + "so it needs a layout. Add one, such as layout: { side_m: 500 }, or give gains or cross.");
        }

        return SubchannelProblem(scenario, scheduler)
            ?? OptionProblem(scenario, scheduler)
            ?? scheduler.ObjectionOfForm(scenario)
            ?? RangeProblem(scenario)
            ?? SchedulerException.Guard(scheduler, slot: 0, scenario, scheduler.Objection);
    }

    private static (string, string)? SubchannelProblem(Scenario scenario, Scheduler scheduler)
    {
        if (scenario.Subchannels == 1 || scheduler.ChoosesSubchannelsIn(scenario))
        {
            return null;
        }

        string plugin = scheduler.IsBuiltIn
            ? ""
            : $" A plug-in must be a {nameof(MessageScheduler)} or an {nameof(AllocationScheduler)}, "
                + $"and override {nameof(Scheduler.UsesSubchannels)}.";
        IEnumerable<string> others =
            SchedulerCatalog.AllNames.Where(name => SchedulerCatalog.Find(name)!.ChoosesSubchannelsIn(scenario));
        return ("radio.subchannels", $"The scheduler {scheduler.Name} cannot choose among {scenario.Subchannels} "
            + $"sub-channels. Remove radio.subchannels, or use one of {string.Join(", ", others)}.{plugin}");
    }

    private static (string, string)? OptionProblem(Scenario scenario, Scheduler scheduler)
    {
        foreach (SchedulerOption option in scheduler.Options)
        {
            if (scenario.Options.TryGetValue(option.Name, out string? text) && option.Parse(text) is null
                && !(scheduler.IsBuiltIn && IsMeantForPlugin(option.Name, text)))
            {
                return ($"options.{option.Name}", $"options.{option.Name} of {scheduler.Name} must be "
                    + $"{option.Wanted}, not '{text}'.");
            }
        }

        return null;
    }

    /// <summary>
    /// A plug-in may have had an option of a name before a built-in scheduler did. That one then keeps its default.
    /// </summary>
    private static bool IsMeantForPlugin(string name, string text) =>
        name is "power" or "start" or "effort" or "report" or "exchange_every" or "giving_way"
        && SchedulerCatalog.AllNames.Select(SchedulerCatalog.Find).Any(other =>
            other is { IsBuiltIn: false } && other.Options.Any(own => own.Name == name && own.Parse(text) is not null));

    private static (string, string)? RangeProblem(Scenario scenario)
    {
        if (!scenario.HasCrossGains || !Setup.Of(scenario).SendersMayShare)
        {
            return null;
        }

        if (scenario.Layout?.RangeM is not double range)
        {
            int most = Limits.MaxPairsOn(scenario.Subchannels);
            string problem = $"The gains between all {scenario.Pairs} pairs would not fit in memory.";
            return scenario.Pairs <= most ? null
                : scenario.Layout is null ? ("pairs", $"{problem} Use at most {most} pairs, or a layout with range_m.")
                : ("layout.range_m", $"{problem} Set layout.range_m, such as to 400, or use at most {most} pairs.");
        }

        SiteMap map = SiteMap.Of(scenario);
        double sensedDbm = map.Radio.ToDbm(map.MeanPowerAt(range));
        return Setup.Of(scenario).HasSensingRange && sensedDbm > scenario.Control.SensingDbm
            ? ("layout.range_m", Invariant($"A signal from layout.range_m away arrives at {sensedDbm:F0} dBm, ")
                + "above control.sensing_dbm, but none from further is heard. Raise one of the two.")
            : null;
    }
}
