using D2DActors.Model.Channels;
using D2DActors.Model.Scenarios;

namespace D2DActors.Model.Topology;

/// <summary>The gains between the pairs of a layout. Those within its range are heard one by one.</summary>
internal sealed class MapGains(Scenario scenario) : ICrossGains
{
    private readonly SiteMap _map = SiteMap.Of(scenario);
    private readonly double _range = scenario.Layout!.RangeM ?? double.PositiveInfinity;
    private readonly GainLaw _unitLaw = scenario.Cross.LawOf(pair: 0, ownMean: 1, draw: 0);
    private readonly Lazy<PointTree> _senders = TreeOf(scenario, link => link.Sender);
    private readonly Lazy<PointTree> _receivers = TreeOf(scenario, link => link.Receiver);

    public CrossLink Between(int receiver, int sender, int subchannel) => new(
        _map.CrossPower(receiver, sender), GainSource.CrossFading(scenario, _unitLaw, receiver, sender, subchannel));

    public double ByDistance(int receiver, int sender) =>
        _map.MeanPowerAt(_map.Links[receiver].Receiver.DistanceTo(_map.Links[sender].Sender));

    public (List<int> Near, double MeanFarGain) HeardBy(int pair, Listeners listeners)
    {
        (Point listener, PointTree sources) = listeners == Listeners.Receivers
            ? (_map.Links[pair].Receiver, _senders.Value)
            : (_map.Links[pair].Sender, _receivers.Value);
        List<int> near = sources.Within(listener, _range);
        int far = scenario.Pairs - near.Count;
        return (near, far == 0 ? 0 : sources.SumBeyond(listener, _range, _map.MeanPowerAt) / far);
    }

    /// <summary>
    /// For each pair, the others whose senders get its signal at <paramref name="leastDbm"/> or more. A detector
    /// averages over the band, so this goes by the power before fading.
    /// </summary>
    public int[][] SensedBy(double leastDbm)
    {
        double least = _map.Radio.FromDbm(leastDbm);
        return [.. _map.Links.Select((link, pair) => _senders.Value.Within(link.Sender, _range)
            .Where(other => other != pair && _map.SensedPower(pair, other) >= least)
            .ToArray())];
    }

    private static Lazy<PointTree> TreeOf(Scenario scenario, Func<LinkPosition, Point> device) =>
        new(() => new PointTree([.. SiteMap.Of(scenario).Links.Select(device)]));
}
