using D2DActors.Reports.Figures;
using D2DActors.Reports.Html;
using D2DActors.Reports.Runs;
using D2DActors.Reports.Text;

namespace D2DActors.Reports.Comparisons;

/// <summary>A comparison for people: the same conclusion and tables in report.html and on the terminal.</summary>
internal static class ComparisonReport
{
    /// <param name="comparison">What was measured.</param>
    /// <param name="command">Repeats it, from the report's folder.</param>
    public static HtmlReport Html(Comparison comparison, string command)
    {
        var report = new HtmlReport(
            $"Schedulers compared at {Crossover.Sizes(comparison.Sizes)}", Conclusion.Of(comparison))
        {
            Subtitle = ScenarioText.Settings(comparison.Scenario),
        };
        report.Warnings(comparison.Warnings);
        if (comparison.Sizes.Count > 1)
        {
            AddSizes(report, comparison);
        }

        IReadOnlyList<ReportedRun> largest = comparison.At(comparison.Sizes[^1]);
        report.Heading($"At {Numbers.Count(comparison.Sizes[^1], "pair")}")
            .Figure(ComparisonFigures.Rates(largest))
            .Figure(ComparisonFigures.AirMessages(largest))
            .Figure(RunFigures.SlotUse(largest))
            .Figures(RunFigures.ChannelUses(largest))
            .Figure(ComparisonFigures.Interference(largest))
            .Figures(DistributionFigures.Of(largest))
            .Figures(RunFigures.Queues(largest))
            .Figure(RunFigures.RankedRates(largest))
            .Heading("Numbers");
        foreach (ReportTable table in comparison.Tables)
        {
            report.Table(table);
        }

        return report.Heading("To repeat it")
            .Paragraph(
                "Every scheduler saw the same fading. Each run's own files and report are under runs/. "
                + $"With d2d {comparison.Summaries[0].Runtime.Version}, in this report's folder:")
            .Code(command);
    }

    /// <summary>The conclusion comes last here, as that is what stays on the screen.</summary>
    public static void Print(Comparison comparison, ITextPage page)
    {
        page.WriteWrapped($"{Crossover.Sizes(comparison.Sizes)}; {ScenarioText.Settings(comparison.Scenario)}");
        foreach (ReportTable table in comparison.Tables)
        {
            page.WriteLine();
            page.WriteLine(table.Title);
            page.WriteTable(
                table.Header[0] == TableColumn.SizeHeader ? GroupedBySize(table) : table.Rows.Prepend(table.Header));
            page.WriteWrapped(table.Note);
        }

        page.WriteLine();
        page.WriteLine("Conclusion");
        foreach (string paragraph in Conclusion.Of(comparison))
        {
            page.WriteWrapped("- " + paragraph, indent: "  ");
        }
    }

    private static void AddSizes(HtmlReport report, Comparison comparison)
    {
        report.Heading("Across sizes").Figure(ComparisonFigures.RateAgainstPairs(comparison));
        if (ComparisonFigures.ShareAgainstPairs(comparison) is Figure closeUp)
        {
            report.Figure(closeUp);
        }

        report.Figure(ComparisonFigures.MessagesAgainstPairs(comparison))
            .Figure(ComparisonFigures.BitsAgainstPairs(comparison));
    }

    /// <summary>A line for each size in place of a column, for which a million pairs leave no room.</summary>
    private static IEnumerable<IReadOnlyList<string>> GroupedBySize(ReportTable table) => table.Rows
        .GroupBy(row => row[0], row => (string[])[.. row.Skip(1)])
        .SelectMany(size => size.Prepend([$"-- N = {size.Key}"]))
        .Prepend([.. table.Header.Skip(1)]);
}
