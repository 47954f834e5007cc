using D2DActors.Coordinator.Tests.Reports;
using D2DActors.Reports.Comparisons;
using D2DActors.Reports.Figures;
using D2DActors.Reports.Runs;

namespace D2DActors.Coordinator.Tests.Comparisons;

public sealed class ConclusionTests
{
    /// <summary>
    /// The paying scheduler has 2.00 ± 0.01 at 10, 100, 1,000, … pairs, and the other these rates ± 0.01.
    /// </summary>
    [Theory]
    [InlineData(new[] { 1.9, 1.95, 2.1 }, "overtakes it between 100 and 1,000 pairs")]
    [InlineData(new[] { 1.9, 2.015, 2.1 }, "overtakes it between 10 and 1,000 pairs (too close to call at 100 pairs)")]
    [InlineData(new[] { 1.9, 1.9, 2.019 }, "is behind at 10 and 100 pairs (too close to call at 1,000 pairs)")]
    [InlineData(new[] { 1.99, 2.021, 2.1 }, "is ahead at 100 and 1,000 pairs (too close to call at 10 pairs)")]
    [
        InlineData(
            new[] { 1.9, 2.1, 0.1 },
            "overtakes it between 10 and 100 pairs, and falls behind between 100 and 1,000 pairs"),
    ]
    [InlineData(new[] { 2.1, 2.1, 0.1 }, "is ahead at 10 and 100 pairs, and falls behind between 100 and 1,000 pairs")]
    [InlineData(new[] { 2.0, 2.01 }, "is too close to call at 10 and 100 pairs")]
    [InlineData(new[] { 1.0 }, "is behind at 10 pairs")]
    public void Only_intervals_that_are_apart_decide_where_a_scheduler_overtakes(double[] rates, string verdict)
    {
        ReportedRun[] runs =
        [
            .. rates.SelectMany((rate, step) =>
                new[]
                {
                    Run(Comparison.Paid, 2, (int)Math.Pow(10, step + 1)),
                    Run("irds", rate, (int)Math.Pow(10, step + 1)),
                }),
        ];

        Assert.Contains($"Against centralized-paid, irds {verdict}.", Conclusion.Of(new Comparison(runs)));
    }

    [Fact]
    public void Without_intervals_nothing_is_called()
    {
        string[] conclusion =
        [
            .. Conclusion.Of(
                new Comparison([Run(Comparison.Paid, 1, halfWidth: null), Run("irds", 3, halfWidth: null)])),
        ];

        Assert.DoesNotContain(conclusion, paragraph => paragraph.StartsWith("Against", StringComparison.Ordinal));
        Assert.Contains(
            conclusion, paragraph => paragraph.Contains("too short to have 95% intervals", StringComparison.Ordinal));
    }

    [Fact]
    public void The_leader_comes_first_with_its_share_and_with_those_it_cannot_be_told_from()
    {
        var comparison = new Comparison(
            [Run("centralized", 2), Run("irds", 0.5), Run("splitting", 1.89), Run("cads-optimal", 1.9)]);

        string first = Conclusion.Of(comparison).First();

        Assert.StartsWith(
            "At 10 pairs, cads-optimal has the highest rate of the distributed schedulers: "
                + "1.900 ± 0.010 nats/channel use, 95.0% of centralized.",
            first,
            StringComparison.Ordinal);
        Assert.EndsWith("Its lead over splitting is too close to call.", first, StringComparison.Ordinal);
    }

    [Fact]
    public void A_rate_bought_with_too_much_interference_is_pointed_out()
    {
        var comparison = new Comparison(
            [Run("irds", 1), MadeUp.Run("splitting", 10, MadeUp.Result with { Interference = new(1.1, 0.01) })]);

        Assert.StartsWith(
            "Mean interference is above γ for splitting,", Conclusion.Of(comparison).Last(), StringComparison.Ordinal);
    }

    [Fact]
    public void Schedulers_with_the_same_verdict_share_a_sentence() => Assert.Contains(
        "Against centralized-paid, each of irds and splitting is behind at 10 pairs.",
        Conclusion.Of(
            new Comparison([Run(Comparison.Paid, 2), Run("irds", 1), Run("cads-optimal", 3), Run("splitting", 1.5)])));

    [Fact]
    public void The_close_up_shows_shares_of_centralized_and_names_what_it_leaves_out()
    {
        var comparison = new Comparison(
            [
                Run("centralized", 2), Run("irds", 0.5), Run("splitting", 1.75), Run("centralized", 4, 100),
                Run("irds", 0.5, 100), Run("splitting", 3, 100),
            ]);

        Figure figure = ComparisonFigures.ShareAgainstPairs(comparison)!;

        Assert.Equal(
            [new(10, 87.5, 0.5), new FigurePoint(100, 75, 0.25)],
            figure.Series.Single(series => series.Name == "splitting").Points);
        Assert.EndsWith("Below the plot at every size: irds.", figure.Caption, StringComparison.Ordinal);
    }

    [Fact]
    public void A_warning_names_its_runs_unless_all_share_it()
    {
        var comparison = new Comparison(
        [
            MadeUp.Run("irds", 10, MadeUp.Result with { Warnings = ["Odd trace."] }),
            MadeUp.Run("irds", 100, MadeUp.Result with { Warnings = ["Odd trace.", "Collisions take 60%."] }),
            MadeUp.Run("irds", 1000, MadeUp.Result with { Warnings = ["Odd trace.", "Collisions take 97.5%."] }),
        ]);

        Assert.Equal(
            ["Odd trace.", "irds at 100 pairs: Collisions take 60%. Similarly for irds at 1,000 pairs."],
            comparison.Warnings);
    }

    private static ReportedRun Run(string name, double rate, int pairs = 10, double? halfWidth = 0.01) =>
        MadeUp.Run(name, pairs, MadeUp.Result with { SumRate = new(rate, halfWidth) });
}
