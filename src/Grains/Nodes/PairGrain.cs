using D2DActors.Grains.Copying;
using D2DActors.Grains.Placement;
using D2DActors.Model.Barriers;
using D2DActors.Model.Lookahead;
using D2DActors.Model.Nodes;
using D2DActors.Model.Packets;

namespace D2DActors.Grains.Nodes;

/// <summary>One D2D pair. Only its own leaf barrier calls it.</summary>
internal interface IPairGrain : IPairCalls, IGrainWithStringKey
{
    /// <param name="copyId">Names the scenario in this silo's store.</param>
    /// <param name="state">From <see cref="SaveAsync"/>; null starts at slot 0.</param>
    /// <param name="hasLookahead">Whether it will be asked for ceilings.</param>
    ValueTask<bool> StartAsync(string copyId, int index, [Immutable] byte[]? state, bool hasLookahead);

    /// <returns>Its queue at the start of the view's slot.</returns>
    ValueTask<PairQueue> CatchUpAsync(PairView view, [Immutable] Broadcast[] past);

    /// <returns>Its <see cref="PacketTotals"/>, once it has caught up with the end of the run.</returns>
    ValueTask<byte[]> ClosePacketsAsync();

    ValueTask<byte[]> SaveAsync(PairView view, [Immutable] Broadcast[] past);

    Task StopAsync();
}

[Pinned]
internal sealed class PairGrain(IGrainContext context, ScenarioStore store)
    : PairHost(pair: null), IPairGrain, IGrainBase
{
    public IGrainContext GrainContext => context;

    public ValueTask<bool> StartAsync(string copyId, int index, byte[]? state, bool hasLookahead)
    {
        var setup = Setup.Of(store.Get(copyId));
        Pair = new Pair(setup, index, state);
        Audit = hasLookahead && CeilingAudit.IsWanted(setup, index) ? new CeilingAudit(setup, index, state) : null;
        return new(true);
    }

    public ValueTask<PairQueue> CatchUpAsync(PairView view, Broadcast[] past) => new(CatchUp(view, past).Queue);

    public ValueTask<byte[]> ClosePacketsAsync() => new(State.Write(Pair.ClosePackets().Write));

    public ValueTask<byte[]> SaveAsync(PairView view, Broadcast[] past) => new(CatchUp(view, past).Save());

    public Task StopAsync()
    {
        this.DeactivateOnIdle();
        return Task.CompletedTask;
    }

    protected override Exception Missing() => new BlankGrainException("A pair");
}
