using D2DActors.Grains.Placement;
using D2DActors.Model.Scenarios;
using D2DActors.Model.Scheduling;

namespace D2DActors.Grains.Copying;

/// <summary>
/// A scenario's copy on each of a set of silos. It renews itself until it is disposed of, so it outlasts any run but
/// not its coordinator.
/// </summary>
internal sealed class ScenarioCopy : IAsyncDisposable
{
    private static readonly TimeSpan ReleaseTimeout = TimeSpan.FromSeconds(2);

    private readonly ICopyReceiverGrain[] _receivers;
    private readonly HashSet<string> _delivered = [];
    private readonly HashSet<string> _checkedSchedulers = [];
    private readonly SemaphoreSlim _delivering = new(1);
    private readonly Timer _renewal;
    private bool _isOpen;

    internal ScenarioCopy(IGrainFactory grains, IEnumerable<SiloAddress> silos, TimeSpan renewalPeriod)
    {
        _receivers = [.. silos.Distinct().Select(silo => grains.GetGrain<ICopyReceiverGrain>(Pinned.Key(silo, Id)))];
        _renewal = new Timer(
            _ => TellAllAsync(receiver => receiver.RenewAsync()).Ignore(), null, renewalPeriod, renewalPeriod);
    }

    /// <summary>What <see cref="ScenarioStore.Get(string)"/> takes on each of the silos.</summary>
    public string Id { get; } = Guid.NewGuid().ToString("N");

    /// <summary>
    /// Readies one more scenario, for <see cref="ScenarioStore.Get(ScenarioMessage)"/> on any of the silos. It makes no
    /// call unless the scenario has a trace, a device table or a plug-in that is new to this copy. Safe for concurrent
    /// use.
    /// </summary>
    public async Task<ScenarioMessage> AddAsync(Scenario scenario, CancellationToken cancellation)
    {
        (ScenarioMessage message, List<LargePart> parts) = ScenarioMessage.Of(Id, scenario);
        await _delivering.WaitAsync(cancellation);
        try
        {
            var fresh = parts.DistinctBy(part => part.Digest).Where(part => !_delivered.Contains(part.Digest))
                .ToDictionary(part => part.Digest, LargePartCache.OfProcess.Share);
            if (fresh.Count > 0 || !_isOpen)
            {
                await Task.WhenAll(_receivers.Select(receiver => DeliverAsync(receiver, fresh, cancellation)))
                    .WaitAsync(cancellation);
                _delivered.UnionWith(fresh.Keys);
                _isOpen = true;
            }

            bool mayDiffer = !SchedulerCatalog.IsBuiltIn(scenario.Scheduler)
                || SchedulerCatalog.ReplacedBy(scenario.Scheduler) is not null;
            if (mayDiffer && !_checkedSchedulers.Contains(scenario.Scheduler))
            {
                await RequireSchedulerAsync(scenario.Scheduler).WaitAsync(cancellation);
                _checkedSchedulers.Add(scenario.Scheduler);
            }

            return message;
        }
        finally
        {
            _delivering.Release();
        }
    }

    /// <summary>Code never travels: each silo loads its own plug-ins, and they must be those of this process.</summary>
    /// <exception cref="NotSupportedException">A silo lacks the scheduler, or has other code for it.</exception>
    public Task RequireSchedulerAsync(string name)
    {
        PluginStamp? plugin = SchedulerCatalog.PluginOf(name);
        return TellAllAsync(receiver =>
            receiver.RequireSchedulerAsync(name, SchedulerCatalog.IsBuiltIn(name), plugin?.File, plugin?.Digest));
    }

    /// <summary>Never throws: a silo that cannot be reached lets the copy expire.</summary>
    public async ValueTask DisposeAsync()
    {
        await _renewal.DisposeAsync();
        await TellAllAsync(receiver => receiver.ReleaseAsync())
            .WaitAsync(ReleaseTimeout)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    internal Task PublishAsync(ScenarioMessage message) => TellAllAsync(receiver => receiver.PublishAsync(message));

    private static async Task DeliverAsync(
        ICopyReceiverGrain receiver, Dictionary<string, LargePart> parts, CancellationToken cancellation)
    {
        foreach (string digest in await receiver.HoldAsync(BuildStamp.Current, [.. parts.Keys]))
        {
            LargePart part = parts[digest];
            int totalBytes = part.Bytes.Length;
            for (int offset = 0; offset < totalBytes; offset += Chunk.MaxBytes)
            {
                cancellation.ThrowIfCancellationRequested();
                byte[] bytes = part.Bytes.Slice(offset, Math.Min(Chunk.MaxBytes, totalBytes - offset)).ToArray();
                await receiver.ReceiveAsync(new Chunk(digest, part.Kind, totalBytes, offset, bytes));
            }
        }
    }

    private async Task TellAllAsync(Func<ICopyReceiverGrain, Task> call) => await Task.WhenAll(_receivers.Select(call));
}
