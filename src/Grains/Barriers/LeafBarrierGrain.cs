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
    /// <param name="window">The longest window of lookahead; null picks one.</param>
    /// <param name="first">The index of the first pair.</param>
    /// <param name="states">One for each pair; null starts it at slot 0.</param>
    Task<CallCount> StartAsync(string copyId, int? window, int first, [Immutable] byte[]?[] states);

    /// <summary>Brings every pair to the start of the next slot.</summary>
    Task<(PairQueue[] Queues, CallCount Calls)> CatchUpAsync(Pause pause);

    /// <returns>One piece of a checkpoint.</returns>
    Task<(byte[] Piece, CallCount Calls)> SaveAsync(Pause pause);

    Task StopAsync();
}

/// <summary>What the pairs need to catch up between two batches of slots.</summary>
/// <param name="Next">The start of the next slot.</param>
/// <param name="Past">The broadcasts since the last window began.</param>
[GenerateSerializer, Immutable]
internal sealed record Pause(SlotStart Next, Broadcast[] Past);

[Pinned]
internal sealed class LeafBarrierGrain(ScenarioStore store) : Grain, ILeafBarrierGrain
{
    private Members? _members;
    private BidCollector? _collector;
    private TopCeilings? _top;
    private int _depth;

    private Members Members => _members ?? throw new BlankGrainException("A barrier");

    public async Task<CallCount> StartAsync(string copyId, int? window, int first, byte[]?[] states)
    {
        SiloAddress silo = Pinned.SiloOf(this.GetPrimaryKeyString());
        var windows = new Windows(store.Get(copyId), window);
        _depth = windows.DepthFor(states.Length);
        IEnumerable<string> keys = Enumerable.Range(first, states.Length).Select(pair => RunKeys.Pair(silo, copyId, pair));
        _members = new Members(first, [.. keys.Select(key => GrainFactory.GetGrain<IPairGrain>(key))]);
        await _members.CallAllAsync((pair, member) =>
            pair.StartAsync(copyId, first + member, states[member], hasLookahead: windows.Length > 1));
        return _members.DrainCalls();
    }

    public async Task<WindowCeilings> PlanAsync(SlotStart start, Broadcast[] past, int slots)
    {
        _top = new TopCeilings(start.Slot, slots, _depth);
        Census census = await Screener.FillAsync(_top, Members, start, past);
        return new WindowCeilings(_top.Ceilings, census, Members.DrainCalls());
    }

    public Task<CollectedBids> CollectAsync(SlotStart start, double level, bool takeCensus)
    {
        _collector ??= new BidCollector(Members);
        return _collector.CollectAsync(start, level, takeCensus, _top?.Covers(start.Slot) == true ? _top : null);
    }

    public async Task<(PairQueue[] Queues, CallCount Calls)> CatchUpAsync(Pause pause)
    {
        PairQueue[] queues = await Members.CallAllAsync((pair, member) =>
            pair.CatchUpAsync(Members.ViewOf(member, pause.Next), pause.Past));
        return (queues, Members.DrainCalls());
    }

    public async Task<(byte[] Piece, CallCount Calls)> SaveAsync(Pause pause)
    {
        byte[][] states = await Members.CallAllAsync((pair, member) =>
            pair.SaveAsync(Members.ViewOf(member, pause.Next), pause.Past));
        return (CheckpointPieces.Pack(states), Members.DrainCalls());
    }

    public Task StopAsync()
    {
        DeactivateOnIdle();
        return _members?.CallAllAsync((pair, _) => pair.StopAsync()) ?? Task.CompletedTask;
    }
}
