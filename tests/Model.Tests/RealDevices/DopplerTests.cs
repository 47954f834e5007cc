using D2DActors.Model.Channels;
using D2DActors.Model.Results;
using D2DActors.Model.Scenarios;
using MathNet.Numerics;
using MathNet.Numerics.Statistics;

namespace D2DActors.Model.Tests.RealDevices;

public class DopplerTests
{
    /// <summary>The power of Rayleigh fading has the square of the complex gain's autocorrelation.</summary>
    [Theory]
    [InlineData(0.005)]
    [InlineData(0.05)]
    [InlineData(0.45)]
    public void The_autocorrelation_is_Clarkes(double doppler)
    {
        double[] gains = Gains(new FadingChannel { Doppler = doppler }, (int)Math.Min(2e6, 2e4 / doppler));
        foreach (int lag in new[] { 0.1, 0.2, 0.38, 0.6, 1, 2.1 }.Select(
            periods => (int)Math.Ceiling(periods / doppler)))
        {
            double clarke = SpecialFunctions.BesselJ(0, 2 * Math.PI * doppler * lag);
            Assert.Equal(clarke * clarke, Correlation.Pearson(gains[lag..], gains[..^lag]), 0.02);
        }
    }

    [Theory]
    [InlineData(0.005)]
    [InlineData(0.05)]
    public void The_amplitude_crosses_its_rms_level_at_Rices_rate(double doppler)
    {
        double[] gains = Gains(new FadingChannel { Doppler = doppler }, 2_000_000);
        int crossings = gains.Zip(gains.Skip(1)).Count(step => step.First <= 1 && step.Second > 1);
        Expect.Near(Math.Sqrt(2 * Math.PI) * doppler / Math.E, (double)crossings / gains.Length, 0.02);
    }

    [Theory]
    [InlineData(Fading.Rayleigh, 0)]
    [InlineData(Fading.Rician, 5)]
    public void The_law_of_a_slot_is_unchanged_far_into_its_tail(Fading fading, double shape)
    {
        double[] gains = Gains(new FadingChannel { Fading = fading, Shape = shape, Doppler = 0.4 }, 2_000_000);
        var law = new FadingLaw(fading, shape, 1);
        foreach (double tail in new[] { 0.5, 1e-2, 1e-3 })
        {
            double level = law.Exceeded(tail);
            Expect.Near(tail * gains.Length, gains.Count(gain => gain > level), 5 / Math.Sqrt(tail * gains.Length));
        }
    }

    [Fact]
    public void A_gain_does_not_depend_on_which_slots_were_asked_for_before()
    {
        var channel = new FadingChannel { Doppler = 0.05 };
        double[] inOrder = Gains(channel, 3000);
        ILinkGain gain = Open(channel);
        var random = new Random(1);
        Assert.All(
            Enumerable.Range(0, 2000).Select(_ => random.Next(3000)),
            slot => Assert.Equal(inOrder[slot], gain.At(slot)));
    }

    [Fact]
    public void The_best_of_a_thousand_pairs_has_its_exact_rate()
    {
        var direct = new FadingChannel { Mean = 2, Doppler = 0.05 };
        var scenario = new Scenario { Pairs = 1000, Gamma = 2, V = 2000, Warmup = 6000, Slots = 8000, Direct = direct };
        Expect.Near(2.7588, scenario.Run().SumRate.Mean, 0.005);
    }

    /// <summary>With 200 seeds, a coverage of 95% gives from 183 to 196 in 97 cases of 100.</summary>
    [Fact]
    public void Slow_fading_keeps_honest_intervals_and_a_short_run_warns()
    {
        var scenario = new Scenario
        {
            Pairs = 3,
            Gamma = 2,
            Warmup = 2000,
            Direct = new FadingChannel { Mean = 2, Doppler = 0.005 },
        };
        double longRun = (scenario with { Seed = 0, Slots = 4_000_000 }).Run().SumRate.Mean;
        RunResult[] runs = [.. Enumerable.Range(1, 200).Select(seed => (scenario with { Seed = seed }).Run())];
        Assert.InRange(runs.Count(run => Math.Abs(run.SumRate.Mean - longRun) <= run.SumRate.HalfWidth), 183, 196);
        Assert.Contains(
            (scenario with { Slots = 5000 }).Run().Warnings, warning => warning.Contains("Raise slots to 10,000"));
    }

    private static ILinkGain Open(FadingChannel channel) =>
        channel.GainOf(channel.LawOf(0, null, 0), seed: 1, pair: 0, Purpose.DirectGain);

    private static double[] Gains(FadingChannel channel, int slots) =>
        [.. Enumerable.Range(0, slots).Select(slot => (long)slot).Select(Open(channel).At)];
}
