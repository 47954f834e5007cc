using D2DActors.Model.Channels;
using D2DActors.Model.Learning;
using D2DActors.Model.Nodes;
using D2DActors.Model.Results;
using D2DActors.Model.Scenarios;
using D2DActors.Model.Scheduling;

namespace D2DActors.Model.Tests.Learning;

public class WeightCdfTests
{
    /// <summary>For Rayleigh fading of mean 2, P(R′ &gt; R) = exp(−(e^R − 1)/2).</summary>
    [Theory]
    [InlineData(CdfSource.Known, 0.5, 0.01)]
    [InlineData(CdfSource.Known, 1e-5, 0.05)]
    [InlineData(CdfSource.Learned, 0.5, 0.02)]
    [InlineData(CdfSource.Learned, 0.01, 0.15)]
    public void The_tail_at_Z_0_is_that_of_the_fading_law(CdfSource source, double tail, double share) =>
        Expect.Near(
            tail,
            CdfAfter(32_768, new Scenario { Cdf = source }).Tail(Math.Log(1 - (2 * Math.Log(tail))), 1, rho: 0),
            share);

    [Fact]
    public void A_tail_rarer_than_anything_seen_is_extrapolated()
    {
        double[] tails = [.. Enumerable.Range(1, 41).Select(
            seed => CdfAfter(4096, new Scenario { Seed = seed }).Tail(Math.Log(1 - (2 * Math.Log(1e-5))), 1, 0))];
        Assert.InRange(tails.Order().ElementAt(20), 0.5e-5, 2e-5);
    }

    [Theory]
    [InlineData(CdfSource.Known, 0.3, null)]
    [InlineData(CdfSource.Learned, 0.3, null)]
    [InlineData(CdfSource.Known, 4, 0.5)]
    [InlineData(CdfSource.Learned, 4, 0.5)]
    public void The_chance_of_being_eligible_matches_quadrature(CdfSource source, double rho, double? nu)
    {
        double exact = MathNet.Numerics.Integrate.OnClosedInterval(
            g => Math.Exp(-g) * Math.Exp((1 - Math.Exp(rho * g)) / 2), 0, nu ?? 20);
        Expect.Near(exact, CdfAfter(32_768, new Scenario { Cdf = source, Nu = nu }).EligibleProbability(rho), 0.03);
    }

    /// <summary>
    /// With uniform ranks, 10 pairs in 200 mini-slots collide in 2.5% of the slots. With tied ranks it would be most.
    /// </summary>
    [Theory]
    [InlineData(CdfSource.Known, 2, 1)]
    [InlineData(CdfSource.Learned, 2, 1)]
    [InlineData(CdfSource.Known, 2, 3)]
    [InlineData(CdfSource.Learned, 2, 3)]
    [InlineData(CdfSource.Known, 0.3, 1)]
    [InlineData(CdfSource.Learned, 0.3, 1)]
    public void Equal_readings_do_not_collide(CdfSource source, double gamma, int levels)
    {
        var trace = new TraceChannel(
            [new Trace([.. Enumerable.Range(1, levels).Select(level => (double)level)])], TraceOrder.Shuffle);
        RunResult result =
            new Scenario { Scheduler = "cads-uniform", Cdf = source, Gamma = gamma, Direct = trace }.Run();
        Assert.InRange(result.CollisionFraction, 0.015, 0.035);
    }

    [Fact]
    public void The_table_is_refreshed_at_fixed_slots() =>
        Assert.Equal(
            [1, 2, 4, 4, 4096, 8192, 12_288],
            new long[] { 0, 1, 2, 3, 4095, 4096, 8192 }.Select(new RefreshSchedule().NextAfter));

    private static WeightCdf CdfAfter(long slots, Scenario scenario)
    {
        var pair = new Pair(Setup.Of(scenario with { Scheduler = "cads-uniform" }), 0);
        pair.AllowSilenceUntil(slots);
        pair.Hear(new PairView(new Broadcast(slots, 0, Outcome.Nobody, 0, default)));
        return pair.Cdf;
    }
}
