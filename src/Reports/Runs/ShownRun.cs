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
        page.WriteLine(
            $"{summary.Scheduler}, {Count(summary.Pairs, "pair")}, γ = {Plain(scenario.Gamma)}, "
            + $"V = {Plain(scenario.V)}, seed {summary.Seed}");
        page.WriteLine(
            $"{Count(summary.Slots, "slot")} measured after a warm-up of "
            + $"{Count(summary.Warmup)}{(summary.Ci95.SumRate is null ? "" : "; ± is the 95% interval")}");
        page.WriteLine();
        page.WriteTable([.. Service(summary), .. Interference(scenario, summary), .. Air(summary)], alignment: "l");
        page.WriteLine();
        page.WriteTable([["Emulation", Cost(summary.Runtime)], ["Fingerprint", summary.Fingerprint]], alignment: "l");
    }

    private static IEnumerable<string[]> Service(Summary summary)
    {
        yield return ["Sum rate", Interval(summary.SumRate, summary.Ci95.SumRate), Units.Rate];
        if (summary.Optimum is { RateShare: not null } best)
        {
            string[] byChance = summary.SumRate > best.SumRate ? ["a finite run can exceed it"] : [];
            string[] notes = [$"theory gives {Measured(best.SumRate)}", .. best.Caveats ?? byChance];
            yield return ["  of the optimum", Percent(best.RateShare), string.Join("; ", notes)];
        }

        string gap = summary.Optimum is { UtilityGap: not null } optimum
            ? $"U* = {Measured(optimum.Utility)}, gap {Measured(optimum.UtilityGap)}"
            : "";
        yield return ["Utility", Measured(summary.Utility ?? double.NegativeInfinity), gap];
        yield return ["Fairness", Measured(summary.Fairness), "Jain's index"];
        yield return ["Backlog per pair", Measured(summary.QueueMean), Units.Backlog];
        yield return ["Mean delay", Measured(summary.MeanDelaySlots), "slots"];
    }

    private static IEnumerable<string[]> Interference(Scenario scenario, Summary summary) =>
    [
        [
            "Mean interference",
            Interval(summary.InterferenceMean, summary.Ci95.InterferenceMean),
            $"{Units.Interference}; limit γ = {Plain(scenario.Gamma)}",
        ],
        [
            "Peak interference",
            Measured(summary.InterferencePeak),
            Units.Interference + (scenario.Nu is double nu ? $"; limit ν = {Plain(nu)}" : ""),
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
                $"of the best; bound α = {Percent(weight.Alpha)} at measured β = {Percent(weight.Beta)}",
            ];
        }

        yield return
        [
            "Air messages",
            Measured(summary.Air.MessagesPerSlot),
            $"per slot, {Measured(summary.Air.BitsPerSlot)} bits in all",
        ];
        yield return ["Data airtime", Percent(summary.Air.DataAirtime), "of a slot"];
    }

    private static string Cost(RuntimeSummary runtime)
    {
        string seconds = runtime.Seconds.ToString("N2", CultureInfo.InvariantCulture);
        string recoveries = runtime.Recoveries == 0 ? "" : $", {Count(runtime.Recoveries, "rollback")}";
        return runtime.Engine == EngineName.Direct
            ? $"direct, {seconds} s{recoveries}"
            : $"actors on {Count(runtime.Silos, "silo")}, {seconds} s, "
                + $"{Count(runtime.GrainCalls, "grain call")}{recoveries}";
    }
}
