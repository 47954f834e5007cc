using System.Globalization;
using D2DActors.Model.Scenarios;
using D2DActors.Reports.Results;
using D2DActors.Reports.Text;
using static D2DActors.Reports.Text.Numbers;

namespace D2DActors.Reports.Runs;

/// <summary>
/// A run's result on one screen: what ran, what the radios achieved, and, apart from that, what emulating them cost.
/// </summary>
internal sealed class ShownRun(Scenario scenario, Summary summary) : IShownResult
{
    public IEnumerable<string> Warnings => summary.Warnings;

    public void WriteJson(TextWriter writer) => writer.Write(SummaryJson.Write(summary));

    public void WriteText(ITextPage page)
    {
        bool hasQueues = scenario.Weights == Weights.Backlog;
        string control = hasQueues
            ? $"{ScenarioText.Limit("γ", scenario.Gamma, scenario)}, V = {Plain(scenario.V)}"
            : ScenarioText.WeightsOf(scenario);
        string band = scenario.Subchannels > 1 ? $" on {Count(scenario.Subchannels, "sub-channel")}" : "";
        page.WriteLine($"{summary.Scheduler}, {Count(summary.Pairs, "pair")}{band}, {control}, seed {summary.Seed}");
        page.WriteLine(
            $"{Count(summary.Slots, "slot")} measured after a warm-up of "
            + $"{Count(summary.Warmup)}{(summary.Ci95.SumRate is null ? "" : "; ± is the 95% interval")}");
        page.WriteLine();
        page.WriteTable(
            [
                .. Service(summary), .. hasQueues ? Queues(summary) : [], .. Packets(summary),
                .. Interference(scenario, summary), .. Senders(scenario, summary), .. Power(scenario, summary),
                .. Air(summary), .. ChannelUses(scenario, summary),
            ],
            alignment: "l");
        page.WriteLine();
        page.WriteTable([["Emulation", Cost(summary.Runtime)], ["Fingerprint", summary.Fingerprint]], alignment: "l");
    }

    private static IEnumerable<string[]> Service(Summary summary)
    {
        string unit = Units.Rate + Also(summary.SumRateMbps, Units.Mbps);
        yield return ["Sum rate", Interval(summary.SumRate, summary.Ci95.SumRate), unit];
        if (summary.Optimum is { RateShare: not null } best)
        {
            string[] byChance = summary.SumRate > best.SumRate ? ["a finite run can exceed it"] : [];
            string[] notes = [$"theory gives {Measured(best.SumRate)}", .. best.Caveats ?? byChance];
            yield return ["  of the optimum", Percent(best.RateShare), string.Join("; ", notes)];
        }

        if (summary.WeightedSumRate is double weighted)
        {
            yield return ["Weighted sum rate", Measured(weighted), Units.Rate];
        }

        string gap = summary.Optimum is { UtilityGap: not null } optimum
            ? $"U* = {Measured(optimum.Utility)}, gap {Measured(optimum.UtilityGap)}"
            : "";
        yield return ["Utility", Measured(summary.Utility ?? double.NegativeInfinity), gap];
        yield return ["Fairness", Measured(summary.Fairness), "Jain's index"];
    }

    private static IEnumerable<string[]> Queues(Summary summary)
    {
        yield return ["Backlog per pair", Measured(summary.QueueMean), Units.Backlog];
        if (summary.Packets is null)
        {
            yield return ["Mean delay", Measured(summary.MeanDelaySlots), "slots" + Also(summary.MeanDelayMs, "ms")];
        }
    }

    private static IEnumerable<string[]> Packets(Summary summary)
    {
        if (summary.Packets is PacketSummary packets)
        {
            yield return
            [
                "Packets delivered",
                Count(packets.Delivered),
                $"{Count(packets.Offered)} offered, {Count(packets.Dropped)} dropped, {Count(packets.Late)} late",
            ];
        }

        foreach ((DelaySummary? delay, string unit) in new[] { (summary.DelaySlots, "slots"), (summary.DelayMs, "ms") })
        {
            if (delay is not null)
            {
                string percentiles = $"p50 {Plain(delay.P50)}, p95 {Plain(delay.P95)}, p99 {Plain(delay.P99)}";
                yield return ["Packet delay", Measured(delay.Mean), $"{unit}; {percentiles}"];
            }
        }
    }

