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
}
