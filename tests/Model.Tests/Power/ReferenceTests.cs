using D2DActors.Model.Channels;
using D2DActors.Model.Results;
using D2DActors.Model.Scenarios;
using D2DActors.Model.Tests.RealPlaces;

namespace D2DActors.Model.Tests.Power;

/// <summary>The expected values come from a separate simulation of the drawn square, or from the literature.</summary>
public class ReferenceTests
{
    private const double NoLimit = 1e20;
    private const double Binding = 316_228;

    [Theory]
    [InlineData("wmmse", 1, 490.96)]
    [InlineData("centralized", 4, 155.38)]
    public void The_steady_square_gives_its_reference_rate(string scheduler, int subchannels, double mbps) =>
        Expect.Near(mbps, Benchmark.SumRate.OnSquare50().Under(scheduler).WithSubchannels(subchannels).Mbps(), 0.001);

    /// <summary>On four sub-channels the default effort stops 0.2% short.</summary>
    [Theory]
    [InlineData("on-off", 1, "10", 470.36)]
    [InlineData("continuous", 1, "10", 510.5)]
    [InlineData("on-off", 4, "100", 311.4)]
    public void Max_weight_finds_the_best_known_allocation_of_the_steady_square(
        string power, int subchannels, string effort, double mbps)
    {
        Scenario scenario = Benchmark.SumRate.OnSquare50().Under("max-weight").WithSubchannels(subchannels);
        Assert.InRange(scenario.With("power", power).With("effort", effort).Mbps(), 0.9995 * mbps, 1.01 * mbps);
    }

    [Theory]
    [InlineData(1, 272.2)]
    [InlineData(4, 181.0)]
    public void Random_gives_its_reference_rate(int subchannels, double mbps)
    {
        Scenario scenario = Benchmark.UnderFlowControl.OnSquare50().Under("random").WithSubchannels(subchannels);
        RunResult result = (scenario with { Weights = Weights.Equal, Warmup = 0, Slots = 4000 }).Run();
        Expect.Near(mbps, new Radio().ToMbps(result.SumRate.Mean), 0.01);
        Expect.Near(0.5, result.MeanPower, 0.01);
    }

    /// <summary>The rows of on-off fplinq are in <see cref="FlowControlTests"/>.</summary>
    [Theory]
    [InlineData("pricing", 1, "on-off", NoLimit, 34.48, 61.8)]
    [InlineData("pricing", 1, "on-off", Binding, 30.27, 51.5)]
    [InlineData("wmmse", 1, "continuous", NoLimit, 36.84, 66.0)]
    [InlineData("wmmse", 1, "continuous", Binding, 35.71, 64.0)]
    [InlineData("pricing", 1, "continuous", NoLimit, 36.46, 63.5)]
    [InlineData("pricing", 1, "continuous", Binding, 36.43, 62.9)]
    [InlineData("pricing", 4, "on-off", NoLimit, 29.31, 42.9)]
    [InlineData("pricing", 4, "on-off", Binding, 24.81, 36.5)]
    [InlineData("centralized", 4, "on-off", NoLimit, 16.43, 19.74)]
    [InlineData("centralized", 4, "on-off", Binding, 16.37, 19.64)]
    public void Flow_control_gives_the_reference_utility_and_rate(
        string scheduler, int subchannels, string power, double gamma, double utility, double rate)
    {
        RunResult result = UnderFlowControl(scheduler, subchannels, power, gamma).With("start", "last").Run();
        Expect.Near(utility, result.Utility, 0.01);
        Expect.Near(rate, result.SumRate.Mean, 0.02);
    }

    /// <summary>Its least effort is enough for these, and takes half the time.</summary>
    [Theory]
    [InlineData(1, "on-off", NoLimit, 36.27, 62.6)]
    [InlineData(1, "on-off", Binding, 32.30, 53.2)]
    [InlineData(1, "continuous", NoLimit, 38.58, 66.7)]
    [InlineData(1, "continuous", Binding, 38.44, 66.3)]
    [InlineData(4, "on-off", NoLimit, 31.62, 47.2)]
    [InlineData(4, "on-off", Binding, 26.58, 39.1)]
    public void Max_weight_reaches_the_reference_utility_and_rate(
        int subchannels, string power, double gamma, double utility, double rate)
    {
        RunResult result = UnderFlowControl("max-weight", subchannels, power, gamma).With("effort", "0").Run();
        Expect.Near(utility, result.Utility, 0.01);
        Expect.Near(rate, result.SumRate.Mean, 0.02);
        Assert.InRange(result.Interference.Mean, 0, 1.03 * gamma);
    }

