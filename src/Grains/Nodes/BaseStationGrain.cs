using D2DActors.Grains.Copying;
using D2DActors.Grains.Placement;
using D2DActors.Model.Nodes;
using D2DActors.Model.Scheduling;

namespace D2DActors.Grains.Nodes;

/// <summary>
/// The eNB: it keeps Z, makes the broadcasts and runs the centralized scheduler. In distributed modes it gets no bid.
/// </summary>
internal interface IBaseStationGrain : IGrainWithStringKey
{
    /// <param name="copyId">Names the scenario in this silo's store.</param>
    /// <param name="state">From <see cref="SaveAsync"/>; null starts at slot 0.</param>
    /// <returns>The first broadcast.</returns>
    Task<Broadcast> StartAsync(string copyId, [Immutable] byte[]? state);

    /// <summary>Grants the slot, or else asks for more reports.</summary>
    /// <param name="reports">The strongest reports, in the order of their pairs.</param>
    /// <param name="unheard">No other report is stronger than this.</param>
    /// <param name="gains">Those between the pairs, for a scheduler that has them reported.</param>
    ValueTask<Decision> ScheduleAsync([Immutable] Signal[] reports, double unheard, [Immutable] double[]? gains);

    /// <returns>The next slot's broadcast.</returns>
    ValueTask<Broadcast> EndSlotAsync(long slot, [Immutable] Outcome outcome, double interference);

    Task<byte[]> SaveAsync();

    Task StopAsync();
}

[Pinned]
internal sealed class BaseStationGrain(ScenarioStore store) : Grain, IBaseStationGrain
{
    private BaseStation? _station;
    private Bids? _bids;

    private BaseStation Station => _station ?? throw new BlankGrainException("The eNB");

    public Task<Broadcast> StartAsync(string copyId, byte[]? state)
    {
        _station = new BaseStation(store.Get(copyId), state);
        return Task.FromResult(_station.Broadcast);
    }

    public ValueTask<Decision> ScheduleAsync(Signal[] reports, double unheard, double[]? gains)
    {
        Broadcast broadcast = Station.Broadcast;
        _bids ??= new Bids(Station.Protocol);
        _bids.Reports = gains is null ? null : new LinkReports(reports, gains, broadcast.InterferenceQueue);
        var decision = Decision.Of(_bids, reports, unheard, broadcast);
        if (decision.Missing is not null || !Station.Protocol.HasIdealPairs)
        {
            return new(decision);
        }

        // An ideal pair's report tells what interference the grant will bring, so ending the slot now spares a call.
        double interference = decision.Senders is [Signal sender] ? sender.Known.Interference : 0;
        return new(decision with { Next = Station.EndSlot(broadcast.Slot, decision.Outcome, interference) });
    }

    public ValueTask<Broadcast> EndSlotAsync(long slot, Outcome outcome, double interference) =>
        new(Station.EndSlot(slot, outcome, interference));

    public Task<byte[]> SaveAsync() => Task.FromResult(Station.Save());

    public Task StopAsync()
    {
        DeactivateOnIdle();
        return Task.CompletedTask;
    }
}
