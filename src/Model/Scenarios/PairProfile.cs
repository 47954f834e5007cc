using System.Globalization;
using D2DActors.Model.Channels;
using D2DActors.Model.Topology;

namespace D2DActors.Model.Scenarios;

/// <summary>What a scenario makes of one pair: the laws of its two gains and its utility weight.</summary>
public readonly record struct PairProfile(GainLaw Direct, GainLaw Interference, double Weight)
{
    /// <param name="scenario">Its seed decides the values that are drawn from a range.</param>
    /// <param name="pair">From 0.</param>
    public static PairProfile Of(Scenario scenario, int pair)
    {
        Device? device = scenario.DeviceOf(pair);
        (double? direct, double? interference) = (device?.DirectMean, device?.InterferenceMean);
        if (scenario.Layout is not null)
        {
            // With the gap in h, R = ln(1 + P·h) holds on a map too, for the schedulers and for theory.
            SiteMap map = SiteMap.Of(scenario);
            (direct, interference) = (map.OwnPower(pair) / scenario.Gap, map.EnbPower(pair));
        }

        var draws = new DrawStream(scenario.Seed, pair, Purpose.Profile);
        GainLaw own = scenario.Gains?.Matrices is null
            ? scenario.Direct.LawOf(pair, direct, draws.Uniform(0))
            : MatrixGains.OwnLaw(scenario, pair);
        bool lacksGap = scenario.Gains is { Matrices: null, GapDb: > 0 };
        return new PairProfile(
            lacksGap ? scenario.Direct.LawOf(pair, own.Mean / scenario.Gap, draw: 0) : own,
            scenario.Interference.LawOf(pair, interference, draws.Uniform(1)),
            WeightOf(scenario, pair));
    }

    /// <summary>The device's name, or else the pair's number counted from 1.</summary>
    public static string NameOf(Scenario scenario, int pair) =>
        scenario.Devices.IsEmpty ? (pair + 1).ToString(CultureInfo.InvariantCulture) : scenario.Devices[pair].Name;

    internal static double WeightOf(Scenario scenario, int pair) =>
        scenario.DeviceOf(pair)?.Weight
        ?? scenario.Weight.At(new DrawStream(scenario.Seed, pair, Purpose.Profile).Uniform(2));
}