    /// <summary>Rayleigh gains of mean 1 on all links. The values are in bits, and themselves within ±0.01.</summary>
    [Theory]
    [InlineData(10, 2.817)]
    [InlineData(20, 3.648)]
    [InlineData(30, 4.154)]
    public void Wmmse_gives_its_rate_on_the_gaussian_interference_channel(int pairs, double bits)
    {
        Estimate rate = new Scenario
        {
            Scheduler = "wmmse",
            Pairs = pairs,
            Gains = new Gains(),
            Direct = new FadingChannel(),
            Weights = Weights.Equal,
            Warmup = 0,
            Slots = 10_000,
        }.Run().SumRate;
        Assert.Equal(bits, rate.Mean / Math.Log(2), 0.01 + (rate.HalfWidth!.Value / Math.Log(2)));
    }

    [Fact]
    public void Max_weight_solves_the_four_links_of_Qian_Zhang_and_Huang()
    {
        double[][] bySender =
        [
            [.4310, .0002, .2605, .0039], [.0002, .3018, .0008, .0054], [.0129, .0005, .4266, .1007],
            [.0011, .0031, .0099, .0634],
        ];
        double[] powers = [.7, .8, .9, 1], weights = [1 / 6.0, 1 / 6.0, 1 / 3.0, 1 / 3.0];
        double[] gains =
            [.. Enumerable.Range(0, 16).Select(entry => powers[entry % 4] * bySender[entry % 4][entry / 4])];
        RunResult result = new Scenario
        {
            Scheduler = "max-weight",
            Pairs = 4,
            Gains = new Gains { Matrices = new Trace(gains), Size = 4, Noise = 0.0001 },
            Devices = [.. weights.Select((weight, pair) => new Device($"{pair}", Weight: weight))],
            Weights = Weights.Fixed,
            Warmup = 0,
            Slots = 1,
        }.With("power", "continuous").Run();
        Assert.Equal(4.656, result.WeightedSumRate!.Value / Math.Log(2), 0.0005);
        Assert.Equal(
            [0, 0.1215, 0.9, 0],
            result.Pairs.Select((pair, index) => pair.MeanPower * powers[index]),
            (expected, actual) => Math.Abs(expected - actual) < 0.001);
    }

    /// <summary>The rule was chosen on the seeds 1 to 4.</summary>
    [Fact]
    public void Restarting_beats_the_last_slots_powers_on_another_layout()
    {
        Scenario scenario = Benchmark.UnderFlowControl.Under("pricing").With("power", "continuous")
            with
        { Seed = 77, Warmup = 400, Slots = 600 };
        Assert.InRange(scenario.Run().Utility / scenario.With("start", "last").Run().Utility, 1.02, 1.1);
    }

    /// <summary>
    /// It takes minutes, so it runs only when asked for: add <c>-explicit only</c> to the test program.
    /// </summary>
    [Theory(Explicit = true)]
    [InlineData(NoLimit, 1000)]
    [InlineData(Binding, 3000)]
    public void Continuous_pricing_keeps_95_percent_of_max_weight_on_twenty_fresh_layouts(double gamma, long warmup)
    {
        Scenario scenario = Benchmark.UnderFlowControl.With("power", "continuous")
            with
        { Gamma = gamma, Warmup = warmup, Slots = 2000 };
        double[] Utilities(Scenario under) =>
            [.. Enumerable.Range(201, 20).Select(seed => (under with { Seed = seed }).Run().Utility)];
        double[] best = Utilities(scenario.Under("max-weight"));
        double[] SharesOf(string start) =>
            [.. Utilities(scenario.Under("pricing").With("start", start)).Zip(best, (ours, whole) => ours / whole)];

        (double[] shares, double[] fromLast) = (SharesOf("restart"), SharesOf("last"));
        TestContext.Current.TestOutputHelper!.WriteLine(
            $"{shares.Average():P1} ({shares.Min():P1} to {shares.Max():P1}); from the last: {fromLast.Average():P1}");
        Assert.InRange(shares.Average(), 0.95, 1);
    }

    private static Scenario UnderFlowControl(string scheduler, int subchannels, string power, double gamma) =>
        Benchmark.UnderFlowControl.OnSquare50().Under(scheduler).WithSubchannels(subchannels).With("power", power)
            with
        { Gamma = gamma, Warmup = gamma == Binding ? 3000 : 600, Slots = 1500 };
}
