using D2DActors.Model.Channels;
using D2DActors.Model.Scenarios;
using D2DActors.Theory.Errors;
using D2DActors.Theory.Laws;
using D2DActors.Theory.Prices;
using MathNet.Numerics;

namespace D2DActors.Theory.Tests;

public sealed class OptimumTests
{
    private static readonly Scenario Unequal = new()
    {
        Gamma = 0.1,
        Direct = new FadingChannel { Mean = new Spread(1.2, 2.8) },
        Interference = new FadingChannel { Mean = new Spread(0.2, 1.8) },
        Weight = new Spread(1, 2),
    };

    [Theory]
    [InlineData(1, 0.4339, 0.8074, 0.9229)]
    [InlineData(2, 0.6074, 1.1100, 1.2495)]
    [InlineData(10, 1.2216, 1.7897, 1.8650)]
    [InlineData(50, 1.8934, 2.2263, 2.2726)]
    [InlineData(100, 2.0917, 2.3685, 2.4081)]
    [InlineData(1_000, 2.5530, 2.7320, 2.7588)]
    [InlineData(10_000, 2.8637, 2.9965, 3.0168)]
    [InlineData(100_000, 3.0991, 3.2048, 3.2212)]
    public void Equal_pairs_reach_the_reference_sum_rate(int pairs, double tight, double middle, double slack) =>
        Assert.All(
            new[]
            {
                (Gamma: 0.1, Rate: tight),
                (Gamma: 0.5, Rate: middle),
                (Gamma: 1, Rate: slack),
                (Gamma: 2, Rate: slack),
            },
            row => Close.To(row.Rate, Solve(new Scenario { Pairs = pairs, Gamma = row.Gamma }).SumRate));

    [Theory]
    [InlineData(2, 0.5, 1.4874)]
    [InlineData(0.1, 0.2, 1.0428)]
    public void A_peak_limit_gives_the_reference_sum_rate(double gamma, double nu, double sumRate) =>
        Close.To(sumRate, Solve(new Scenario { Gamma = gamma, Nu = nu }).SumRate);

    [Theory]
    [InlineData(Fading.Nakagami, 2, 1, 1.0000)]
    [InlineData(Fading.Nakagami, 2, 10, 1.6940)]
    [InlineData(Fading.Rician, 5, 1, 1.0323)]
    [InlineData(Fading.Rician, 5, 10, 1.5802)]
    public void Other_fading_laws_give_the_reference_sum_rate(Fading fading, double shape, int pairs, double sumRate) =>
        Close.To(
            sumRate,
            Solve(
                new Scenario
                {
                    Pairs = pairs,
                    Gamma = 2,
                    Direct = new FadingChannel { Fading = fading, Shape = shape, Mean = 2 },
                }).SumRate);

    [Theory]
    [InlineData(0.05)]
    [InlineData(1)]
    [InlineData(1e6)]
    public void One_free_pair_gets_the_ergodic_capacity(double power)
    {
        double inverseSnr = 1 / (2 * power);

        Optimum optimum = Solve(new Scenario { Pairs = 1, Power = power, Gamma = 2 * power, MaxAdmission = 100 });

        Close.To(Math.Exp(inverseSnr) * SpecialFunctions.ExponentialIntegral(inverseSnr, 1), optimum.SumRate, 1e-5);
        Close.To(power, optimum.Interference, 1e-4);
        Assert.Equal(0, optimum.Mu);
    }

    [Theory]
    [InlineData(1, 1e-8)]
    [InlineData(1, 1e-16)]
    [InlineData(1_000, 1e-12)]
    public void Under_a_tiny_gamma_the_rate_follows_its_square_root(int pairs, double gamma)
    {
        // Pairs send when g < R/μ, too rarely to meet, and near 0 the density of g is 1.
        double meanSquare = Integrate.OnClosedInterval(
            gain => Math.Pow(Math.Log(1 + gain), 2) * Math.Exp(-gain / 2) / 2, 0, 80);

        Close.To(
            Math.Sqrt(2 * gamma * pairs * meanSquare), Solve(new Scenario { Pairs = pairs, Gamma = gamma }).SumRate);
    }

