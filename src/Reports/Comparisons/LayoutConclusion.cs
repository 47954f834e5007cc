using D2DActors.Model.Scenarios;
using D2DActors.Reports.Results;
using D2DActors.Reports.Runs;
using D2DActors.Reports.Text;

namespace D2DActors.Reports.Comparisons;

/// <summary>The paragraphs that only a comparison on a layout has.</summary>
internal static class LayoutConclusion
{
    public static string? CostOfReports(Comparison comparison, int pairs)
    {
        string[] rows =
        [
            .. comparison.At(pairs).Where(run => RowName.Of(run.Name).IsPaid).Select(run =>
                $"{run.Name} {Numbers.Percent(run.Summary.Air.DataAirtime)} "
                + $"({Numbers.Measured(run.Summary.SumRateMbps)} {Units.Mbps})"),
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
                .OrderByDescending(run => run.Summary.Utility)
                .Take(3),
        ];
        return ranked.Length < 2
            ? null
            : $"Flow control aims at utility, not at the sum rate. At {Numbers.Count(pairs, "pair")} it is highest for "
                + $"{Findings.Listed(ranked.Select(run => $"{run.Name} ({Numbers.Measured(run.Summary.Utility)})"))}.";
    }

    public static string Scope(Comparison comparison)
    {
        const string Advice = "To average over layouts, use 'd2d sweep' on a drawn one, with --replications.";
        (Scenario first, Scenario last) = (comparison.Runs[0].Scenario, comparison.Runs[^1].Scenario);
        (double least, double most) = (first.Layout!.SideM, last.Layout!.SideM);
        return least == most
            ? $"The intervals hold for this one layout. {Advice}"
            : $"The square grows with the pairs, from {Numbers.Measured(least, digits: 3)} to "
                + $"{Numbers.Measured(most, digits: 3)} m, which keeps "
                + $"{Numbers.Measured(1e6 * last.Pairs / (most * most), digits: 3)} pairs per km². "
                + $"The intervals hold for the one layout of each size. {Advice}";
    }
}
