using D2DActors.Grains.Copying;
using D2DActors.Grains.Placement;
using D2DActors.Model.Nodes;
using D2DActors.Model.Scheduling;

namespace D2DActors.Grains.Nodes;

/// <summary>The eNB: it keeps Z and runs the centralized scheduler. In distributed modes it gets no bid, only the interference.</summary>
internal interface IBaseStationGrain : IGrainWithStringKey
{
    Task StartAsync(string copyId, Broadcast start);

    /// <summary>Grants the slot and ends it, or else asks for more reports.</summary>
    /// <param name="broadcast">Opened the slot.</param>
    /// <param name="reports">The strongest reports, in the order of their pairs.</param>
    /// <param name="unheard">No other report is stronger than this.</param>
    ValueTask<Verdict> ScheduleAsync(Broadcast broadcast, [Immutable] Signal[] reports, double unheard);

    /// <summary>Ends a slot that a distributed scheduler has settled.</summary>
    /// <returns>Z for the next slot.</returns>
    ValueTask<double> EndSlotAsync(long slot, double interference);

    Task StopAsync();
}

[Pinned]
internal sealed class BaseStationGrain(ScenarioStore store) : Grain, IBaseStationGrain
{
    private readonly Bids _bids = new();
    private BaseStation? _station;

    private BaseStation Station => _station ?? throw new BlankGrainException("The eNB");

    public Task StartAsync(string copyId, Broadcast start)
    {
        _station = new BaseStation(Protocol.Of(store.Get(copyId)), start);
        return Task.CompletedTask;
    }

    public ValueTask<Verdict> ScheduleAsync(Broadcast broadcast, Signal[] reports, double unheard)
    {
        var verdict = Verdict.Of(_bids, reports, unheard, broadcast, Station.Protocol);
        return new(verdict.Shortfall is null ? verdict with { NextInterferenceQueue = Station.EndSlot(broadcast.Slot, verdict.Winner.Interference) } : verdict);
    }

    public ValueTask<double> EndSlotAsync(long slot, double interference) => new(Station.EndSlot(slot, interference));

    public Task StopAsync()
    {
        DeactivateOnIdle();
        return Task.CompletedTask;
    }
}
