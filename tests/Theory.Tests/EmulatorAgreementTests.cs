using D2DActors.Model.Channels;
using D2DActors.Model.Engines;
using D2DActors.Model.Results;
using D2DActors.Model.Scenarios;

namespace D2DActors.Theory.Tests;

/// <summary>
/// The paper's theorems, with the theory on one side and the direct engine on the other. Every run is seeded.
/// </summary>
public sealed class EmulatorAgreementTests
{
    private static readonly Scenario Unequal = new()
    {
        Pairs = 6,
        Gamma = 0.3,
        V = 1_000,
        Slots = 600_000,
        Direct = new FadingChannel { Mean = new Spread(1.2, 2.8) },
        Interference = new FadingChannel { Mean = new Spread(0.2, 1.8) },
        Weight = new Spread(1, 2),
    };

    public static TheoryData<string> Variants =>
        ["Rayleigh", "peak limit and power", "Nakagami and Rician", "alpha-fair", "Amax", "traces"];

    [Theory]
    [MemberData(nameof(Variants))]
    public void At_V_1000_the_centralized_utility_is_within_half_a_percent_of_the_optimum(string variant)
    {
        Scenario scenario = variant switch
        {
            "peak limit and power" => Unequal with { Nu = 1.5, Power = 3 },
            "Nakagami and Rician" => Unequal with
            {
                Direct = new FadingChannel { Fading = Fading.Nakagami, Shape = 2, Mean = new Spread(1.2, 2.8) },
                Interference = new FadingChannel { Fading = Fading.Rician, Shape = 5, Mean = new Spread(0.2, 1.8) },
            },
            "alpha-fair" => Unequal with { Alpha = 0.5 },
            "Amax" => Unequal with { MaxAdmission = 0.3 },
            "traces" => Unequal with
            {
                Direct = new TraceChannel([new Trace([0.5, 1, 1, 4]), new Trace([1, 2, 4])], TraceOrder.Shuffle),
                Interference = new TraceChannel([new Trace([0.1, 0.5, 0.5, 2])], TraceOrder.Shuffle),
            },
            _ => Unequal,
        };

        Optimum optimum = Solve(scenario);
        RunResult run = Run(scenario);

        Close.To(optimum.Utility, run.Utility, 0.005);
        Assert.All(
            run.Pairs, (pair, index) => Assert.Equal(optimum.Rates[index], pair.Rate, 0.02 * optimum.Rates.Average()));
    }

    [Fact]
    public void The_queues_over_V_tend_to_the_multipliers()
    {
        Optimum optimum = Solve(Unequal);
        RunResult run = Run(Unequal);

        Assert.All(run.Pairs, (pair, index) => Close.To(optimum.Lambdas[index], pair.QueueMean / Unequal.V, 0.01));
        Close.To(
            optimum.Mu,
            run.Series.Where(point => point.Slot > run.Warmup).Average(point => point.InterferenceQueue) / Unequal.V,
            0.02);
    }

    [Fact]
    public void The_gap_falls_as_one_over_V_and_the_backlog_grows_as_V()
    {
        var scenario = new Scenario { Gamma = 0.5, Slots = 300_000 };
        Optimum optimum = Solve(scenario);

        (double V, double Gap, double Backlog)[] points =
        [
            .. new[] { 5.0, 10, 20, 40, 80 }.Select(v =>
            {
                RunResult run = Run(scenario with { V = v });
                return (v, optimum.Utility - run.Utility, run.QueueMean);
            }),
        ];

        double PowerOfV(Func<(double V, double Gap, double Backlog), double> value) =>
            MathNet.Numerics.Fit.Power([.. points.Select(point => point.V)], [.. points.Select(value)]).B;
        Assert.All(points, point => Assert.True(point.Gap > 0, $"V = {point.V} beat the optimum."));
        Assert.InRange(PowerOfV(point => point.Gap), -1.25, -0.75);
        Assert.InRange(PowerOfV(point => point.Backlog), 0.95, 1.05);
    }

    [Theory]
    [InlineData(2, 200, 2)]
    [InlineData(10, 200, 0.1)]
    [InlineData(10, 20, 2)]
    [InlineData(50, 200, 0.5)]
    [InlineData(100, 200, 2)]
    public void Uniform_CADS_keeps_at_least_alpha_of_the_best_weight(int pairs, int miniSlots, double gamma)
    {
        var scenario = new Scenario
        {
            Scheduler = "cads-uniform",
            Cdf = CdfSource.Known,
            Pairs = pairs,
            MiniSlots = miniSlots,
            Gamma = gamma,
            Slots = 20_000,
        };

        WeightShare measured = Run(scenario).WeightShare!;

        Assert.InRange(
            measured.Share,
            UniformCads.Alpha(pairs, miniSlots, scenario.Tau, measured.Beta),
            1 - (miniSlots * scenario.Tau));
    }

    [Fact]
    public void Uniform_CADS_under_a_peak_limit_delivers_the_rate_that_theory_gives()
    {
        var scenario = new Scenario
        {
            Scheduler = "cads-uniform",
            Cdf = CdfSource.Known,
            MiniSlots = 20,
            Gamma = 2,
            Nu = 0.5,
            Slots = 100_000,
        };

        Close.To(CadsRates.Of(scenario).Uniform!.Value, Run(scenario).SumRate.Mean, 0.01);
    }

    private static Optimum Solve(Scenario scenario) => Optimum.Solve(scenario, TestContext.Current.CancellationToken);

    private static RunResult Run(Scenario scenario) =>
        DirectEngine.Run(scenario, TestContext.Current.CancellationToken);
}
