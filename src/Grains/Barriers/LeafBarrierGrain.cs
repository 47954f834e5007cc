using D2DActors.Grains.Copying;
using D2DActors.Grains.Nodes;
using D2DActors.Grains.Placement;
using D2DActors.Model.Engines;
using D2DActors.Model.Lookahead;
using D2DActors.Model.Nodes;
using D2DActors.Model.Observing;

namespace D2DActors.Grains.Barriers;

/// <summary>The barrier that calls pairs. It puts them on its own silo, so no call to a pair crosses the network.</summary>
internal interface ILeafBarrierGrain : IBarrier
{
    /// <param name="copyId">Names the scenario in this silo's store, and so the run and its epoch.</param>
    /// <param name="first">The index of the first pair.</param>
    /// <param name="states">One for each pair; null starts it at slot 0.</param>
    Task<CallCount> StartAsync(string copyId, int first, [Immutable] byte[]?[] states);

    /// <returns>One piece of a checkpoint.</returns>
    Task<(byte[] Piece, CallCount Calls)> SaveAsync(Broadcast broadcast);

    Task<(Ledger[] Ledgers, CallCount Calls)> ReadLedgersAsync(Broadcast broadcast);

    Task StopAsync();
}

[Pinned]
internal sealed class LeafBarrierGrain(ScenarioStore store) : Grain, ILeafBarrierGrain
{
    private Members? _members;
    private Canvass? _canvass;
    private Shortlist? _shortlist;
    private int _depth;

    private Members Members => _members ?? throw new BlankGrainException("A barrier");

    public async Task<CallCount> StartAsync(string copyId, int first, byte[]?[] states)
    {
        SiloAddress silo = Pinned.SiloOf(this.GetPrimaryKeyString());
        _depth = new Windows(store.Get(copyId), requested: null).DepthFor(states.Length);
        _members = new Members(first, [.. states.Select((_, member) => GrainFactory.GetGrain<IPairGrain>(RunKeys.Pair(silo, copyId, first + member)))]);
        await _members.CallAllAsync((pair, member) => pair.StartAsync(copyId, first + member, states[member]));
        return _members.DrainCalls();
    }

    public async Task<Forecast> PlanAsync(Broadcast broadcast, int slots)
    {
        _shortlist = new Shortlist(broadcast.Slot, slots, _depth);
        Census census = await Screener.FillAsync(_shortlist, Members, broadcast);
        return new Forecast(_shortlist.Ceilings, census, Members.DrainCalls());
    }

    public Task<Gathering> GatherAsync(Broadcast broadcast, double level, bool takeCensus) =>
        (_canvass ??= new Canvass(Members)).GatherAsync(broadcast, level, takeCensus, _shortlist?.Covers(broadcast.Slot) == true ? _shortlist : null);

    public async Task<(byte[] Piece, CallCount Calls)> SaveAsync(Broadcast broadcast) =>
        (CheckpointPieces.Pack(await Members.CallAllAsync((pair, _) => pair.SaveAsync(broadcast))), Members.DrainCalls());

    public async Task<(Ledger[] Ledgers, CallCount Calls)> ReadLedgersAsync(Broadcast broadcast) =>
        (await Members.CallAllAsync((pair, _) => pair.ReadLedgerAsync(broadcast)), Members.DrainCalls());

    public Task StopAsync()
    {
        DeactivateOnIdle();
        return _members?.CallAllAsync((pair, _) => pair.StopAsync()) ?? Task.CompletedTask;
    }
}
