using D2DActors.Grains.Placement;
using D2DActors.Model.Scenarios;

namespace D2DActors.Grains.Shipping;

/// <summary>A scenario's stay on a set of silos. It renews itself until it is disposed of, so it outlasts any run but not its coordinator.</summary>
internal sealed class Shipment : IAsyncDisposable
{
    private static readonly TimeSpan ReleaseTimeout = TimeSpan.FromSeconds(2);

    private readonly IShipmentGrain[] _receivers;
    private readonly HashSet<string> _delivered = [];
    private readonly SemaphoreSlim _delivering = new(1);
    private readonly Timer _renewal;
    private bool _isOpen;

    internal Shipment(IGrainFactory grains, IEnumerable<SiloAddress> silos, TimeSpan renewalPeriod)
    {
        _receivers = [.. silos.Distinct().Select(silo => grains.GetGrain<IShipmentGrain>(Pinned.Key(silo, Id)))];
        _renewal = new Timer(_ => TellAllAsync(receiver => receiver.RenewAsync()).Ignore(), null, renewalPeriod, renewalPeriod);
    }

    /// <summary>What <see cref="ScenarioDepot.Get(string)"/> takes on each of the silos.</summary>
    public string Id { get; } = Guid.NewGuid().ToString("N");

    /// <summary>
    /// Readies one more scenario, for <see cref="ScenarioDepot.Get(ScenarioOutline)"/> on any of the silos. It makes no
    /// call unless the scenario has a trace or device table that is new to this shipment. Safe for concurrent use.
    /// </summary>
    public async Task<ScenarioOutline> AddAsync(Scenario scenario, CancellationToken cancellation)
    {
        (ScenarioOutline outline, List<Parcel> parcels) = ScenarioOutline.Of(Id, scenario);
        await _delivering.WaitAsync(cancellation);
        try
        {
            var fresh = parcels.DistinctBy(parcel => parcel.Digest).Where(parcel => !_delivered.Contains(parcel.Digest))
                .ToDictionary(parcel => parcel.Digest, ParcelShelf.OfProcess.Share);
            if (fresh.Count > 0 || !_isOpen)
            {
                await Task.WhenAll(_receivers.Select(receiver => DeliverAsync(receiver, fresh, cancellation))).WaitAsync(cancellation);
                _delivered.UnionWith(fresh.Keys);
                _isOpen = true;
            }

            return outline;
        }
        finally
        {
            _delivering.Release();
        }
    }

    /// <summary>Never throws: a silo that cannot be reached lets the shipment expire.</summary>
    public async ValueTask DisposeAsync()
    {
        await _renewal.DisposeAsync();
        await TellAllAsync(receiver => receiver.ReleaseAsync()).WaitAsync(ReleaseTimeout).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    internal Task PublishAsync(ScenarioOutline outline) => TellAllAsync(receiver => receiver.PublishAsync(outline));

    private static async Task DeliverAsync(IShipmentGrain receiver, Dictionary<string, Parcel> parcels, CancellationToken cancellation)
    {
        foreach (string digest in await receiver.HoldAsync(BuildStamp.Current, [.. parcels.Keys]))
        {
            Parcel parcel = parcels[digest];
            int totalBytes = parcel.Bytes.Length;
            for (int offset = 0; offset < totalBytes; offset += ParcelPiece.MaxBytes)
            {
                cancellation.ThrowIfCancellationRequested();
                byte[] bytes = parcel.Bytes.Slice(offset, Math.Min(ParcelPiece.MaxBytes, totalBytes - offset)).ToArray();
                await receiver.ReceiveAsync(new ParcelPiece(digest, parcel.Kind, totalBytes, offset, bytes));
            }
        }
    }

    private async Task TellAllAsync(Func<IShipmentGrain, Task> call) => await Task.WhenAll(_receivers.Select(call));
}
