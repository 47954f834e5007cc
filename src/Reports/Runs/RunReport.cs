using D2DActors.Model.Results;
using D2DActors.Model.Scenarios;
using D2DActors.Reports.Html;
using D2DActors.Reports.Results;
using D2DActors.Reports.Text;

namespace D2DActors.Reports.Runs;

/// <summary>The report of one run. Its size grows with neither the pairs nor the slots.</summary>
internal static class RunReport
{
    /// <summary>Writes report.html, and its plots under plots/.</summary>
    public static void Write(string folder, Scenario scenario, RunResult result, Summary summary)
    {
        var run = ReportedRun.Of(scenario, result, summary);
        var report = new HtmlReport($"{run.Name}, {Numbers.Count(summary.Pairs, "pair")}", Conclusion(run))
        {
            Subtitle = Subtitle(run),
        };
        report.Warnings(summary.Warnings)
            .Heading("Plots")
            .Figures(MapFigures.Of(scenario, result))
            .Figure(RunFigures.RateOverTime(run))
            .Figures(DistributionFigures.Of([run]))
            .Figures(RunFigures.Queues([run]))
            .Figure(RunFigures.InterferenceOverTime(run))
            .Figure(
                summary.Pairs <= RunFigures.MaxNamedPairs
                    ? RunFigures.NamedRates(run, result)
                    : RunFigures.RankedRates([run]))
            .Figure(RunFigures.SlotUse([run]))
            .Figures(RunFigures.ChannelUses([run]))
            .Heading("Numbers");
        foreach (ReportTable table in RunTables.Of([summary]))
        {
            report.Table(table);
        }

        report.Heading("To repeat it")
            .Paragraph(
                $"Run the scenario.yaml beside this report with d2d {summary.Runtime.Version}. "
                + (summary.Runtime.Plugin is { } plugin ? $"Give it the plug-in {plugin} with --plugin. " : "")
                + $"Every engine gives the fingerprint {summary.Fingerprint}.")
            .SaveTo(folder);
    }

    public static IEnumerable<string> Conclusion(ReportedRun run)
    {
        Summary summary = run.Summary;
        string but = summary.Optimum?.Caveats is { } caveats ? $" (but {string.Join("; ", caveats)})" : "";
        yield return $"{run.Name} delivers {run.RateText} over {Numbers.Count(summary.Pairs, "pair")}"
            + (summary.Optimum?.RateShare is double share
                ? $", {Numbers.Percent(share)} of the rate at the optimum{but}."
                : ".")
            + Waiting(run);
        yield return "Mean interference is "
            + $"{Numbers.Interval(summary.InterferenceMean, summary.Ci95.InterferenceMean)}, {AgainstLimit(run)}."
            + (run.Scenario.Nu is double nu
                ? $" Its peak is {Numbers.Measured(summary.InterferencePeak)}, against ν = {Numbers.Plain(nu)}."
                : "");
        yield return $"Scheduling takes {Numbers.MeanCount(summary.Air.MessagesPerSlot, "air message")} "
            + $"({Numbers.MeanCount(summary.Air.BitsPerSlot)} bits) a slot, "
            + $"and leaves {Numbers.Percent(summary.Air.DataAirtime, decimals: 2)} of it for data. "
            + $"{Numbers.Percent(summary.CollisionFraction)} of the slots end in a collision and "
            + $"{Numbers.Percent(summary.IdleFraction)} are idle."
            + (summary.HasLostSlots
                ? $" {Numbers.Percent(summary.DataCollisionFraction)} end in a collision of data, and in "
                    + $"{Numbers.Percent(summary.UnusedGrantFraction)} the grant goes unused."
                : "")
            + (summary is { SinrDb: not null, SendersPerSlot: double senders }
                ? $" A slot has {Numbers.MeanCount(senders, "sender")}."
                : "");
        if (summary.MeanPower is double power && (run.Scenario.HasCrossGains || summary.LowersPower))
        {
            yield return $"Over all pairs and slots, the mean power is {Numbers.Measured(power)} of full power"
                + (summary.MeanPowerDbm is double dbm ? $" ({Numbers.Decibels(dbm)} dBm)." : ".")
                + (summary.BitsPerJoule is double bits ? $" A joule delivers {Numbers.Measured(bits)} bits." : "");
        }
    }

    private static string Waiting(ReportedRun run) => run.Summary switch
    {
        { Packets: { } packets, DelaySlots: { } delay } =>
            $" A packet takes {Numbers.Measured(delay.Mean)} slots on average, and 99% take at most "
            + $"{Numbers.Plain(delay.P99)}. Of {Numbers.Count(packets.Offered)} offered, "
            + $"{Numbers.Count(packets.Dropped)} were dropped and {Numbers.Count(packets.Late)} missed their deadline.",
        { MeanDelaySlots: double delay } when run.HasFlowControl =>
            $" Data waits {Numbers.Measured(delay)} slots on average.",
        _ => "",
    };

    private static string AgainstLimit(ReportedRun run)
    {
        string limit = $"the limit {ScenarioText.Limit("γ", run.Scenario.Gamma, run.Scenario)}";
        return run.AgainstGamma switch
        {
            null => $"which {ScenarioText.WeightsOf(run.Scenario)} do not limit",
            Standing.Below => $"below {limit}",
            Standing.Above => $"above {limit}. That flatters the rate. {run.HowToKeepGamma}",
            _ =>
                run.Interference.HalfWidth is null
                    ? $"from too few slots to judge against {limit}"
                    : $"which cannot be told from {limit}",
        };
    }

    private static string Subtitle(ReportedRun run) =>
        $"{ScenarioText.Settings(run.Scenario)}; {Numbers.Count(run.Summary.Warmup, "slot")} of warm-up"
            + (run.Scenario.ReportCost > 0 ? $"; report cost {Numbers.Plain(run.Scenario.ReportCost)}" : "");
}
