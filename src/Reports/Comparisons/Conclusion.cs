using D2DActors.Reports.Results;
using D2DActors.Reports.Runs;
using D2DActors.Reports.Text;

namespace D2DActors.Reports.Comparisons;

/// <summary>
/// What decentralizing costs in rate, what it saves in messages, and from which size it pays: in words, from the data.
/// </summary>
internal static class Conclusion
{
    /// <summary>A paragraph each.</summary>
    public static IEnumerable<string> Of(Comparison comparison)
    {
        (int largest, bool hasReuse) = (comparison.Sizes[^1], comparison.HasCrossGains);
        string?[] paragraphs =
        [
            Leader(comparison, largest),
            hasReuse ? ReuseConclusion.Yardstick(comparison) : null,
            hasReuse ? ReuseConclusion.Utility(comparison, largest) : null,
            ReuseConclusion.Powers(comparison),
            comparison.HasTariff ? CostByTariff(comparison, largest)
                : hasReuse ? ReuseConclusion.CostOfReports(comparison, largest)
                : CostOfReports(comparison, largest),
            Uncounted(comparison, largest),
            .. comparison.IsWeighted ? [WeightedRanking(comparison, largest)] : Overtaking(comparison),
            ShortestDelay(comparison, largest),
            .. Excess(comparison),
            .. comparison.Notes,
            ReuseConclusion.Scope(comparison),
        ];
        return paragraphs.OfType<string>();
    }

    private static string Leader(Comparison comparison, int pairs)
    {
        ReportedRun[] distributed =
        [
            .. comparison.At(pairs)
                .Where(run => comparison.DistributedNames.Contains(run.Name))
                .OrderByDescending(run => run.Score.Mean),
        ];
        ReportedRun best = distributed.FirstOrDefault() ?? comparison.At(pairs)[0];
        ReportedRun? centralized = distributed.Length > 0 ? comparison.Find(comparison.Baseline, pairs) : null;
        string[] rivals =
        [
            .. distributed.Skip(1)
                .Where(run => best.Score.Against(run.Score) == Standing.Undecided)
                .Select(run => run.Name),
        ];
        string kind = comparison.IsWeighted ? "weighted sum rate" : "rate";
        string verb = distributed.Length > 1 ? $"has the highest {kind} of the distributed schedulers:" : "delivers";
        double? share = centralized is null ? null : comparison.ShareOf(comparison.Baseline, best.Summary);
        string ofCentralized = share is null ? "" : $", {Numbers.Percent(share)} of {comparison.Baseline}";
        string rate = $"At {Numbers.Count(pairs, "pair")}, {best.Name} {verb} {best.RateText}{ofCentralized}.";

        bool isClose = rivals.Length > 0 && best.Score.HalfWidth is not null;
        string lead = isClose ? $" Its lead over {Findings.Listed(rivals)} is too close to call." : "";
        return $"{rate} {Overhead(best, centralized)}{lead}";
    }

    private static string Overhead(ReportedRun best, ReportedRun? centralized)
    {
        if (best.Summary.ChannelUses is ChannelUseSummary uses)
        {
            return $"Its control takes {Numbers.MeanCount(uses.Slot - uses.Data)} of a slot's "
                + $"{Numbers.MeanCount(uses.Slot)} channel uses.";
        }

        AirSummary own = best.Summary.Air;
        string versus = centralized?.Summary.Air is { } air
            ? $", where {centralized.Name} takes {Numbers.MeanCount(air.MessagesPerSlot)} ({Bits(air)})"
            : "";
        string messages = $"It takes {Numbers.MeanCount(own.MessagesPerSlot, "air message")} ({Bits(own)}) a slot";
        string tones = best.Summary.HasTones && centralized is not null
            ? " Its tones carry real numbers and count as one bit each, so the two counts of bits cannot be compared."
            : "";
        return $"{messages}{versus}.{tones}";
    }

    private static string CostByTariff(Comparison comparison, int pairs)
    {
        string[] free = [.. comparison.Names.Where(name => RowName.Of(name).IsFree)];
        string[] airtimes = [.. comparison.At(pairs).Where(run => comparison.IsPaid(run.Name))
            .Select(run => $"{run.Name} {Numbers.Percent(run.Summary.Air.DataAirtime)}")];
        return $"Every row{(free is [] ? "" : $" but {Findings.Listed(free)}")} pays for its control by one tariff: "
            + $"{ScenarioText.TariffOf(comparison.Scenario)}. "
            + (airtimes is []
                ? ""
                : $"At {Numbers.Count(pairs, "pair")} that leaves for data: {Findings.Listed(airtimes)}. ")
            + "The rows have the scenario's settings, which may suit one side. 'd2d overhead' gives each its best.";
    }

