using D2DActors.Model.Scenarios;
using D2DActors.Theory.Tests.Oracles;

namespace D2DActors.Theory.Tests;

/// <summary>The solver against two methods that share no code with it, over seeded random scenarios.</summary>
public sealed class IndependentMethodTests
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public void The_optimum_on_tied_traces_is_that_of_exact_enumeration() =>
        Assert.All(Enumerable.Range(0, 60), CheckOptimumOnTraces);

    [Fact]
    public void The_largest_rate_on_tied_traces_is_that_of_exact_enumeration() =>
        Assert.All(Enumerable.Range(0, 40), CheckLargestRateOnTraces);

    [Fact]
    public void The_policy_under_fading_yields_the_rates_and_meets_the_optimality_conditions() =>
        Assert.All(Enumerable.Range(0, 24), CheckUnderFading);

    [Fact(Explicit = true)]
    public void All_three_hold_over_a_thousand_scenarios() =>
        Assert.Multiple(
            () => Assert.All(Enumerable.Range(0, 400), CheckOptimumOnTraces),
            () => Assert.All(Enumerable.Range(0, 300), CheckLargestRateOnTraces),
            () => Assert.All(Enumerable.Range(0, 300), CheckUnderFading));

    private static (double Rate, double Worth) Wanted(Scenario scenario, int pair, double price)
    {
        double weight = PairProfile.Of(scenario, pair).Weight;
        double rate = Math.Clamp(
            scenario.Alpha is double alpha ? Math.Pow(weight / price, 1 / alpha) : (weight / price) - 1,
            0,
            scenario.MaxAdmission);
        return (rate, new Utility(weight, scenario.Alpha).Of(rate));
    }

    private static (Scenario Scenario, EnumeratedDual Exact) OnTraces(RandomScenarios random)
    {
        Scenario scenario = random.With(random.Trace(2), random.Trace(1));
        scenario = new EnumeratedDual(scenario).CanAllSend ? scenario : scenario with { Nu = null };
        return (scenario, new EnumeratedDual(scenario));
    }

    private static void CheckOptimumOnTraces(int seed)
    {
        (Scenario scenario, EnumeratedDual exact) = OnTraces(new RandomScenarios(seed));
        (double utility, double[] rates) = exact.Solve((pair, price) => Wanted(scenario, pair, price));

        Optimum optimum = Optimum.Solve(scenario, Cancellation);

        // U* can be near 0, so its scale is what a relative change of all rates would do to it.
        double scale = rates.Select((rate, pair) =>
            rate > 0 ? rate * new Utility(PairProfile.Of(scenario, pair).Weight, scenario.Alpha).Slope(rate) : 0).Sum();
        Assert.Equal(utility, optimum.Utility, Close.Promised * scale);
        Assert.All(
            rates,
            (rate, pair) => Assert.Equal(rate, optimum.Rates[pair], Close.Promised * Math.Max(rate, rates.Average())));
    }

    private static void CheckLargestRateOnTraces(int seed)
    {
        var random = new RandomScenarios(seed);
        (Scenario scenario, EnumeratedDual exact) = OnTraces(random);
        double[] given =
        [
            .. exact.Solve((pair, price) => Wanted(scenario, pair, price)).Rates.Select(rate =>
                Math.Round(rate * random.Around(0.7, 1.4), 5)),
        ];
        double largest = exact.Solve((pair, price) =>
            pair > 0 ? (given[pair], 0) : price < 1 ? (10, 10) : (0, 0)).Worth;

        Close.To(largest, StabilityRegion.LargestRate(scenario, 0, given, Cancellation).Rates[0]);
    }

    /// <summary>
    /// The problem is convex, so rates that the prices yield, that pairs want at those prices, and that fit γ are
    /// optimal.
    /// </summary>
    private static void CheckUnderFading(int seed)
    {
        var random = new RandomScenarios(seed);
        Scenario scenario = (seed % 4) switch
        {
            // Without a price on interference a trace ties, and then has no derivative to compare.
            0 =>
                random.With(random.Trace(2), random.Fading(1)) with
                {
                    Gamma = random.Around(0.02, 2),
                    MaxAdmission = 10,
                },
            1 => random.With(random.Fading(2), random.Trace(1)) with { Nu = null },
            _ => random.With(random.Fading(2), random.Fading(1)),
        };
        Optimum optimum = Optimum.Solve(scenario, Cancellation);
        if (optimum.Rates.All(rate => rate == scenario.MaxAdmission))
        {
            scenario = scenario with { MaxAdmission = 10 };
            optimum = Optimum.Solve(scenario, Cancellation);
        }

        double[] yield = new NestedQuadrature(scenario).Yield([.. optimum.Lambdas], optimum.Mu);

        Assert.All(optimum.Rates, (rate, pair) =>
        {
            double tolerance = Close.Promised * Math.Max(rate, optimum.Rates.Average());
            Assert.Equal(Math.Min(yield[pair], scenario.MaxAdmission), rate, tolerance);
            Assert.Equal(Wanted(scenario, pair, optimum.Lambdas[pair]).Rate, rate, tolerance);
        });
        Assert.True(optimum.Interference <= scenario.Gamma);
        if (optimum.Mu > 0)
        {
            Close.To(scenario.Gamma, yield[^1], what: "Interference");
        }
    }
}