    private static IEnumerable<string[]> Senders(Scenario scenario, Summary summary)
    {
        if (summary.ActivePairsMean is double active)
        {
            string dropped = $"those that left dropped a rate of {Measured(summary.DroppedRate)}";
            yield return ["Pairs on", Measured(active), dropped];
        }

        if (summary.SinrDb is not null || scenario.Subchannels > 1)
        {
            yield return ["Senders", Measured(summary.SendersPerSlot), "per slot"];
        }

        if (summary.SinrDb is SinrSummary sinr)
        {
            yield return ["Median SINR", Decibels(sinr.P50), $"dB; p5 {Decibels(sinr.P5)}, p95 {Decibels(sinr.P95)}"];
        }

        if (summary.HasLostSlots)
        {
            yield return
            [
                "Data collisions",
                Percent(summary.DataCollisionFraction),
                $"of slots; {Percent(summary.UnusedGrantFraction)} with an unused grant",
            ];
        }
    }

    private static IEnumerable<string[]> Power(Scenario scenario, Summary summary)
    {
        if (summary.MeanPower is double power && (scenario.HasCrossGains || summary.LowersPower))
        {
            string unit = $"of full power{Also(summary.MeanPowerDbm, "dBm")}, over all pairs and slots";
            yield return ["Mean power", Measured(power), unit];
        }

        if (summary.BitsPerJoule is double efficiency)
        {
            yield return ["Bits per joule", Measured(efficiency), "of the energy radiated for data"];
        }
    }

    /// <summary>The same quantity in a physical unit, if the scenario has one.</summary>
    private static string Also(double? value, string unit) => value is null ? "" : $" ({Measured(value)} {unit})";

    private static IEnumerable<string[]> Interference(Scenario scenario, Summary summary) =>
    [
        [
            "Mean interference",
            Interval(summary.InterferenceMean, summary.Ci95.InterferenceMean),
            Units.Interference + Also(summary.InterferenceMeanDbm, "dBm")
                + (scenario.Weights == Weights.Backlog ? $"; limit γ = {Plain(scenario.Gamma)}" : ""),
        ],
        [
            "Peak interference",
            Measured(summary.InterferencePeak),
            Units.Interference + Also(summary.InterferencePeakDbm, "dBm")
                + (scenario.Nu is double nu ? $"; limit {ScenarioText.Limit("ν", nu, scenario)}" : ""),
        ],
    ];

    private static IEnumerable<string[]> Air(Summary summary)
    {
        yield return
        [
            "Collisions",
            Percent(summary.CollisionFraction),
            $"of slots; {Percent(summary.IdleFraction)} idle",
        ];
        if (summary.WeightShare is WeightShareSummary weight)
        {
            yield return
            [
                "Weight share",
                Percent(weight.Share),
                $"of the best; bound α = {Percent(weight.Alpha)} at measured β = {Percent(weight.Beta)}"
                    + (summary.HasLostSlots ? ", in the ideal network" : ""),
            ];
        }

        yield return
        [
            "Air messages",
            Measured(summary.Air.MessagesPerSlot),
            $"per slot, {Measured(summary.Air.BitsPerSlot)} bits in all"
                + (summary.HasTones ? "; a tone carries a real number, and counts as one bit" : ""),
        ];
        yield return ["Data airtime", Percent(summary.Air.DataAirtime), "of a slot"];
    }

    private static IEnumerable<string[]> ChannelUses(Scenario scenario, Summary summary)
    {
        if (summary is not { ChannelUses: { } uses, Tariff.MeasuredEvery: int every })
        {
            yield break;
        }

        yield return ["Channel uses", MeanCount(uses.Slot), $"per slot, at {ScenarioText.TariffOf(scenario)}"];
        foreach ((string name, Func<ChannelUseSummary, double> of) in ChannelUseSummary.Parts)
        {
            string note = name == "pilots" && every > 1 ? $"; the gains are measured every {Count(every)} slots" : "";
            string share = Percent(of(uses) / uses.Slot);
            yield return [$"  {ChannelUseSummary.Label(name)}", MeanCount(of(uses)), share + note];
        }
    }

    private static string Cost(RuntimeSummary runtime)
    {
        string seconds = runtime.Seconds.ToString("N2", CultureInfo.InvariantCulture);
        string recoveries = runtime.Recoveries == 0 ? "" : $", {Count(runtime.Recoveries, "rollback")}";
        return runtime.Engine == EngineName.Direct
            ? $"direct, {seconds} s{recoveries}"
            : $"actors on {Count(runtime.Silos, "silo")}, {seconds} s, "
                + $"{Count(runtime.GrainCalls, "grain call")}{recoveries}"
                + (runtime.LockstepReason is string reason ? $"; in lockstep, because {reason}" : "");
    }
}
