using D2DActors.Grains.Placement;
using D2DActors.Grains.Shipping;
using D2DActors.Model.Nodes;
using D2DActors.Model.Scheduling;

namespace D2DActors.Grains.Nodes;

/// <summary>The eNB: it keeps Z and runs the centralized scheduler. In distributed modes it gets no bid, only the interference.</summary>
internal interface IBaseStationGrain : IGrainWithStringKey
{
    Task StartAsync(string shipmentId, Broadcast start);

    /// <param name="broadcast">Opened the slot.</param>
    /// <param name="reports">The strongest reports, in the order of their pairs.</param>
    /// <param name="unheard">No other report is stronger than this.</param>
    ValueTask<Verdict> ScheduleAsync(Broadcast broadcast, [Immutable] Bid[] reports, double unheard);

    /// <returns>Z for the next slot.</returns>
    ValueTask<double> EndSlotAsync(long slot, double interference);

    Task StopAsync();
}

/// <summary>An outcome, which holds only if there is no shortfall of bids.</summary>
internal readonly record struct Verdict(Outcome Outcome, Shortfall? Shortfall)
{
    public static Verdict Of(Bids bids, ReadOnlySpan<Bid> heard, double unheard, in Broadcast broadcast, Protocol protocol)
    {
        bids.Reset(unheard);
        foreach (ref readonly Bid bid in heard)
        {
            bids.Add(bid);
        }

        return new Verdict(bids.Resolve(broadcast, protocol), bids.Shortfall);
    }
}

[Pinned]
internal sealed class BaseStationGrain(ScenarioDepot depot) : Grain, IBaseStationGrain
{
    private readonly Bids _bids = new();
    private BaseStation? _station;

    private BaseStation Station => _station ?? throw new BlankGrainException("The eNB");

    public Task StartAsync(string shipmentId, Broadcast start)
    {
        _station = new BaseStation(Protocol.Of(depot.Get(shipmentId)), start);
        return Task.CompletedTask;
    }

    public ValueTask<Verdict> ScheduleAsync(Broadcast broadcast, Bid[] reports, double unheard) =>
        new(Verdict.Of(_bids, reports, unheard, broadcast, Station.Protocol));

    public ValueTask<double> EndSlotAsync(long slot, double interference) => new(Station.EndSlot(slot, interference));

    public Task StopAsync()
    {
        DeactivateOnIdle();
        return Task.CompletedTask;
    }
}
