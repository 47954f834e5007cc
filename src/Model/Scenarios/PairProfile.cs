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
            scenario.Direct.LawOf(pair, device?.DirectMean, draws.Uniform(0)),
            scenario.Interference.LawOf(pair, device?.InterferenceMean, draws.Uniform(1)),
            WeightOf(scenario, pair));
    }

    /// <summary>The device's name, or else the pair's number counted from 1.</summary>
    public static string NameOf(Scenario scenario, int pair) =>
        scenario.Devices.IsEmpty ? (pair + 1).ToString(CultureInfo.InvariantCulture) : scenario.Devices[pair].Name;

    internal static double WeightOf(Scenario scenario, int pair) =>
        (scenario.Devices.IsEmpty ? null : scenario.Devices[pair].Weight)
        ?? scenario.Weight.At(new DrawStream(scenario.Seed, pair, Purpose.Profile).Uniform(2));
}