    [Fact]
    public void A_rate_from_beyond_the_resolved_tails_is_refused() =>
        Assert.Throws<NoSolutionException>(() =>
            Solve(new Scenario { Pairs = 1, Gamma = 1e-20, Interference = new FadingChannel { Mean = 1e10 } }));

    [Fact]
    public void Pairs_of_negligible_price_still_share_the_slots_left_to_them_optimally()
    {
        // The first pair takes the half of the slots that ν allows it, and the others have half of their own two-pair
        // optimum.
        var scenario = new Scenario { Pairs = 3, Gamma = 9, Nu = 1, Interference = Columns([1, 2], [1], [1]) };

        BoundaryPoint point = StabilityRegion.Furthest(scenario, [1e20, 1, 1], TestContext.Current.CancellationToken);

        Close.To(1.2495 / 2, point.Rates[1] + point.Rates[2]);
    }

    [Fact]
    public void Mu_is_what_more_interference_would_be_worth()
    {
        double slope =
            (Solve(Unequal with { Gamma = 0.102 }).Utility - Solve(Unequal with { Gamma = 0.098 }).Utility) / 0.004;

        Close.To(slope, Solve(Unequal).Mu);
    }

    [Fact]
    public void Without_fading_proportional_fairness_shares_time_by_weight()
    {
        Optimum optimum = Solve(new Scenario
        {
            Pairs = 2,
            Alpha = 1,
            Gamma = 0.5,
            Direct = Columns([1], [7]),
            Interference = Columns([1]),
            Devices = [new Device("a", Weight: 1), new Device("b", Weight: 3)],
        });

        Close.To(0.5 * 0.25 * Math.Log(2), optimum.Rates[0]);
        Close.To(0.5 * 0.75 * Math.Log(8), optimum.Rates[1]);
    }

    [Theory]
    [InlineData(10)]
    [InlineData(5_000)]
    public void A_long_trace_gives_the_expected_best_of_its_rows(int pairs)
    {
        var random = new Random(1);
        double[] gains =
        [
            .. Enumerable.Range(0, 50_000)
                .Select(_ => Math.Pow(10, Math.Round(-10 * Math.Log(random.NextDouble()), 1) / 100))
                .Order(),
        ];
        double best = gains.Select((gain, row) =>
            Math.Log(1 + gain) * (
                Math.Pow((row + 1.0) / gains.Length, pairs) - Math.Pow((double)row / gains.Length, pairs))).Sum();

        Close.To(best, Solve(new Scenario { Pairs = pairs, Gamma = 2, Direct = Columns(gains) }).SumRate);
    }

    [Theory]
    [InlineData(1_000)]
    [InlineData(2_000_000)]
    public void Among_many_pairs_a_tie_at_the_top_reading_meets_gamma_for_free(int pairs) =>
        Close.To(Math.Log(5), Solve(new Scenario { Pairs = pairs, Gamma = 0.1, Direct = Columns([1, 2, 4]) }).SumRate);

    [Theory]
    [InlineData(10_000)]
    [InlineData(2_000_000)]
    public void Two_large_groups_on_traces_share_the_slots_as_two_steady_pairs_would(int pairs)
    {
        // Each group always holds its top reading, and proportional fairness gives each half of the slots that γ
        // allows.
        Optimum optimum = Solve(
            new Scenario
            {
                Pairs = pairs,
                Alpha = 1,
                Gamma = 0.25,
                Direct = Columns([1, 2, 4], [1, 7]),
                Interference = Columns([0.5, 3]),
            });

        Close.To(0.25 * Math.Log(5), optimum.Rates[0] * pairs / 2);
        Close.To(0.25 * Math.Log(8), optimum.Rates[1] * pairs / 2);
    }

    [Fact]
    public void A_rare_reading_just_above_a_common_one_still_wins()
    {
        double[] gains = [.. Enumerable.Repeat(1.0, 9_999), 1.02];
        double rare = 1 - Math.Pow(0.9999, 10_000);

        Close.To(
            (rare * Math.Log(2.02)) + ((1 - rare) * Math.Log(2)),
            Solve(new Scenario { Pairs = 10_000, Gamma = 2, Direct = Columns(gains) }).SumRate);
    }

