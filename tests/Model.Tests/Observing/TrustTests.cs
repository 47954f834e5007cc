using D2DActors.Model.Nodes;
using D2DActors.Model.Observing;
using D2DActors.Model.Results;
using D2DActors.Model.Scenarios;

namespace D2DActors.Model.Tests.Observing;

/// <summary>Intervals, warnings and the books: what tells a user whether to believe a number.</summary>
public class TrustTests
{
    [Theory]
    [InlineData(1, 12.706)]
    [InlineData(19, 2.093)]
    [InlineData(1000, 1.962)]
    public void Students_quantiles_are_those_of_the_tables(int degreesOfFreedom, double quantile) =>
        Assert.Equal(quantile, StudentT.Quantile975(degreesOfFreedom), 0.0005);

    /// <summary>
    /// The count of 100 seeds swings from 89 to 99 by chance alone, so this takes 500 and allows 93% to 97%.
    /// </summary>
    [Theory]
    [InlineData(1)]
    [InlineData(0.5)]
    public void The_interval_covers_the_long_run_rate_about_95_times_in_100(double gamma)
    {
        var scenario = new Scenario { Gamma = gamma };
        double longRun = (scenario with { Seed = 0, Slots = 4_000_000 }).Run().SumRate.Mean;
        RunResult[] runs = [.. Enumerable.Range(1, 500).Select(seed => (scenario with { Seed = seed }).Run())];
        Assert.InRange(runs.Count(run => Math.Abs(run.SumRate.Mean - longRun) <= run.SumRate.HalfWidth), 465, 485);
        Assert.All(runs, run => Assert.Empty(run.Warnings));
    }

    [Fact]
    public void A_run_too_short_for_batches_gives_no_interval() =>
        Assert.Null(new Scenario { Slots = 99 }.Run().SumRate.HalfWidth);

    [Fact]
    public void A_short_warm_up_is_named_as_the_cause_of_too_much_interference()
    {
        RunResult result = new Scenario { Gamma = 0.1, Warmup = 1000 }.Run();
        Assert.True(result.Interference.Mean > 0.11);
        Assert.Matches("not settled: Z went .* Set warmup to auto", Assert.Single(result.Warnings));
    }

    [Fact]
    public void Filling_queues_are_reported() =>
        Assert.Matches(
            "not settled: the mean backlog went from 0 ",
            Assert.Single(new Scenario { Gamma = 2, Warmup = 0, Slots = 2000 }.Run().Warnings));

    [Fact]
    public void An_automatic_warm_up_stops_at_its_cap_and_says_so()
    {
        RunResult result = new Scenario { Pairs = 1, V = 1e9, MaxAdmission = 100, Slots = 100 }.Run();
        Assert.Equal(1 << 20, result.Warmup);
        Assert.Contains(
            result.Warnings, warning => warning.Contains("cap of 1,048,576 slots", StringComparison.Ordinal));
    }

    [Fact]
    public void A_rate_held_down_by_amax_is_reported()
    {
        RunResult result = new Scenario { MaxAdmission = 0.05 }.Run();
        Expect.Near(0.5, result.SumRate.Mean, 0.01);
        Assert.Matches("10 of 10 pairs .* Raise amax", Assert.Single(result.Warnings));
    }

    [Fact]
    public void Reports_that_fill_the_slot_are_reported() =>
        Assert.Contains(
            new Scenario { ReportCost = 0.1 }.Run().Warnings,
            warning => warning.Contains("report_cost", StringComparison.Ordinal));

    /// <summary>The medium carried 6 nats for the first pair in two slots, and 4 for the second in one.</summary>
    [Theory]
    [InlineData(2, 6.001, 1, 4)]
    [InlineData(2, 4, 1, 6)]
    [InlineData(1, 6, 2, 4)]
    public void A_pair_that_books_other_than_what_was_carried_fails_the_run(
        long wins, double nats, long otherWins, double otherNats)
    {
        SenderChecksum carried = default(SenderChecksum).Add(0, 1, 2.5).Add(1, 1, 4).Add(0, 1, 3.5);
        Accounts.CheckTransmissions([new() { Wins = 2, Delivered = 6 }, new() { Wins = 1, Delivered = 4 }], 10, carried);
        PairQueue[] wrong = [new() { Wins = wins, Delivered = nats }, new() { Wins = otherWins, Delivered = otherNats }];
        Assert.Throws<InvalidOperationException>(() => Accounts.CheckTransmissions(wrong, 10, carried));
    }

    [Fact]
    public void The_series_of_a_long_run_stays_small_and_spans_it()
    {
        RunResult result = new Scenario { Pairs = 1, Warmup = 0, Slots = 300_001 }.Run();
        Assert.InRange(result.Series.Length, 512, 1025);
        Assert.Equal((0, 300_001), (result.Series[0].Slot, result.Series[^1].Slot));
        double delivered = result.Series.Zip(
            result.Series.Skip(1), (before, point) => point.SumRate * (point.Slot - before.Slot)).Sum();
        Expect.Near(result.SumRate.Mean * 300_001, delivered, 1e-9);
    }
}
