using D2DActors.Model.Engines;
using D2DActors.Model.Scenarios;
using D2DActors.Model.Tests.RealPlaces;

namespace D2DActors.Model.Tests.ControlCosts;

/// <summary>
/// The drawn square under a γ that binds. The expected utilities come from a separate simulation, in which nothing is
/// quantised. They hold to 1.5%, and to 3% with Doppler.
/// </summary>
public class ReferenceTests
{
    private static readonly Scenario Square = Tariffs.Square.With("effort", "0") with { Warmup = 1000, Slots = 4000 };

    [Theory]
    [InlineData(null, 30.27)]
    [InlineData(32, 29.55)]
    [InlineData(8, 27.91)]
    public void Pricing_loses_little_to_the_noise_of_its_tones(int? samples, double utility) => Expect.Near(
        utility, Square.Under("pricing").With(control => control with { ToneSamples = samples }).Run().Utility, 0.015);

    /// <summary>τ gives the worked airtime of 0.9166 without quantising.</summary>
    [Theory]
    [InlineData("on-off", 0, 28.4)]
    [InlineData("continuous", 0, 36.0)]
    [InlineData("on-off", 0.0417, 27.0)]
    [InlineData("continuous", 0.0417, 34.1)]
    public void Pricing_follows_slow_fading_with_one_round_a_slot(string power, double tau, double utility)
    {
        Scenario scenario = Square.Under("pricing").With("rounds", "1").With("power", power).With("start", "last")
            .With(control => control with { ToneSamples = 32 });
        Expect.Near(utility, (scenario.Moving(Tariffs.Walking) with { Tau = tau }).Run().Utility, 0.03);
    }

    [Theory]
    [InlineData("max-weight", Tariffs.Walking, 20, 28.8)]
    [InlineData("max-weight", Tariffs.Walking, 40, 26.0)]
    [InlineData("max-weight", 0.0667, 20, 22.1)]
    [InlineData("wmmse", Tariffs.Walking, 20, 34.1)]
    public void A_centralized_scheduler_makes_do_with_old_gains(
        string scheduler, double doppler, int every, double utility) =>
        Expect.Near(utility, Square.Under(scheduler).Moving(doppler).ReportingEvery(every).Run().Utility, 0.03);

    [Fact]
    public void Max_weight_keeps_its_reference_utility_in_its_worked_airtime() => Expect.Near(
        23.5, Square.Under("max-weight").Moving(Tariffs.Walking).ReportingEvery(20).Paying().Run().Utility, 0.03);

    [Fact]
    public void Pricing_with_all_its_costs_keeps_most_of_free_max_weight_on_one_fresh_layout() =>
        Assert.InRange(SharesOfFreeMaxWeight(layouts: 1, warmup: 500, slots: 1000, effort: "0").ByDefault, 0.88, 1);

    /// <summary>
    /// Five pairs in 160 m do best to take turns, and the first to send would otherwise keep the band.
    /// </summary>
    [Theory]
    [InlineData("on-off")]
    [InlineData("continuous")]
    public void A_receiver_that_gives_way_lets_a_few_close_pairs_share_the_band(string power)
    {
        Scenario five = Benchmark.UnderFlowControl with { Pairs = 5, Layout = new() { SideM = 160 } };
        Scenario few = five.Under("pricing").With("power", power).Moving(Tariffs.Walking).Paying().Briefly(1000);
        double Total(Scenario scenario) =>
            Enumerable.Range(201, 8).Sum(seed => (scenario with { Seed = seed }).Run().Utility);
        Assert.InRange(Total(few) / Total(few.With("giving_way", "0")), 1.2, 3);
    }

    /// <summary>The figures of docs/guides/control-cost.md. It takes some minutes.</summary>
    [Fact(Explicit = true)]
    public void Pricing_with_all_its_costs_keeps_most_of_free_max_weight_over_twenty_fresh_layouts()
    {
        (double byDefault, double atBest) = SharesOfFreeMaxWeight(layouts: 20, warmup: null, slots: 3000, effort: "10");
        TestContext.Current.TestOutputHelper!.WriteLine(
            $"by default {byDefault:P2}, with exchange_every: 4 {atBest:P2}");
        Assert.InRange(byDefault, 0.88, 1);
        Assert.InRange(atBest, 0.92, 1);
    }

    private static (double ByDefault, double AtBest) SharesOfFreeMaxWeight(
        int layouts, long? warmup, int slots, string effort)
    {
        Scenario free = (Benchmark.UnderFlowControl with { Gamma = 316_228, Warmup = warmup, Slots = slots })
            .With("power", "continuous").With("effort", effort).Moving(Tariffs.Walking);
        double Total(Scenario scenario) => Enumerable.Range(201, layouts).AsParallel().AsOrdered()
            .Select(seed => DirectEngine.Run(scenario with { Seed = seed })).ToArray().Sum(result => result.Utility);

        (double most, Scenario pricing) = (Total(free.Under("max-weight")), free.Under("pricing").Paying());
        return (Total(pricing) / most, Total(pricing.With("exchange_every", "4")) / most);
    }
}