    [Fact]
    public void Columns_that_repeat_over_the_pairs_count_as_often_as_they_occur()
    {
        var byPattern = new Scenario
        {
            Pairs = 7,
            Gamma = 0.3,
            Direct = Columns([1, 4], [2, 3], [0.5, 6]),
            Interference = Columns([0.2, 1], [0.5, 2]),
        };

        Optimum listed = Solve(
            byPattern with
            {
                Devices = [.. Enumerable.Range(0, 7).Select(pair => new Device($"{pair}", Weight: 1 + (pair * 1e-9)))],
            });

        Assert.All(Solve(byPattern).Rates, (rate, pair) => Close.To(listed.Rates[pair], rate));
    }

    [Fact]
    public void When_all_pairs_get_Amax_nothing_has_a_price()
    {
        Optimum optimum = Solve(Unequal with { MaxAdmission = 0.05 });

        Assert.All(optimum.Rates, rate => Assert.Equal(0.05, rate));
        Assert.All(optimum.Lambdas.Add(optimum.Mu), price => Assert.Equal(0, price));
    }

    [Fact]
    public void A_pair_that_nu_always_bars_gets_nothing_and_one_exactly_at_nu_is_served()
    {
        var scenario = new Scenario { Pairs = 2, Gamma = 9, Nu = 0.5, Interference = Columns([0.5], [0.6]) };

        Assert.Equal([0.9229, 0], Solve(scenario).Rates.Select(rate => Math.Round(rate, 4)));
        Assert.Equal(double.NegativeInfinity, Solve(scenario with { Alpha = 1 }).Utility);
        Assert.Null(Optimum.TryQuick(scenario with { Alpha = 1 }));
    }

    [Fact]
    public void Fifty_unequal_pairs_are_priced_at_their_marginal_utility()
    {
        Scenario scenario = Unequal with { Pairs = 50, Alpha = 2 };

        Optimum optimum = Solve(scenario);

        Assert.All(
            optimum.Rates,
            (rate, pair) => Close.To(PairProfile.Of(scenario, pair).Weight / (rate * rate), optimum.Lambdas[pair]));
        Assert.InRange(optimum.Error, 0, Close.Promised);
    }

    [Fact]
    public void The_quick_optimum_takes_any_number_of_equal_pairs_but_not_of_unequal_ones()
    {
        Close.To(3.2212, Optimum.TryQuick(new Scenario { Pairs = 100_000 })!.SumRate);
        Assert.Equal(Solve(Unequal).Utility, Optimum.TryQuick(Unequal)!.Utility);
        Assert.Null(Optimum.TryQuick(Unequal with { Pairs = 1_000 }));
    }

    [Fact]
    public void Too_many_unequal_pairs_are_refused() =>
        Assert.True(
            Assert.Throws<NoSolutionException>(() =>
                Solve(Unequal with { Pairs = PairKinds.MaxKinds + 1 })).IsInputAtFault);

    [Fact]
    public void A_solver_that_may_not_refine_enough_gives_no_number()
    {
        var profile = PairProfile.Of(Unequal, 0);
        PairKind[] kinds = [new(profile.Direct, profile.Interference, new FixedPrice(1), 10)];

        NoSolutionException refusal = Assert.Throws<NoSolutionException>(() =>
            new Solver(Unequal, TestContext.Current.CancellationToken) { FinestLevel = 1 }.Solve(kinds));

        Assert.Contains("did not converge", refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Solving_can_be_interrupted() =>
        Assert.Throws<OperationCanceledException>(() => Optimum.Solve(Unequal, new CancellationToken(canceled: true)));

    private static Optimum Solve(Scenario scenario) => Optimum.Solve(scenario, TestContext.Current.CancellationToken);

    private static TraceChannel Columns(params double[][] columns) =>
        new([.. columns.Select(gains => new Trace(gains))], TraceOrder.Shuffle);
}
