using D2DActors.Model.Results;
using D2DActors.Model.Scenarios;
using D2DActors.Reports.Text;

namespace D2DActors.Reports.Overhead;

/// <summary>The tables of one scenario file's answer.</summary>
internal static class OverheadTables
{
    public static string LeadNote(GridAnswer answer) =>
        $"The lead is the distributed side's {answer.ScoreName} minus the centralized side's, in % of the larger, "
        + "with its 95% interval over the layouts. Below 0 the centralized side wins.";

    /// <summary>Its assumptions, but for those that each scheduler chooses.</summary>
    public static string Tariff(GridAnswer answer)
    {
        (Control control, Radio radio) = (answer.Scenario.Control, answer.Scenario.Radio ?? new Radio());
        return $"{Numbers.Plain(radio.BandwidthMhz)} MHz, slots of {Numbers.Plain(radio.SlotMs)} ms, "
            + $"η = {Numbers.Plain(control.BitsPerUse)}, s = {Numbers.Plain(control.OwnLinkSpreading)}, "
            + $"n = {control.SamplesPerTone} unless chosen, turnaround {Numbers.Plain(control.TurnaroundUs)} µs";
    }

    public static ReportTable Leads(GridAnswer answer) => new(
        ["case", "layouts", "centralized", "distributed", "lead %", .. TariffChange.All.Select(change => change.Label)],
        [
            .. answer.AsGiven.Select(contest => (string[])
            [
                answer.Where(contest),
                Numbers.Count(contest.Centralized.Runs.Length),
                Numbers.Measured(contest.Centralized.Score.Mean),
                Numbers.Measured(contest.Distributed.Score.Mean),
                $"{InPercent(contest.Lead.Mean)} ± {InPercent(contest.Lead.HalfWidth ?? 0)}",
                .. TariffChange.All.Select(change => InPercent(answer.Under(change, contest.Cell).Lead.Mean)),
            ]),
        ])
    {
        Title = $"The {answer.ScoreName} of each side's best scheduler",
        Note = $"{LeadNote(answer)} The last columns give the lead under other tariffs, for which both sides chose "
            + "their settings anew.",
    };

    public static ReportTable Settings(GridAnswer answer) => new(
        ["case", "scheduler", answer.ScoreName, Units.Mbps, "airtime", "interference / γ", "chosen settings"],
        [
            .. from contest in answer.AsGiven
               from entry in contest.Entries
               select (string[])
               [
                   answer.Where(contest),
                   entry.Scheduler,
                   Interval(entry.Score.Estimate),
                   Numbers.Measured(entry.Mbps),
                   Numbers.Percent(entry.Airtime),
                   Numbers.Measured(entry.Load, digits: 2),
                   string.Join(
                       ", ", entry.Settings.Select(setting => setting[(setting.Split('=')[0].LastIndexOf('.') + 1)..])),
               ],
        ])
    {
        Title = "Every scheduler at its best settings",
        Note = "The settings, and the order of the rows, come from other layouts than the figures. These intervals are "
            + "wider than those of the lead, because both sides rise and fall with the layout.",
    };

    private static string Interval(Estimate estimate) => Numbers.Interval(estimate.Mean, estimate.HalfWidth);

    private static string InPercent(double share) => Numbers.Percent(share).TrimEnd('%');
}
