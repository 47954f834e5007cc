using D2DActors.Model.Channels;
using D2DActors.Model.Scenarios;

namespace D2DActors.Model.Topology;

/// <summary>
/// The first step of a slot, measuring: the gain from any transmitter to any receiver, as a function of the slot.
/// Fading laws, traces and a map are behind it. A pair gets its own two links from it, and only the medium gets more.
/// </summary>
internal sealed class GainSource(Scenario scenario)
{
    private readonly Lazy<PairOrder> _order = new(() => new PairOrder(scenario));

    /// <summary>The gains between different pairs; null in the paper's network, which has none.</summary>
    public ICrossGains? Cross { get; } = scenario.Layout is null ? null : new MapGains(scenario);

    /// <summary>Whether two senders at once both lose their data. Otherwise each gets its SINR.</summary>
    public bool SendersCollide => Cross is null;

    public PairOrder Order => _order.Value;

    /// <summary>h, from a pair's sender to its own receiver.</summary>
    public ILinkGain OwnLink(int pair, in PairProfile profile) =>
        scenario.Direct.GainOf(profile.Direct, scenario.Seed, pair, Purpose.DirectGain);

    /// <summary>g, from a pair's sender to the eNB.</summary>
    public ILinkGain EnbLink(int pair, in PairProfile profile) =>
        scenario.Interference.GainOf(profile.Interference, scenario.Seed, pair, Purpose.InterferenceGain);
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

/// <summary>G_ij, the power that one pair's receiver gets from another's sender, over the noise.</summary>
internal interface ICrossGains
{
    CrossLink Between(int receiver, int sender);

    /// <summary>
    /// The pairs that a device hears one by one, its own among them, and the mean gain of all others.
    /// </summary>
    (List<int> Near, double MeanFarGain) HeardBy(int pair, Listeners listeners);
}
