using Orleans.Runtime.Placement;

namespace D2DActors.Grains.Placement;

/// <summary>
/// The strategy behind <see cref="PinnedAttribute"/>. One silo can hold the grain, so no directory has to arbitrate.
/// </summary>
[GenerateSerializer, Immutable]
internal sealed class PinnedPlacement : PlacementStrategy
{
    public override bool IsUsingGrainDirectory => false;
}

/// <summary>Places a pinned grain, or fails: on another silo it would come back blank.</summary>
internal sealed class PinnedDirector(IClusterMembershipService membership) : IPlacementDirector
{
    public async Task<SiloAddress> OnAddActivation(
        PlacementStrategy strategy, PlacementTarget target, IPlacementContext context)
    {
        SiloAddress silo = Pinned.SiloOf(target.GrainIdentity.Key.ToString());
        if (membership.CurrentSnapshot.GetSiloStatus(silo) < SiloStatus.Active)
        {
            // The caller may have heard of a new silo before this silo has.
            await membership.Refresh();
        }

        return membership.CurrentSnapshot.GetSiloStatus(silo) == SiloStatus.Active
            ? silo
            : throw new SiloUnavailableException($"Silo {silo.Endpoint} is no longer in the cluster.");
    }
}
