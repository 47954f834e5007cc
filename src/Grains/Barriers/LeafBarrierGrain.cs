using D2DActors.Grains.Copying;
using D2DActors.Grains.Nodes;
using D2DActors.Grains.Placement;
using D2DActors.Model.Barriers;
using D2DActors.Model.Engines;
using D2DActors.Model.Medium;
using D2DActors.Model.Nodes;
using D2DActors.Model.Packets;
using D2DActors.Model.Scheduling;
using D2DActors.Model.Topology;

namespace D2DActors.Grains.Barriers;

/// <summary>
/// The barrier that calls pairs. It puts them on its own silo, so no call to a pair crosses the network. Each method
/// here calls every one of them once.
/// </summary>
internal interface ILeafBarrierGrain : IBarrierGrain
{
    /// <param name="copyId">Names the scenario in this silo's store, and so the run and its epoch.</param>
    /// <param name="window">The longest window of lookahead; null picks one.</param>
    /// <param name="first">The place of the first pair.</param>
    /// <param name="states">One for each pair; null starts it at slot 0.</param>
    Task<bool> StartAsync(string copyId, int? window, int first, [Immutable] byte[]?[] states);

    /// <summary>Brings every pair to the start of the next slot.</summary>
    Task<PairQueue[]> CatchUpAsync(Pause pause);

    /// <returns>
    /// The <see cref="PacketTotals"/> of its pairs, once they have caught up with the end of the run.
    /// </returns>
    Task<byte[]> ClosePacketsAsync();

    /// <returns>One piece of a checkpoint.</returns>
    Task<byte[]> SaveAsync(Pause pause);
}

[Pinned]
internal sealed class LeafBarrierGrain(ScenarioStore store) : BarrierGrain, ILeafBarrierGrain
{
    private IPairGrain[] _pairs = [];

    private Members Members { get => field ?? throw Blank(); set; }

    public async Task<bool> StartAsync(string copyId, int? window, int first, byte[]?[] states)
    {
        SiloAddress silo = Pinned.SiloOf(this.GetPrimaryKeyString());
        var setup = Setup.Of(store.Get(copyId));
        var windows = new Windows(setup, window);
        _pairs = [.. Enumerable.Range(first, states.Length)
            .Select(place => GrainFactory.GetGrain<IPairGrain>(RunKeys.Pair(silo, copyId, place)))];
        Members = new Members(first, _pairs);
        Bids = new BidCollector(setup, windows, Members);
        if (setup.Scheduler is MessageScheduler)
        {
            Rounds = new LeafRounds(setup, Members, new BandHearing(setup, Listeners.Receivers, first, _pairs.Length));
        }

        await CallAllAsync((pair, place) =>
            pair.StartAsync(copyId, setup.Gains.Order.PairAt(place), states[place - first], windows.Length > 1));
        return true;
    }

    public Task<PairQueue[]> CatchUpAsync(Pause pause) =>
        CallAllAsync((pair, place) => pair.CatchUpAsync(pause.Next.ViewOf(place), pause.Past));

    public async Task<byte[]> ClosePacketsAsync() => State.Write(
        PacketTotals.Sum((await CallAllAsync((pair, _) => pair.ClosePacketsAsync())).Select(PacketTotals.Of)).Write);

    public async Task<byte[]> SaveAsync(Pause pause) => CheckpointPieces.Pack(
        await CallAllAsync((pair, place) => pair.SaveAsync(pause.Next.ViewOf(place), pause.Past)));

    public override ValueTask<CallCount> DrainCallsAsync() => new(Members.DrainCalls());

    public override Task StopAsync() => Task.WhenAll([base.StopAsync(), .. _pairs.Select(pair => pair.StopAsync())]);

    private Task<T[]> CallAllAsync<T>(Func<IPairGrain, int, ValueTask<T>> call) => Task.WhenAll(
        Enumerable.Range(0, Members.Count).Select(member => call(_pairs[member], Members.First + member).AsTask()));
}
