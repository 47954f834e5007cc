using D2DActors.Model.Channels;
using D2DActors.Model.Scenarios;

namespace D2DActors.Model.Topology;

/// <summary>The gains between the pairs where there is no map: given as matrices, or drawn. All hear all.</summary>
internal sealed class MatrixGains(Scenario scenario, Gains gains) : ICrossGains
{
    private readonly GainLaw _unitLaw = scenario.Cross.LawOf(pair: 0, ownMean: 1, draw: 0);

    /// <summary>A pair's diagonal entries as h, which has the noise and the gap in it.</summary>
    public static Trace OwnGains(Scenario scenario, int pair, int subchannel)
    {
        (Gains gains, double gap) = (scenario.Gains!, scenario.Gap);
        return new Trace([.. Enumerable.Range(0, gains.Period)
            .Select(slot => gains.At(slot, subchannel, pair, pair) / gains.Noise / gap)]);
    }

    /// <summary>The law of a pair's h over all slots and sub-channels.</summary>
    public static Trace OwnLaw(Scenario scenario, int pair) => new(
    [
        .. Enumerable.Range(0, Math.Min(scenario.Subchannels, scenario.Gains!.Subchannels))
            .SelectMany(subchannel => OwnGains(scenario, pair, subchannel).Gains.ToArray()),
    ]);

    public CrossLink Between(int receiver, int sender, int subchannel)
    {
        if (gains.Matrices is not null)
        {
            return new CrossLink(scenario.Power / gains.Noise, new Entry(gains, subchannel, receiver, sender));
        }

        double draw = new DrawStream(scenario.Seed, receiver, Purpose.Shadowing).Uniform(sender);
        return new CrossLink(
            scenario.Power * ((FadingChannel)scenario.Cross).Mean.At(draw),
            GainSource.CrossFading(scenario, _unitLaw, receiver, sender, subchannel));
    }

    public (List<int> Near, double MeanFarGain) HeardBy(int pair, Listeners listeners) =>
        ([.. Enumerable.Range(0, scenario.Pairs)], 0);

    private sealed class Entry(Gains gains, int subchannel, int receiver, int sender) : ILinkGain
    {
        public double At(long slot) => gains.At(slot, subchannel, receiver, sender);
    }
}
