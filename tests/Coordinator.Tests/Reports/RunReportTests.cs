using D2DActors.Coordinator.Tests.Cli;
using D2DActors.Model.Results;
using D2DActors.Model.Scenarios;
using D2DActors.Reports.Figures;
using D2DActors.Reports.Html;
using D2DActors.Reports.Runs;
using D2DActors.Reports.Text;

namespace D2DActors.Coordinator.Tests.Reports;

public sealed class RunReportTests
{
    [Theory]
    [InlineData(0.8, 0.01, "0.800 ± 0.010, below the limit γ = 1.")]
    [InlineData(1.005, 0.01, "1.005 ± 0.010, which cannot be told from the limit γ = 1.")]
    [InlineData(1.2, 0.01, "1.200 ± 0.010, above the limit γ = 1.")]
    [InlineData(1.2, null, "1.200, from too few slots to judge")]
    public void The_verdict_on_interference_follows_its_interval(double mean, double? halfWidth, string verdict) =>
        Assert.Contains(
            verdict,
            string.Concat(
                RunReport.Conclusion(
                    MadeUp.Run("irds", 2, MadeUp.Result with { Interference = new(mean, halfWidth) }))),
            StringComparison.Ordinal);

    [Fact]
    public void The_slots_are_split_into_parts_that_make_a_whole()
    {
        Figure figure = RunFigures.SlotUse([MadeUp.Run("irds", 2, MadeUp.Result)]);

        // 70% of the slots have a winner, and a tenth of each of those goes to signalling.
        Assert.Equal(
            [("Data", 63.0), ("Signalling", 7), ("Collision", 20), ("Idle", 10)],
            figure.Series.Select(part => (part.Name, Math.Round(part.Points[0].Y, 9))));
    }

    [Fact]
    public void One_run_is_drawn_from_slot_0_and_several_from_the_end_of_their_warm_ups()
    {
        ReportedRun brief = MadeUp.Run("irds", 2, MadeUp.Result),
            slow = MadeUp.Run("splitting", 2, MadeUp.Result with { Warmup = 4000 });

        Figure alone = RunFigures.Backlog([brief]), together = RunFigures.Backlog([brief, slow]);

        Assert.Equal([new MarkedSpan("Warm-up", 0, 1000)], alone.Spans);
        Assert.Equal(new FigurePoint(20_460, 1023), alone.Series[0].Points[^1]);
        Assert.Equal([new MarkedSpan("Warm-up", -4000, 0)], together.Spans);
        Assert.Equal([-1000, -4000], together.Series.Select(series => series.Points[0].X));
    }

    [Fact]
    public void Pooled_means_weigh_each_point_by_its_slots()
    {
        // Points alternate: 30 slots at interference 1, then 10 slots at 5.
        SeriesPoint[] series =
        [
            .. Enumerable.Range(0, 50).SelectMany(pair =>
                new SeriesPoint[] { new((40 * pair) + 30, 0, 0, 0, 1), new((40 * pair) + 40, 0, 0, 0, 5) }),
        ];

        Figure figure = RunFigures.InterferenceOverTime(
            MadeUp.Run("irds", 2, MadeUp.Result with { Series = [.. series] }));

        Assert.Equal(
            Enumerable.Range(0, 50).Select(pair => new FigurePoint((40 * pair) + 20, 2)), figure.Series[0].Points);
    }

    [Fact]
    public void A_million_pairs_give_a_small_report_that_still_shows_the_few_that_sent()
    {
        using var d2d = new D2d();
        var scenario = new Scenario { Pairs = 1_000_000 };
        RunResult result = MadeUp.Result with
        {
            Pairs =
            [
                .. Enumerable.Range(0, scenario.Pairs)
                    .Select(pair => new PairResult(pair % 500 == 0 ? 0.001 : 0, 0, 0, 0, 0)),
            ],
        };

        RunReport.Write(d2d.Folder, scenario, result, MadeUp.SummaryOf(scenario, result));

        Assert.InRange(new FileInfo(d2d.PathOf("report.html")).Length, 10_000, 150_000);
        string[] rows = d2d.Read("plots/pair-rates.csv").Split('\n', StringSplitOptions.RemoveEmptyEntries);
        Assert.Equal(["centralized,1,0.001,", "centralized,1000000,0,"], [rows[1], rows[^1]]);
        Assert.Contains("centralized,1000,0.001,", rows);
    }

    [Fact]
    public void Every_text_of_a_report_is_escaped()
    {
        const string Text = "<x>";

        string html = new HtmlReport(Text, Text) { Subtitle = Text }
            .Heading(Text).Paragraph(Text).List([Text]).Code(Text).Warnings([Text])
            .Table(new ReportTable([Text], [[Text]]) { Title = Text, Note = Text })
            .Figure(new Figure("plot", Text, new(Text), new("y")) { Caption = Text })
            .ToHtml();

        Assert.DoesNotContain(Text, html, StringComparison.Ordinal);
        Assert.Equal(17, html.Split("&lt;x&gt;").Length - 1);
    }
}
