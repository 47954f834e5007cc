using D2DActors.Model.Scenarios;
using D2DActors.Reports.Results;
using D2DActors.Reports.Runs;
using D2DActors.Reports.Text;

namespace D2DActors.Reports.Comparisons;

/// <summary>The paragraphs of a comparison in which several pairs can send at once, or lower their power.</summary>
internal static class ReuseConclusion
{
    public static string Yardstick(Comparison comparison) => comparison.HasMaxWeight
        ? $"Shares are of {comparison.Baseline}, which searches each slot for the allocation of greatest worth. "
            + "It gives the best found, not the optimum."
        : $"No row shows how much these links can carry. The built-in {Comparison.MaxWeight} gives the best that a "
            + "search finds: add it to --schedulers.";

    /// <summary>Null unless some rows choose their power and others do not.</summary>
    public static string? Powers(Comparison comparison)
    {
        if (!comparison.MixesPowers)
        {
            return null;
        }

        string onOff = Findings.Listed(comparison.Names.Except(comparison.ContinuousNames));
        return comparison.Runs.Any(run => RowPower.IsAsked(run.Scenario))
            ? $"These rows have no power control, and stay on-off: {onOff}."
            : $"The rows are not on equal terms: {Findings.Listed(comparison.ContinuousNames)} can lower a power, and "
                + "the others are on-off, so a share can exceed 100%. Set options.power=continuous to give power "
                + "control to all that have it.";
    }

    public static string? CostOfReports(Comparison comparison, int pairs)
    {
        string[] rows =
        [
            .. comparison.At(pairs).Where(run => RowName.Of(run.Name).IsPaid).Select(run =>
                $"{run.Name} {Numbers.Percent(run.Summary.Air.DataAirtime)} "
                + (run.Summary.SumRateMbps is double mbps
                    ? $"({Numbers.Measured(mbps)} {Units.Mbps})"
                    : $"({Numbers.Measured(run.Summary.SumRate)} {Units.Rate})")),
        ];
        return rows is []
            ? null
            : "A paid row gives one mini-slot to each pilot, to each three values that are reported, and to the grant. "
                + $"At {Numbers.Count(pairs, "pair")} that leaves for data: {Findings.Listed(rows)}.";
    }

    /// <summary>On a map the pairs differ so much that utility and sum rate rank the rows differently.</summary>
    public static string? Utility(Comparison comparison, int pairs)
    {
        ReportedRun[] ranked =
        [
            .. comparison.At(pairs)
                .Where(run => run is { Scenario.Weights: Weights.Backlog, Summary.Utility: not null })
                .Where(run => !run.Summary.DeclaresCost)
                .OrderByDescending(run => run.Summary.Utility)
                .Take(3),
        ];
        return ranked.Length < 2
            ? null
            : $"Flow control aims at utility, not at the sum rate. At {Numbers.Count(pairs, "pair")} it is highest for "
                + $"{Findings.Listed(ranked.Select(run => $"{run.Name} ({Numbers.Measured(run.Summary.Utility)})"))}."
                + UtilityShare(comparison, pairs);
    }

    /// <summary>Null without a layout.</summary>
    public static string? Scope(Comparison comparison)
    {
        const string Advice = "To average over layouts, use 'd2d sweep' on a drawn one, with --replications.";
        (Scenario first, Scenario last) = (comparison.Runs[0].Scenario, comparison.Runs[^1].Scenario);
        if (first.Layout is null)
        {
            return null;
        }

        (double least, double most) = (first.Layout.SideM, last.Layout!.SideM);
        return least == most
            ? $"The intervals hold for this one layout. {Advice}"
            : $"The square grows with the pairs, from {Numbers.Measured(least, digits: 3)} to "
                + $"{Numbers.Measured(most, digits: 3)} m, which keeps "
                + $"{Numbers.Measured(1e6 * last.Pairs / (most * most), digits: 3)} pairs per km². "
                + $"The intervals hold for the one layout of each size. {Advice}";
    }

    /// <summary>An α-fair utility can be negative, and then has no shares.</summary>
    private static string UtilityShare(Comparison comparison, int pairs)
    {
        if (!comparison.HasMaxWeight
            || comparison.Find(comparison.Baseline, pairs)?.Summary.Utility is not double most)
        {
            return "";
        }

        string yardstick = $" So {comparison.Baseline} is the yardstick for utility, and a row can exceed its rate.";
        ReportedRun? best = comparison.At(pairs)
            .Where(run => comparison.DistributedNames.Contains(run.Name))
            .MaxBy(run => run.Summary.Utility);
        return best?.Summary.Utility is not double own
            ? yardstick
            : $"{yardstick} Of the distributed schedulers, {best.Name} has the highest utility: {Numbers.Measured(own)}"
                + (best.Scenario.Alpha is null && most > 0 ? $", {Numbers.Percent(own / most)} of " : ", against ")
                + $"{comparison.Baseline}'s {Numbers.Measured(most)}.";
    }
}
