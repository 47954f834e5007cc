using D2DActors.Grains.Placement;
using D2DActors.Model.Scheduling;

namespace D2DActors.Grains.Copying;

/// <summary>Receives one copy on one silo.</summary>
internal interface ICopyReceiverGrain : IGrainWithStringKey
{
    /// <summary>
    /// Holds those of the parts that this process has already, and returns the digests of the others.
    /// </summary>
    Task<string[]> HoldAsync(string buildStamp, string[] digests);

    /// <summary>Refuses unless this process has the very same code for the scheduler.</summary>
    /// <param name="file">Of its plug-in; null if a program registered it.</param>
    /// <param name="digest">Likewise.</param>
    Task RequireSchedulerAsync(string name, bool isBuiltIn, string? file, string? digest);

    Task ReceiveAsync(Chunk chunk);

    /// <summary>Makes this the scenario of the copy's id.</summary>
    Task PublishAsync(ScenarioMessage message);

    Task RenewAsync();

    Task ReleaseAsync();
}

/// <summary>
/// The copy stays in the store as long as this grain is active, so Orleans's collection of idle grains frees an
/// abandoned one.
/// </summary>
[Pinned]
internal sealed class CopyReceiverGrain(ScenarioStore store, LargePartCache cache, ILocalSiloDetails silo)
    : Grain, ICopyReceiverGrain
{
    private ChunkJoiner? _arriving;

    private string Id => Pinned.NameOf(this.GetPrimaryKeyString());

    public Task<string[]> HoldAsync(string buildStamp, string[] digests)
    {
        if (buildStamp != BuildStamp.Current)
        {
            throw new NotSupportedException(
                $"A silo is version {BuildStamp.Current}, but this d2d is {buildStamp}. Run the same build on both.");
        }

        ScenarioStore.Holding holding = store.Open(Id);
        foreach (LargePart part in digests.Select(cache.Find).OfType<LargePart>())
        {
            holding.Parts[part.Digest] = part;
        }

        return Task.FromResult<string[]>([.. digests.Where(digest => !holding.Parts.ContainsKey(digest))]);
    }

    public Task RequireSchedulerAsync(string name, bool isBuiltIn, string? file, string? digest)
    {
        PluginStamp? own = SchedulerCatalog.PluginOf(name);
        if (SchedulerCatalog.Find(name)?.IsBuiltIn == isBuiltIn && own?.Digest == digest)
        {
            return Task.CompletedTask;
        }

        string where = $"Silo {silo.SiloAddress.Endpoint}";
        if (isBuiltIn)
        {
            throw new NotSupportedException(
                $"{where} has a plug-in in place of the built-in scheduler '{name}'. Restart it without that plug-in.");
        }

        if (file is null || digest is null)
        {
            throw new NotSupportedException(
                $"{where} cannot run the scheduler '{name}', which only this program has registered. "
                + "Put it in a plug-in, load that with Plugin.Load, and give it to every d2d-silo with --plugin.");
        }

        string has = own is null ? $"lacks the scheduler '{name}'" : $"has the scheduler '{name}' from {own}";
        throw new NotSupportedException(
            $"{where} {has}, and this work needs it from {new PluginStamp(name, file, digest)}. "
            + $"Copy that file to every silo, and restart them with --plugin {file}.");
    }

    public Task ReceiveAsync(Chunk chunk)
    {
        if (chunk.Offset == 0 || _arriving is null)
        {
            _arriving = new ChunkJoiner(chunk);
        }

        if (_arriving.Add(chunk) is { } part)
        {
            store.Open(Id).Parts[part.Digest] = cache.Share(part);
            _arriving = null;
        }

        return Task.CompletedTask;
    }

    public Task PublishAsync(ScenarioMessage message)
    {
        store.Open(Id).Scenario = store.Get(message);
        return Task.CompletedTask;
    }

    public Task RenewAsync() => Task.CompletedTask;

    public Task ReleaseAsync()
    {
        store.Close(Id);
        DeactivateOnIdle();
        return Task.CompletedTask;
    }

    public override Task OnDeactivateAsync(DeactivationReason reason, CancellationToken cancellationToken)
    {
        store.Close(Id);
        return Task.CompletedTask;
    }
}
