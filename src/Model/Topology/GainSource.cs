using D2DActors.Model.Channels;
using D2DActors.Model.Scenarios;

namespace D2DActors.Model.Topology;

/// <summary>
/// The first step of a slot, measuring: the gain from any transmitter to any receiver on a sub-channel, as a function
/// of the slot. Fading laws, traces, a map and matrices are behind it. A pair gets its own links from it, and only the
/// medium gets more.
/// </summary>
internal sealed class GainSource(Scenario scenario)
{
    private readonly Lazy<PairOrder> _order = new(() => new PairOrder(scenario));

    /// <summary>The gains between different pairs; null in the paper's network, which has none.</summary>
    public ICrossGains? Cross { get; } = scenario.Layout is not null ? new MapGains(scenario)
        : scenario.Gains is Gains gains ? new MatrixGains(scenario, gains)
        : null;

    /// <summary>Whether two senders on one sub-channel both lose their data. Otherwise each gets its SINR.</summary>
    public bool SendersCollide => Cross is null;

    public PairOrder Order => _order.Value;

    /// <summary>The fading from one pair's sender to another's receiver.</summary>
    /// <param name="unitLaw">That of <see cref="Scenario.Cross"/>, with a mean of 1.</param>
    public static ILinkGain CrossFading(Scenario scenario, GainLaw unitLaw, int receiver, int sender, int subchannel) =>
        scenario.Cross.GainOf(
            unitLaw, DrawStream.SeedOf(SeedOf(scenario, subchannel), sender), receiver, Purpose.CrossGain);

    /// <summary>h, from a pair's sender to its own receiver.</summary>
    public ILinkGain OwnLink(int pair, in PairProfile profile, int subchannel = 0) => scenario.Gains?.Matrices is null
        ? scenario.Direct.GainOf(profile.Direct, SeedOf(scenario.Direct, subchannel), pair, Purpose.DirectGain)
        : new ReplayedTrace(MatrixGains.OwnGains(scenario, pair, subchannel), firstRow: 0);

    /// <summary>g, from a pair's sender to the eNB.</summary>
    public ILinkGain EnbLink(int pair, in PairProfile profile, int subchannel = 0) =>
        scenario.Interference.GainOf(
            profile.Interference, SeedOf(scenario.Interference, subchannel), pair, Purpose.InterferenceGain);

    /// <summary>Each sub-channel fades on its own, and the first as the whole band would.</summary>
    private static long SeedOf(Scenario scenario, int subchannel) =>
        subchannel == 0 ? scenario.Seed : DrawStream.SeedOf(~scenario.Seed, subchannel);

    /// <summary>A replayed trace is one measurement of the whole band, so all sub-channels start at one row.</summary>
    private long SeedOf(Channel channel, int subchannel) => SeedOf(scenario, channel.IsReplayed ? 0 : subchannel);
}

/// <summary>
/// Which devices listen: the receivers to the other pairs' senders, or the senders to their receivers.
/// </summary>
internal enum Listeners
{
    Receivers,
    Senders,
}

/// <summary>G_ij in a slot is the mean times the fading. It is the same in both directions.</summary>
internal readonly record struct CrossLink(double Mean, ILinkGain Fading);

/// <summary>G_ij, the power that one pair's receiver gets from another's sender, over the whole band's noise.</summary>
internal interface ICrossGains
{
    CrossLink Between(int receiver, int sender, int subchannel);

    /// <summary>What the devices' positions say of a gain, without shadowing or fading; 1 if there are none.</summary>
    double ByDistance(int receiver, int sender) => 1;

    /// <summary>
    /// The pairs that a device hears one by one, its own among them, and the mean gain of all others.
    /// </summary>
    (List<int> Near, double MeanFarGain) HeardBy(int pair, Listeners listeners);
}
