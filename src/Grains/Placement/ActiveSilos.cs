using Orleans.Concurrency;

namespace D2DActors.Grains.Placement;

/// <summary>
/// The silos that grains can be pinned to. Orleans's management grain would ask Redis each time, and fail without it.
/// </summary>
internal static class ActiveSilos
{
    /// <summary>Oldest first, so that a silo that joins changes no other's place.</summary>
    public static Task<SiloAddress[]> ListAsync(IGrainFactory grains) =>
        grains.GetGrain<IActiveSilosGrain>(0).ListAsync();

    public static SiloAddress[] In(ClusterMembershipSnapshot snapshot) =>
        [.. snapshot.Members.Values.Where(member => member.Status == SiloStatus.Active)
            .Select(member => member.SiloAddress)
            .Order()];
}

internal interface IActiveSilosGrain : IGrainWithIntegerKey
{
    Task<SiloAddress[]> ListAsync();
}

[StatelessWorker(1)]
internal sealed class ActiveSilosGrain(IClusterMembershipService membership) : Grain, IActiveSilosGrain
{
    public Task<SiloAddress[]> ListAsync() => Task.FromResult(ActiveSilos.In(membership.CurrentSnapshot));
}
