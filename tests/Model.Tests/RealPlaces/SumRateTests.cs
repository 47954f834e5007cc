using D2DActors.Model.Results;
using D2DActors.Model.Scenarios;
using D2DActors.Model.Topology;

namespace D2DActors.Model.Tests.RealPlaces;

/// <summary>The sum-rate benchmark. The expected rates, in Mbit/s, come from a separate simulation.</summary>
public class SumRateTests
{
    private static readonly string[] Schedulers =
        ["fplinq", "flashlinq by weight", "greedy", "flashlinq", "all-active", "pricing", "centralized"];

    [Theory]
    [InlineData("fplinq", 456.64)]
    [InlineData("flashlinq by weight", 427.38)]
    [InlineData("greedy", 437.80)]
    [InlineData("all-active", 298.81)]
    [InlineData("centralized", 153.57)]
    public void The_drawn_square_gives_its_reference_rate(string scheduler, double mbps) =>
        Expect.Near(mbps, Benchmark.SumRate.OnSquare50().Under(scheduler).Mbps(), 0.001);

    [Theory]
    [InlineData("fplinq", 386)]
    [InlineData("flashlinq by weight", 377)]
    [InlineData("greedy", 374)]
    [InlineData("flashlinq", 286)]
    [InlineData("all-active", 211)]
    [InlineData("centralized", 148)]
    public void A_thousand_layouts_give_the_reference_mean(string scheduler, double mbps)
    {
        Scenario scenario = Benchmark.SumRate.Under(scheduler);
        Assert.Equal(mbps, Enumerable.Range(1, 1000).Average(seed => (scenario with { Seed = seed }).Mbps()), 4.0);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void No_scheduler_beats_the_best_of_all_sets_of_a_dozen(int seed)
    {
        Scenario scenario =
            Benchmark.SumRate with { Pairs = 12, Layout = new Layout { SideM = 200 }, Seed = seed, Warmup = 20 };
        SiteMap map = SiteMap.Of(scenario);
        double RateOf(IEnumerable<int> set) => set.Sum(pair =>
        {
            double interference = set.Where(other => other != pair).Sum(other => map.CrossPower(pair, other));
            return Math.Log(1 + (map.OwnPower(pair) / (1 + interference) / Math.Pow(10, 0.6)));
        });

        double best = Enumerable.Range(1, 4095).Max(
            bits => RateOf([.. Enumerable.Range(0, 12).Where(pair => ((bits >> pair) & 1) == 1)]));
        Assert.All(Schedulers, scheduler =>
        {
            RunResult result = scenario.Under(scheduler).Run();
            Expect.Near(result.Air.DataAirtime * RateOf(result.LastSenders), result.SumRate.Mean, 1e-9);
            Assert.InRange(result.SumRate.Mean, 0, best * (1 + 1e-9));
        });

        // These three have a plain definition, which fixes their sets.
        int[] bySnr = [.. Enumerable.Range(0, 12).OrderByDescending(map.OwnPower)];
        int[] greedy = bySnr.Aggregate(
            Array.Empty<int>(), (set, pair) => RateOf([.. set, pair]) > RateOf(set) ? [.. set, pair] : set);
        Assert.Equal(greedy.Order(), scenario.Under("greedy").Run().LastSenders);
        Assert.Equal(bySnr[..1], scenario.Under("centralized").Run().LastSenders);
        Assert.Equal(bySnr.Order(), scenario.Under("all-active").Run().LastSenders);

        // The others search for a good set, and must find a better one than sending all.
        Assert.All(
            ["fplinq", "flashlinq by weight", "pricing"],
            scheduler =>
                Assert.InRange(scenario.Under(scheduler).Run().SumRate.Mean, RateOf(bySnr), best * (1 + 1e-9)));
    }

    [Theory]
    [InlineData("all-active")]
    [InlineData("pricing")]
    public void A_range_changes_the_sum_rate_of_a_thousand_pairs_by_under_a_hundredth(string scheduler)
    {
        var layout = new Layout { SideM = 500 * Math.Sqrt(20) };
        Scenario scenario =
            Benchmark.UnderFlowControl.Under(scheduler) with { Pairs = 1000, Layout = layout, Warmup = 20, Slots = 30 };
        Expect.Near(scenario.Mbps(), (scenario with { Layout = layout with { RangeM = 300 } }).Mbps(), 0.01);
    }

    /// <summary>
    /// 50 pilots, 50 reports of 52 values and a grant of 50 bits. Paid, that is 50 + 2,600/3 + 1 mini-slots.
    /// </summary>
    [Fact]
    public void The_air_is_counted_as_the_schedulers_use_it()
    {
        Scenario scenario = Benchmark.SumRate.OnSquare50();
        AirUse greedy = (scenario.Under("greedy") with { ReportCost = 0.0001 }).Run().Air;
        Assert.Equal(
            (50, 50 * 52 * 16, 50, 50), (greedy.Uplink, greedy.UplinkBits, greedy.DownlinkBits, greedy.Contention));
        Assert.Equal(1 - 0.0917666667, greedy.DataAirtime, 1e-9);
        Assert.Equal(new AirUse(0, 1, 100, 0, 16, 0.9998, 0.9998, 1), scenario.Under("flashlinq").Run().Air);
        Assert.Equal(new AirUse(0, 1, 0, 0, 16, 1, 1, 0), scenario.Under("all-active").Run().Air);
    }

    /// <summary>Two senders 300 m apart get each other at 40 − 102 = −62 dBm.</summary>
    [Theory]
    [InlineData("cads-linear", -65, 1)]
    [InlineData("cads-linear", -59, 2)]
    [InlineData("irds", -65, 1)]
    [InlineData("irds", -59, 2)]
    public void Pairs_that_do_not_hear_each_other_send_together(string scheduler, double sensingDbm, double senders)
    {
        Scenario scenario = Benchmark.UnderFlowControl.Under(scheduler) with
        {
            Pairs = 2,
            Devices = [new("west") { Position = new(0, 0, 0, 20) }, new("east") { Position = new(300, 0, 300, 20) }],
            Control = new Control { SensingDbm = sensingDbm },
            Slots = 3000,
        };
        Assert.InRange(scenario.Run().SendersPerSlot, senders - 0.25, senders);
    }

    [Theory]
    [InlineData("fplinq", 2001, null, "pairs")]
    [InlineData("pricing", 2001, null, "layout.range_m")]
    [InlineData("pricing", 10, 60.0, "layout.range_m")]
    public void A_size_or_range_that_cannot_work_is_refused(string scheduler, int pairs, double? range, string key)
    {
        Scenario scenario =
            Benchmark.SumRate.Under(scheduler) with { Pairs = pairs, Layout = new Layout { RangeM = range } };
        Assert.Equal(key, ScenarioRules.FirstProblem(scenario)?.Key);
    }
}
