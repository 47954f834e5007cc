using D2DActors.Grains.Copying;
using D2DActors.Grains.Placement;
using D2DActors.Model.Barriers;
using D2DActors.Model.Medium;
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
    /// <param name="reports">The strongest.</param>
    /// <param name="gains">Those between the pairs, for a scheduler that has them reported.</param>
    ValueTask<Decision> ScheduleAsync(CollectedBids reports, [Immutable] ReportedGains[]? gains);

    /// <returns>The next slot's broadcast.</returns>
    ValueTask<Broadcast> EndSlotAsync(long slot, Outcome outcome, double interference);

    Task<byte[]> SaveAsync();

    Task StopAsync();
}

[Pinned]
internal sealed class BaseStationGrain(ScenarioStore store) : Grain, IBaseStationGrain
{
    private (BaseStation Station, Setup Setup, Bids Reports, OwnLinkTable Links, DataChannel Data)? _parts;

    private BaseStation Station => _parts?.Station ?? throw new BlankGrainException("The eNB");

    public Task<Broadcast> StartAsync(string copyId, byte[]? state)
    {
        var setup = Setup.Of(store.Get(copyId));
        _parts =
            (new BaseStation(setup, state), setup, new Bids(setup), new OwnLinkTable(setup), new DataChannel(setup));
        return Task.FromResult(Station.Broadcast);
    }

    public ValueTask<Decision> ScheduleAsync(CollectedBids reports, ReportedGains[]? gains)
    {
        Broadcast broadcast = Station.Broadcast;
        (_, Setup setup, Bids bids, OwnLinkTable links, DataChannel data) = _parts!.Value;
        bids.Reports = gains is null ? null : new(reports.Bidders, gains, setup.Protocol, broadcast, Station.LastGrant);
        var decision = Decision.Of(bids, links, reports, broadcast);
        if (decision.Missing is not null)
        {
            return new(decision);
        }

        Station.LastGrant = gains is null ? [] : [.. bids.Allocation];

        // The medium can tell at once what the eNB will receive, so ending the slot now spares a call.
        data.Start(broadcast, decision.Outcome, decision.Senders);
        return new(decision with { Next = Station.EndSlot(broadcast.Slot, data.Outcome, data.AtEnb) });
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
