using D2DActors.Model.Results;
using D2DActors.Model.Scenarios;

namespace D2DActors.Model.Tests.Engines;

/// <summary>
/// Figures from quadrature and from a separate plain simulation, neither of which shares code with the product.
/// </summary>
public class ReferenceValueTests
{
    private static readonly Scenario Long = new() { Slots = 200_000 };

    [Theory]
    [InlineData(1, 0.1, 0.4339)]
    [InlineData(1, 0.5, 0.8074)]
    [InlineData(1, 2, 0.9229)]
    [InlineData(2, 0.1, 0.6074)]
    [InlineData(2, 0.5, 1.1100)]
    [InlineData(2, 2, 1.2495)]
    [InlineData(10, 0.1, 1.2216)]
    [InlineData(10, 0.5, 1.7897)]
    [InlineData(10, 1, 1.8650)]
    [InlineData(50, 0.1, 1.8934)]
    [InlineData(100, 0.5, 2.3685)]
    public void Centralized_and_splitting_come_within_1_percent_of_the_optimum(int pairs, double gamma, double optimum)
    {
        Scenario scenario = Long with { Pairs = pairs, Gamma = gamma };
        Expect.Near(optimum, scenario.Run().SumRate.Mean, 0.01);
        Expect.Near(optimum, (scenario with { Scheduler = "splitting" }).Run().SumRate.Mean, 0.01);
    }

    [Theory]
    [InlineData(2, 0.5, 1.4874)]
    [InlineData(0.1, 0.2, 1.0428)]
    public void A_peak_limit_costs_the_expected_rate(double gamma, double nu, double optimum) =>
        Expect.Near(optimum, (Long with { Gamma = gamma, Nu = nu }).Run().SumRate.Mean, 0.01);

    [Theory]
    [InlineData(Fading.Nakagami, 2, 1, 1.0000)]
    [InlineData(Fading.Nakagami, 2, 10, 1.6940)]
    [InlineData(Fading.Rician, 5, 1, 1.0323)]
    [InlineData(Fading.Rician, 5, 10, 1.5802)]
    public void Other_fading_laws_give_their_rates(Fading fading, double shape, int pairs, double optimum)
    {
        Scenario scenario = Long with
        {
            Pairs = pairs,
            Gamma = 2,
            Direct = new FadingChannel { Fading = fading, Shape = shape, Mean = 2 },
        };
        Expect.Near(optimum, scenario.Run().SumRate.Mean, 0.01);
    }

    [Theory]
    [InlineData(1, 1.298, 2.1)]
    [InlineData(5, 1.795, 4.4)]
    [InlineData(20, 1.840, 17.0)]
    [InlineData(200, 1.862, 168.7)]
    [InlineData(1000, 1.865, 843)]
    public void V_trades_backlog_for_rate(double v, double rate, double backlog)
    {
        RunResult result = (Long with { V = v }).Run();
        Expect.Near(rate, result.SumRate.Mean, 0.01);

        // The reference gives the backlog to one decimal.
        Assert.Equal(backlog, result.QueueMean, Math.Max(0.05, 0.01 * backlog));
    }

    [Fact]
    public void The_default_warm_up_is_long_enough_for_a_tight_gamma()
    {
        RunResult result = (Long with { Gamma = 0.1 }).Run();
        Assert.InRange(result.Interference.Mean, 0.099, 0.101);
        Assert.Empty(result.Warnings);
    }
}