    private static string? Uncounted(Comparison comparison, int pairs) =>
        comparison.At(pairs).Where(run => run.Summary.DeclaresCost).Select(run => run.Name).ToArray() is [_, ..] names
            ? $"Not ranked: {Findings.Listed(names)}, whose control cannot be counted."
            : null;

    private static string WeightedRanking(Comparison comparison, int pairs)
    {
        IEnumerable<string> ranked = comparison.At(pairs).OrderByDescending(run => run.Score.Mean)
            .Select(run => $"{run.Name} ({Numbers.Measured(run.Score.Mean)})");
        return $"By the weighted sum rate, the order at {Numbers.Count(pairs, "pair")} is {Findings.Listed(ranked)}. "
            + "One run gives it no interval, so close rows may swap. 'd2d sweep' with --replications gives one.";
    }

    private static string Bits(AirSummary air) => $"{Numbers.MeanCount(air.BitsPerSlot)} bits";

    private static string? CostOfReports(Comparison comparison, int pairs)
    {
        if (comparison.Find(Comparison.Paid, pairs) is not { } paid)
        {
            return null;
        }

        string opening = comparison.Find(Comparison.Centralized, pairs)?.Scenario.ReportCost switch
        {
            null => "",
            0 => "Reports travel free in centralized. ",
            double cost => $"A report costs centralized {Numbers.Plain(cost)} of a slot. ",
        };
        return $"{opening}{paid.Name} pays one mini-slot for each report and grant, "
            + $"which at {Numbers.Count(pairs, "pair")} leaves "
            + $"{Numbers.Percent(paid.Summary.Air.DataAirtime, decimals: 2)} of a slot for data and a rate of "
            + $"{Numbers.Interval(paid.SumRate.Mean, paid.SumRate.HalfWidth)}.";
    }

    private static IEnumerable<string> Overtaking(Comparison comparison)
    {
        if (comparison.PaidNames.Count == 0)
        {
            yield return $"Add centralized to --schedulers to see where the others overtake {Comparison.Paid}.";
            yield break;
        }

        if (comparison.Runs.Any(run => run.SumRate.HalfWidth is null))
        {
            yield return "The runs are too short to have 95% intervals, "
                + "so no scheduler can be called ahead of another. Raise --slots.";
            yield break;
        }

        string paid = comparison.PaidNames is [string only] ? only : "the best paid row";
        var rivals = comparison.DistributedNames
            .Select(name => (Name: name, Standings: Crossover.Standings(comparison, name)))
            .ToArray();
        foreach (var alike in rivals.GroupBy(rival => Crossover.Describe(rival.Standings), rival => rival.Name))
        {
            yield return $"Against {paid}, {(alike.Count() > 1 ? "each of " : "")}{Findings.Listed(alike)} "
                + $"{alike.Key}.";
        }

        if (rivals.Any(rival => rival.Standings.Any(size => size.Standing == Standing.Undecided)))
        {
            yield return "Too close to call means that the 95% intervals overlap. More --slots narrow them.";
        }

        if (rivals.Length > 0 && comparison.Sizes.Count == 1
            && comparison.Runs[0].Scenario is { Devices.IsEmpty: true, Gains: null or { Matrices: null } })
        {
            string sizes = comparison.HasCrossGains ? "25,50,100" : "10,100,1000";
            yield return $"To see at which size that changes, give several: --pairs {sizes}.";
        }
    }

    /// <summary>Schedulers that carry the whole load have the same rate, and only the delay tells them apart.</summary>
    private static string? ShortestDelay(Comparison comparison, int pairs) =>
        comparison.At(pairs).Where(run => run.Summary.DelaySlots is not null).MinBy(run => run.Summary.DelaySlots!.Mean)
            is { Summary: { DelaySlots: { } delay, Packets: { } packets } } best
            ? $"At {Numbers.Count(pairs, "pair")}, packets have the shortest mean delay under {best.Name}: "
                + $"{Numbers.Measured(delay.Mean)} slots, over the {Numbers.Count(packets.Delivered)} that it "
                + $"delivered of {Numbers.Count(packets.Offered)}."
            : null;

    /// <summary>A rate bought with more interference than γ allows is no fair comparison.</summary>
    private static IEnumerable<string> Excess(Comparison comparison) =>
        from run in comparison.Runs
        where run.AgainstGamma == Standing.Above
        group comparison.Label(run) by run.HowToKeepGamma into over
        select $"Mean interference is above γ for {Findings.Listed(over)}, which flatters the rate. {over.Key}.";
}
