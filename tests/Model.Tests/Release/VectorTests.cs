using D2DActors.Model.Channels;
using D2DActors.Model.Scenarios;
using D2DActors.Model.Tests.RealPlaces;

namespace D2DActors.Model.Tests.Release;

/// <summary>
/// Fingerprints of the features whose sums use vector instructions. They were taken without any, and CI runs this
/// folder both with and without.
/// </summary>
public class VectorTests
{
    [Theory]
    [InlineData("pricing", "071ac03021fadf90")]
    [InlineData("fplinq", "5bc208fd4cbec01d")]
    [InlineData("flashlinq", "9d6f279c401dae39")]
    public void A_map_with_lasting_fading_keeps_its_fingerprint(string scheduler, string fingerprint)
    {
        PinnedPlatform.Require();
        var lasting = new FadingChannel { Doppler = 0.05 };
        Scenario scenario = Benchmark.UnderFlowControl.Under(scheduler) with
        {
            Pairs = 37,
            Gamma = 1e5,
            Warmup = 0,
            Slots = 100,
            Direct = lasting,
            Cross = lasting,
        };
        Assert.Equal(fingerprint, scenario.Run().Fingerprint);
    }

    /// <summary>From exact fractions. Without FMA, <see cref="double.Lerp"/> is one bit off in each.</summary>
    [Theory]
    [InlineData(0.3, 0.9, 0.1, 0.36)]
    [InlineData(0.7, 0.2, 0.35, 0.525)]
    [InlineData(0.9, 0.1, 0.3, 0.6599999999999999)]
    public void Interpolation_rounds_as_with_fma(double from, double to, double share, double expected) =>
        Assert.Equal(expected, Portable.Lerp(from, to, share));
}
