using D2DActors.Model.Channels;
using D2DActors.Model.Scenarios;
using MathNet.Numerics;
using MathNet.Numerics.Statistics;

namespace D2DActors.Model.Tests.Channels;

public class ChannelTests
{
    /// <summary>The first outputs of Vigna's SplitMix64 from the state 0.</summary>
    [Fact]
    public void The_mixer_is_SplitMix64()
    {
        Assert.Equal(0xE220A8397B1DCDAF, DrawStream.Mix(0x9E3779B97F4A7C15));
        Assert.Equal(0x6E789E6AA1B965F4UL, DrawStream.Mix(unchecked(2 * 0x9E3779B97F4A7C15)));
    }

    [Fact]
    public void Neighbouring_streams_are_uniform_and_uncorrelated()
    {
        const int Count = 100_000;
        static double[] Draws(long seed, int pair, Purpose purpose, int first = 0) =>
            [.. Enumerable.Range(first, Count).Select(slot => new DrawStream(seed, pair, purpose).Uniform(slot))];

        double[] own = Draws(1, 0, Purpose.DirectGain);
        double kolmogorov = own.Order().Select((draw, rank) => Math.Abs(draw - ((rank + 0.5) / Count))).Max();
        Assert.InRange(kolmogorov * Math.Sqrt(Count), 0, 1.95);
        Assert.All(
            [Draws(2, 0, Purpose.DirectGain), Draws(1, 1, Purpose.DirectGain), Draws(1, 0, Purpose.InterferenceGain), Draws(1, 0, Purpose.DirectGain, first: 1)],
            other => Assert.InRange(Correlation.Pearson(own, other) * Math.Sqrt(Count), -4, 4));
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(2)]
    [InlineData(100)]
    public void Nakagami_quantiles_invert_the_gamma_law(double m)
    {
        var law = new FadingLaw(Fading.Nakagami, m, 2);
        Assert.All(
            [0.999, 0.5, 1e-3, 1e-9],
            tail => Expect.Near(tail, SpecialFunctions.GammaUpperRegularized(m, m * law.Exceeded(tail) / 2), 1e-3));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(5)]
    [InlineData(100)]
    public void Rician_power_has_its_known_variance(double k)
    {
        var law = new FadingLaw(Fading.Rician, k, 1);
        double[] gains = [.. Enumerable.Range(0, 200_000).Select(step => law.Exceeded((step + 0.5) / 200_000))];
        Expect.Near(1, gains.Mean(), 1e-4);
        Expect.Near(((2 * k) + 1) / ((k + 1) * (k + 1)), gains.Variance(), 1e-3);
    }

    [Fact]
    public void Replay_starts_the_first_pair_on_the_first_row_and_spreads_the_others()
    {
        var trace = new Trace([.. Enumerable.Range(0, 100).Select(row => (double)row)]);
        ILinkGain StreamOf(int pair) => new TraceChannel([trace]).GainOf(trace, seed: 9, pair, Purpose.DirectGain);
        Assert.Equal([0, 1, 99, 0], new long[] { 0, 1, 99, 100 }.Select(StreamOf(0).At));
        double[] starts = [.. Enumerable.Range(0, 10).Select(pair => StreamOf(pair).At(0)).Order()];
        Assert.All(
            starts.Zip(starts.Skip(1)), neighbours => Assert.InRange(neighbours.Second - neighbours.First, 4, 20));
    }

    [Theory]
    [InlineData(Fading.Rayleigh, 0)]
    [InlineData(Fading.Nakagami, 0.5)]
    [InlineData(Fading.Nakagami, 100)]
    [InlineData(Fading.Rician, 100)]
    public void The_quick_search_never_skips_a_gain_at_its_threshold(Fading fading, double shape)
    {
        var stream = new FadingChannel().GainOf(new FadingLaw(fading, shape, 2), seed: 3, pair: 0, Purpose.DirectGain);
        Assert.All(
            Enumerable.Range(0, 50_000),
            slot => Assert.Equal(1, stream.FindAtLeast(0.999 * stream.At(slot), slot, new int[1])));
    }
}
