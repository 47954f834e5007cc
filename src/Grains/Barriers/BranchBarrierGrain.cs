using D2DActors.Grains.Nodes;
using D2DActors.Grains.Placement;
using D2DActors.Model.Nodes;

namespace D2DActors.Grains.Barriers;

/// <summary>Stands for all leaves of one silo, so that a round costs one call to that silo, however many pairs it has.</summary>
internal interface IBranchBarrierGrain : IBarrier
{
    Task StartAsync([Immutable] BarrierSpan[] leaves);

    Task StopAsync();
}

[Pinned]
internal sealed class BranchBarrierGrain : Grain, IBranchBarrierGrain
{
    private BidMerger? _bids;

    private BidMerger Bids => _bids ?? throw new BlankGrainException("A barrier");

    public Task StartAsync(BarrierSpan[] leaves)
    {
        _bids = new BidMerger(new ChildBarriers(GrainFactory, this.GetPrimaryKeyString(), leaves));
        return Task.CompletedTask;
    }

    public Task<WindowCeilings> PlanAsync(SlotStart start, Broadcast[] past, int slots) => Bids.PlanAsync(start, past, slots);

    public Task<CollectedBids> CollectAsync(SlotStart start, double level, bool takeCensus) =>
        Bids.CollectAsync(start, level, takeCensus);

    public Task StopAsync()
    {
        DeactivateOnIdle();
        return Task.CompletedTask;
    }
}
