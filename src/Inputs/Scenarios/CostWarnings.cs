using D2DActors.Model.Nodes;
using D2DActors.Model.Scenarios;
using D2DActors.Model.Scheduling;
using static System.FormattableString;

namespace D2DActors.Inputs.Scenarios;

/// <summary>Says where a scenario, or its plug-in, asks more of control than a radio could do.</summary>
internal static class CostWarnings
{
    public static IEnumerable<string> Of(Scenario scenario) =>
        new[] { ShortMiniSlot(scenario), SummedTones(scenario) }.OfType<string>();

    private static string? ShortMiniSlot(Scenario scenario)
    {
        if (scenario is not { Radio: Radio radio, Control.Cost: ControlCost.Minislots })
        {
            return null;
        }

        // A centralized scheduler's mini-slot is that of a report, if reports are charged.
        bool isOfReport = Setup.Of(scenario).Scheduler.IsCentralized && scenario.ReportCost > scenario.Tau;
        double microseconds = 1000 * radio.SlotMs * (isOfReport ? scenario.ReportCost : scenario.Tau);
        double needed = scenario.Control.TurnaroundUs + (1 / radio.BandwidthMhz);
        return microseconds < needed
            ? Invariant($"A mini-slot lasts {microseconds:G3} µs, but a radio needs {needed:G3} µs to turn around and ")
                + "send one sample. So control is charged too little to compare overheads. Set control.cost: radio."
            : null;
    }

    private static string? SummedTones(Scenario scenario) =>
        scenario.Control.SamplesPerTone is not null
        && Setup.Of(scenario).Scheduler is MessageScheduler { TakesTurns: false } plugin
        && SchedulerCatalog.PluginOf(plugin.Name) is not null && plugin.MayRead("Tones.Strongest")
            ? $"{plugin.Name} reads the strongest tone, but a radio measures only the sum of tones that are sent at "
                + "once, so it is given that. Use Tones.Sum, or let the pairs take turns."
            : null;
}
