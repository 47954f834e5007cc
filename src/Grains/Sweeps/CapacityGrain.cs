using D2DActors.Grains.Placement;

namespace D2DActors.Grains.Sweeps;

/// <summary>
/// What a silo's process may use, which decides how many points it is given at once. Both respect a container's limits.
/// </summary>
[GenerateSerializer, Immutable]
internal sealed record Capacity(int Cores, long MemoryBytes);

internal interface ICapacityGrain : IGrainWithStringKey
{
    Task<Capacity> MeasureAsync();

    static ICapacityGrain On(IGrainFactory grains, SiloAddress silo) =>
        grains.GetGrain<ICapacityGrain>(Pinned.Key(silo, "capacity"));
}

[Pinned]
internal sealed class CapacityGrain : Grain, ICapacityGrain
{
    public Task<Capacity> MeasureAsync() =>
        Task.FromResult(new Capacity(Environment.ProcessorCount, GC.GetGCMemoryInfo().TotalAvailableMemoryBytes));
}
