namespace D2DActors.Grains.Shipping;

/// <summary>
/// The parcels that are in memory anyway, by digest. Runs on one trace share one copy of it, and embedded silos use
/// the coordinator's. The shelf keeps nothing alive: a parcel goes when its last user does.
/// </summary>
internal sealed class ParcelShelf
{
    private readonly Dictionary<string, WeakReference<object>> _contents = [];
    private readonly Lock _lock = new();

    public static ParcelShelf OfProcess { get; } = new();

    public Parcel? Find(string digest)
    {
        lock (_lock)
        {
            return _contents.TryGetValue(digest, out var reference) && reference.TryGetTarget(out object? content)
                ? new Parcel(digest, content)
                : null;
        }
    }

    /// <summary>The copy that is on the shelf: an earlier one, or else this one.</summary>
    public Parcel Share(Parcel parcel)
    {
        lock (_lock)
        {
            if (Find(parcel.Digest) is { } earlier)
            {
                return earlier;
            }

            foreach (var gone in _contents.Where(entry => !entry.Value.TryGetTarget(out _)).ToList())
            {
                _contents.Remove(gone.Key);
            }

            _contents[parcel.Digest] = new WeakReference<object>(parcel.Content);
            return parcel;
        }
    }
}
