using System.Globalization;
using D2DActors.Model.Channels;

namespace D2DActors.Model.Scenarios;

/// <summary>What a scenario makes of one pair: the laws of its two gains and its utility weight.</summary>
public readonly record struct PairProfile(GainLaw Direct, GainLaw Interference, double Weight)
{
    /// <param name="scenario">Its seed decides the values that are drawn from a range.</param>
    /// <param name="pair">From 0.</param>
    public static PairProfile Of(Scenario scenario, int pair)
    {
        Device? device = scenario.Devices.IsEmpty ? null : scenario.Devices[pair];
        var draws = new DrawStream(scenario.Seed, pair, Purpose.Profile);
        return new PairProfile(
            LawOf(scenario.Direct, pair, device?.DirectMean, draws.Uniform(0)),
            LawOf(scenario.Interference, pair, device?.InterferenceMean, draws.Uniform(1)),
            device?.Weight ?? scenario.Weight.At(draws.Uniform(2)));
    }

    /// <summary>The device's name, or else the pair's number counted from 1.</summary>
    public static string NameOf(Scenario scenario, int pair) =>
        scenario.Devices.IsEmpty ? (pair + 1).ToString(CultureInfo.InvariantCulture) : scenario.Devices[pair].Name;

    private static GainLaw LawOf(Channel channel, int pair, double? mean, double share) => channel switch
    {
        TraceChannel trace => trace.Columns[pair % trace.Columns.Length],
        FadingChannel fading => new FadingLaw(fading.Fading, fading.Shape, mean ?? fading.Mean.At(share)),
        _ => throw new ArgumentException("A channel is a fading or a trace.", nameof(channel)),
    };
}
