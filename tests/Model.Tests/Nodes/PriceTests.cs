using D2DActors.Model.Nodes;
using D2DActors.Model.Results;
using D2DActors.Model.Scenarios;

namespace D2DActors.Model.Tests.Nodes;

public class PriceTests
{
    /// <summary>N, E[h], E[g], γ, the exact optimum by quadrature, and how the paper's price fails there.</summary>
    public static TheoryData<int, double, double, double, double, string?> LinkBudgets => new()
    {
        { 10, 2, 1, 0.1, 1.2216, null },
        { 10, 5000, 50, 10, 9.0384, "too large" },
        { 50, 5000, 5000, 100, 8.2717, "too large" },
        { 50, 100_000, 10_000, 1, 1.0829, null },
        { 20, 1000, 0.001, 0.0001, 7.4653, "too small" },
        { 20, 2, 1, 0.001, 0.21172, "too small" },
        { 20, 0.001, 1, 0.3, 0.0030880, "too large" },
    };

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 18)];

    [Theory]
    [MemberData(nameof(LinkBudgets))]
    public void The_adaptive_price_reaches_the_optimum_where_the_papers_warns(
        int pairs, double direct, double interference, double gamma, double optimum, string? fault)
    {
        var scenario = new Scenario
        {
            Pairs = pairs,
            Gamma = gamma,
            Direct = new FadingChannel { Mean = direct },
            Interference = new FadingChannel { Mean = interference },
        };
        RunResult adaptive = (scenario with { Price = PriceRule.Adaptive, Slots = 100_000 }).Run();
        Assert.InRange(adaptive.SumRate.Mean / optimum, 0.98, 1.02);
        Expect.Near(gamma, adaptive.Interference.Mean, 0.01);
        Assert.Empty(adaptive.Warnings);

        RunResult paper = scenario.Run();
        if (fault is null)
        {
            Assert.Empty(paper.Warnings);
        }
        else
        {
            Assert.Matches($"steps are {fault}.*price: adaptive", Assert.Single(paper.Warnings));
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_adaptive_price_does_not_depend_on_the_unit_of_interference(int seed)
    {
        var random = new Random(seed);
        double gamma = 0.05 + (0.4 * random.NextDouble());
        double RateAt(double unit) => new Scenario
        {
            Scheduler = RandomScenarios.Schedulers[seed % RandomScenarios.Schedulers.Length],
            Price = PriceRule.Adaptive,
            Pairs = 4,
            Seed = seed,
            Gamma = gamma * unit,
            Interference = new FadingChannel { Mean = unit },
        }.Run().SumRate.Mean;

        double rate = RateAt(1);
        Assert.All(
            [1e-10, Math.Pow(10, (20 * random.NextDouble()) - 10), 1e10], unit =>
                Expect.Near(rate, RateAt(unit), 0.01));
    }

    /// <summary>
    /// γ = 4 and V = 200, so Z starts at 50. A load of 3 takes the first step; one of 1,000 cuts it to 0.0005.
    /// </summary>
    [Fact]
    public void The_adaptive_steps_go_as_worked_out_by_hand()
    {
        var station = new BaseStation(Setup.Of(new Scenario { Price = PriceRule.Adaptive, Gamma = 4 }));
        Assert.Equal(50, station.Broadcast.InterferenceQueue);
        Assert.Equal(50 * Math.Exp(0.004), station.EndSlot(0, default, 12).InterferenceQueue, 1e-12);
        Assert.Equal(50 * Math.Exp(0.5035), station.EndSlot(1, default, 4000).InterferenceQueue, 1e-12);
        Assert.Equal(50 * Math.Exp(0.503), station.EndSlot(2, default, 0).InterferenceQueue, 1e-12);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(1e20)]
    public void An_adaptive_warm_up_ends_soon_where_the_limit_does_not_bind(double gamma)
    {
        RunResult result = new Scenario { Price = PriceRule.Adaptive, Gamma = gamma }.Run();
        Assert.InRange(result.Warmup, 1, 16_384);
        Expect.Near(1.8650, result.SumRate.Mean, 0.01);
        Assert.Empty(result.Warnings);
    }

    [Fact]
    public void An_adaptive_price_that_is_measured_too_early_is_reported()
    {
        RunResult result = new Scenario { Price = PriceRule.Adaptive, Gamma = 0.001, Warmup = 0, Slots = 2000 }.Run();
        Assert.Matches("not settled: Z went from .* Set warmup to auto", Assert.Single(result.Warnings));
    }

    /// <summary>A transmission brings 1,000 times γ, so 20,000 slots allow 20.</summary>
    [Fact]
    public void A_limit_that_allows_few_transmissions_asks_for_more_slots()
    {
        var steady = new FadingChannel { Fading = Fading.None, Mean = 1000 };
        RunResult result = new Scenario { Price = PriceRule.Adaptive, Interference = steady }.Run();
        Assert.Matches("hold only (19|20|21) of .* Raise slots", Assert.Single(result.Warnings));
    }

    [Fact]
    public void A_link_too_weak_to_compute_is_refused_and_the_weakest_that_is_not_is_right()
    {
        var error =
            Assert.Throws<ArgumentException>(() => new Scenario { Direct = new FadingChannel { Mean = 1e-18 } }.Run());
        Assert.Contains("mean SNR of -180 dB", error.Message, StringComparison.Ordinal);

        // A lone pair's rate is E[ln(1 + h)], which is E[h] here.
        var weakest =
            new Scenario { Pairs = 1, Gamma = 100, Direct = new FadingChannel { Mean = 1e-13 }, Slots = 200_000 };
        Expect.Near(1e-13, weakest.Run().SumRate.Mean, 0.01);
    }
}
