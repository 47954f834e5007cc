using D2DActors.Grains.Placement;

namespace D2DActors.Grains.Shipping;

/// <summary>Receives one shipment on one silo.</summary>
internal interface IShipmentGrain : IGrainWithStringKey
{
    /// <summary>Holds those of the parcels that this process has already, and returns the digests of the others.</summary>
    Task<string[]> HoldAsync(string buildStamp, string[] digests);

    Task ReceiveAsync(ParcelPiece piece);

    /// <summary>Makes this the scenario of the shipment's id.</summary>
    Task PublishAsync(ScenarioOutline outline);

    Task RenewAsync();

    Task ReleaseAsync();
}

/// <summary>The shipment stays in the depot as long as this grain is active, so Orleans's collection of idle grains frees an abandoned one.</summary>
[Pinned]
internal sealed class ShipmentGrain(ScenarioDepot depot, ParcelShelf shelf) : Grain, IShipmentGrain
{
    private ArrivingParcel? _arriving;

    private string Id => Pinned.NameOf(this.GetPrimaryKeyString());

    public Task<string[]> HoldAsync(string buildStamp, string[] digests)
    {
        if (buildStamp != BuildStamp.Current)
        {
            throw new NotSupportedException($"A silo is version {BuildStamp.Current}, but this d2d is {buildStamp}. Run the same build on both.");
        }

        ScenarioDepot.Holding holding = depot.Open(Id);
        foreach (Parcel parcel in digests.Select(shelf.Find).OfType<Parcel>())
        {
            holding.Parcels[parcel.Digest] = parcel;
        }

        return Task.FromResult<string[]>([.. digests.Where(digest => !holding.Parcels.ContainsKey(digest))]);
    }

    public Task ReceiveAsync(ParcelPiece piece)
    {
        if (piece.Offset == 0 || _arriving is null)
        {
            _arriving = new ArrivingParcel(piece);
        }

        if (_arriving.Add(piece) is { } parcel)
        {
            depot.Open(Id).Parcels[parcel.Digest] = shelf.Share(parcel);
            _arriving = null;
        }

        return Task.CompletedTask;
    }

    public Task PublishAsync(ScenarioOutline outline)
    {
        depot.Open(Id).Scenario = depot.Get(outline);
        return Task.CompletedTask;
    }

    public Task RenewAsync() => Task.CompletedTask;

    public Task ReleaseAsync()
    {
        depot.Close(Id);
        DeactivateOnIdle();
        return Task.CompletedTask;
    }

    public override Task OnDeactivateAsync(DeactivationReason reason, CancellationToken cancellationToken)
    {
        depot.Close(Id);
        return Task.CompletedTask;
    }
}
