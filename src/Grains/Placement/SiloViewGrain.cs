using D2DActors.Grains.Telemetry;

namespace D2DActors.Grains.Placement;

/// <summary>
/// Asks one particular silo whom it counts as members. Work starts only once every silo answers, and all agree.
/// </summary>
internal interface ISiloViewGrain : IGrainWithStringKey
{
    /// <param name="expected">
    /// What the caller believes. A silo that differs reads the membership table again before it answers.
    /// </param>
    Task<bool> AgreesAsync(SiloAddress[] expected);

    /// <summary>Prometheus scrapes only silos, so the coordinator tells one of them that it has recovered.</summary>
    Task NoteRecoveryAsync();

    static ISiloViewGrain On(IGrainFactory grains, SiloAddress silo) =>
        grains.GetGrain<ISiloViewGrain>(Pinned.Key(silo, "view"));
}

[Pinned, Orleans.Concurrency.Reentrant]
internal sealed class SiloViewGrain(IClusterMembershipService membership) : Grain, ISiloViewGrain
{
    public async Task<bool> AgreesAsync(SiloAddress[] expected)
    {
        if (!Agrees(expected))
        {
            await membership.Refresh();
        }

        return Agrees(expected);
    }

    public Task NoteRecoveryAsync()
    {
        Instruments.ClusterRecoveries.Add(1);
        return Task.CompletedTask;
    }

    private bool Agrees(SiloAddress[] expected) => ActiveSilos.In(membership.CurrentSnapshot).SequenceEqual(expected);
}
