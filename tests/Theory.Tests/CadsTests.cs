using D2DActors.Model.Channels;
using D2DActors.Model.Scenarios;

namespace D2DActors.Theory.Tests;

public sealed class CadsTests
{
    [Theory]
    [InlineData(2, 1.2200, 0.9950, 0.9622, 1.2205)]
    [InlineData(10, 1.7829, 0.9752, 0.8830, 1.8137)]
    [InlineData(50, 1.9579, 0.8801, 0.6544, 2.2072)]
    [InlineData(100, 1.8119, 0.7705, 0.4832, 2.3384)]
    [InlineData(1_000, 0.0857, 0.0337, 0.0057, 2.6780)]
    [InlineData(10_000, 0.0000, 0.0000, 0.0000, 2.9281)]
    public void Rates_success_and_alpha_are_the_reference_values(
        int pairs, double uniform, double success, double alpha, double optimal)
    {
        const double HalfTheLastDigit = 5e-5;

        var rates = CadsRates.Of(new Scenario { Pairs = pairs, Gamma = 2 });

        Assert.Equal(uniform, rates.Uniform!.Value, Math.Max(HalfTheLastDigit, Close.Promised * uniform));
        Close.To(optimal, rates.Optimal!.Value);
        Assert.Equal(success, UniformCads.SuccessProbability(pairs, 200), HalfTheLastDigit);
        Assert.Equal(alpha, UniformCads.Alpha(pairs, 200, 0.0001), HalfTheLastDigit);
    }

    [Fact]
    public void Two_pairs_in_two_mini_slots_are_as_counted_by_hand()
    {
        // Of the three outcomes that use the first mini-slot two succeed; the one that uses only the second collides.
        Assert.Equal(0.5, UniformCads.SuccessProbability(2, 2), 1e-12);
        Assert.Equal(0.8 * 0.75 * (2.0 / 3 / 2), UniformCads.Alpha(2, 2, tau: 0.1, beta: 0.25), 1e-12);
    }

    [Fact]
    public void A_lone_pair_loses_only_the_mini_slots()
    {
        Assert.Equal(1, UniformCads.SuccessProbability(1, 200), 1e-12);
        Assert.Equal(0.98, UniformCads.Alpha(1, 200, 0.0001), 1e-12);
        Close.To(0.98 * 0.9229, CadsRates.Of(new Scenario { Pairs = 1, Gamma = 2 }).Optimal!.Value);
    }

    [Fact]
    public void Tied_readings_spread_over_the_mini_slots() =>
        Close.To(
            0.98 * 0.9752 * Math.Log(2),
            CadsRates.Of(new Scenario { Gamma = 2, Direct = new TraceChannel([new Trace([1, 1])]) }).Uniform!.Value);

    [Fact]
    public void No_rate_is_given_where_its_premises_fail() =>
        Assert.All(
            [
                new Scenario { Gamma = 0.5 }, new Scenario { MaxAdmission = 0.1 },
                new Scenario { Weight = new Spread(1, 2) }, new Scenario { Tau = 0.005 },
            ],
            scenario => Assert.Equal(new CadsRates(null, null), CadsRates.Of(scenario)));
}
