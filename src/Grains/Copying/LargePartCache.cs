namespace D2DActors.Grains.Copying;

/// <summary>
/// The parts that are in memory anyway, by digest. Runs on one trace share one copy of it, and embedded silos use
/// the coordinator's. The cache keeps nothing alive: a part goes when its last user does.
/// </summary>
internal sealed class LargePartCache
{
    private readonly Dictionary<string, WeakReference<object>> _contents = [];
    private readonly Lock _lock = new();

    public static LargePartCache OfProcess { get; } = new();

    public LargePart? Find(string digest)
    {
        lock (_lock)
        {
            return _contents.TryGetValue(digest, out var reference) && reference.TryGetTarget(out object? content)
                ? new LargePart(digest, content)
                : null;
        }
    }

    /// <summary>The copy that is in the cache: an earlier one, or else this one.</summary>
    public LargePart Share(LargePart part)
    {
        lock (_lock)
        {
            if (Find(part.Digest) is { } earlier)
            {
                return earlier;
            }

            foreach (var gone in _contents.Where(entry => !entry.Value.TryGetTarget(out _)).ToList())
            {
                _contents.Remove(gone.Key);
            }

            _contents[part.Digest] = new WeakReference<object>(part.Content);
            return part;
        }
    }
}
