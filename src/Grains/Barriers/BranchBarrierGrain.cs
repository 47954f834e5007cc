using D2DActors.Grains.Nodes;
using D2DActors.Grains.Placement;
using D2DActors.Model.Nodes;

namespace D2DActors.Grains.Barriers;

/// <summary>Stands for all leaves of one silo, so that a round costs one call between silos for each silo, however many pairs it has.</summary>
internal interface IBranchBarrierGrain : IBarrier
{
    Task StartAsync([Immutable] BarrierSpan[] leaves);

    Task StopAsync();
}

[Pinned]
internal sealed class BranchBarrierGrain : Grain, IBranchBarrierGrain
{
    private BarrierFan? _fan;

    private BarrierFan Fan => _fan ?? throw new BlankGrainException("A barrier");

    public Task StartAsync(BarrierSpan[] leaves)
    {
        _fan = new BarrierFan(GrainFactory, this.GetPrimaryKeyString(), leaves);
        return Task.CompletedTask;
    }

    public Task<Forecast> PlanAsync(Broadcast broadcast, int slots) => Fan.PlanAsync(broadcast, slots);

    public Task<Gathering> GatherAsync(Broadcast broadcast, double level, bool takeCensus) => Fan.GatherAsync(broadcast, level, takeCensus);

    public Task StopAsync()
    {
        DeactivateOnIdle();
        return Task.CompletedTask;
    }
}
