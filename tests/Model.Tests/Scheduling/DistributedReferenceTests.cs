using D2DActors.Model.Results;
using D2DActors.Model.Scenarios;

namespace D2DActors.Model.Tests.Scheduling;

/// <summary>The distributed schedulers against figures from quadrature and from a separate plain simulation.</summary>
public class DistributedReferenceTests
{
    private static readonly Scenario Long = new() { Slots = 100_000 };

    [Theory]
    [InlineData(2, 1.2200, 0.9950, 1.2205)]
    [InlineData(10, 1.7829, 0.9752, 1.8137)]
    [InlineData(50, 1.9579, 0.8801, 2.2072)]
    [InlineData(100, 1.8119, 0.7705, 2.3384)]
    public void Cads_matches_quadrature_where_Z_plays_no_part(
        int pairs, double uniformRate, double success, double optimalRate)
    {
        Scenario scenario = Long with { Pairs = pairs, Gamma = 2, Cdf = CdfSource.Known };
        RunResult uniform = (scenario with { Scheduler = "cads-uniform" }).Run();
        Expect.Near(uniformRate, uniform.SumRate.Mean, 0.01);
        Expect.Near(success, 1 - uniform.CollisionFraction - uniform.IdleFraction, 0.01);
        Expect.Near(optimalRate, (scenario with { Scheduler = "cads-optimal" }).Run().SumRate.Mean, 0.01);
    }

    [Theory]
    [InlineData("cads-linear", 10, 0.1, 1.194, 0.01)]
    [InlineData("cads-linear", 10, 0.5, 1.730, 0.01)]
    [InlineData("cads-linear", 100, 0.5, 2.252, 0.01)]
    [InlineData("irds", 10, 0.1, 0.306, 0.02)]
    [InlineData("irds", 10, 0.5, 0.673, 0.02)]
    [InlineData("irds", 100, 0.5, 0.667, 0.02)]
    public void Schedulers_without_a_cdf_match_where_gamma_binds(
        string scheduler, int pairs, double gamma, double rate, double share) =>
        Expect.Near(
            rate,
            new Scenario { Scheduler = scheduler, Pairs = pairs, Gamma = gamma, Slots = 200_000 }.Run().SumRate.Mean,
            share);

    [Theory]
    [InlineData(10, 0.1, 1.194, 1.19)]
    [InlineData(10, 0.5, 1.724, 1.74)]
    [InlineData(100, 0.5, 1.833, 2.30)]
    public void A_learned_cdf_does_as_well_as_the_known_one(
        int pairs, double gamma, double uniformRate, double optimalRate)
    {
        Scenario uniform = Long with { Scheduler = "cads-uniform", Pairs = pairs, Gamma = gamma };
        double learned = uniform.Run().SumRate.Mean, known = (uniform with { Cdf = CdfSource.Known }).Run().SumRate.Mean;
        Expect.Near(uniformRate, known, 0.01);
        Expect.Near(uniformRate, learned, 0.01);
        Expect.Near(known, learned, 0.01);
        Assert.InRange(
            (uniform with { Scheduler = "cads-optimal" }).Run().SumRate.Mean, 0.99 * optimalRate, double.MaxValue);
    }

    [Fact]
    public void The_optimal_mapping_holds_96_percent_among_1000_pairs_where_the_uniform_one_collapses()
    {
        var scenario =
            new Scenario { Scheduler = "cads-optimal", Pairs = 1000, Gamma = 0.5, Warmup = 4096, Slots = 6000 };
        Assert.InRange(scenario.Run().SumRate.Mean, 0.96 * 2.7320, 2.7320);

        RunResult uniform = (scenario with { Scheduler = "cads-uniform", Gamma = 2, Cdf = CdfSource.Known }).Run();
        Assert.Equal(0.0337, 1 - uniform.CollisionFraction, 3 * Math.Sqrt(0.0337 / scenario.Slots));
        Assert.Contains(
            uniform.Warnings,
            warning => warning.Contains("Collisions", StringComparison.Ordinal)
            && warning.Contains("minislots", StringComparison.Ordinal));
    }
}
