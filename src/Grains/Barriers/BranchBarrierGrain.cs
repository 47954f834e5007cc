using D2DActors.Grains.Copying;
using D2DActors.Grains.Placement;
using D2DActors.Model.Barriers;
using D2DActors.Model.Nodes;

namespace D2DActors.Grains.Barriers;

/// <summary>
/// Stands for all leaves of one silo, so that a round costs one call to it, however many pairs it has.
/// </summary>
internal interface IBranchBarrierGrain : IBarrierGrain
{
    Task StartAsync(string copyId, [Immutable] BarrierSpan[] leaves);
}

[Pinned]
internal sealed class BranchBarrierGrain(ScenarioStore store) : BarrierGrain, IBranchBarrierGrain
{
    private ChildBarriers? _children;

    public Task StartAsync(string copyId, BarrierSpan[] leaves)
    {
        _children = BarrierSpan.Below(this.GetPrimaryKeyString(), GrainFactory, leaves);
        Bids = new BidMerger(_children);
        Rounds = new RoundMerger(_children, Setup.Of(store.Get(copyId)).Gains.Order);
        return Task.CompletedTask;
    }

    public override ValueTask<CallCount> DrainCallsAsync() => (_children ?? throw Blank()).DrainCallsAsync();
}
