using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using System.Text;
using Orleans.Runtime.GrainDirectory;

namespace D2DActors.Grains.Placement;

/// <summary>
/// Orleans looks up the target of every call in this cache. Its own keeps an entry per grain, a million at most.
/// This one reads a pinned grain's silo off its key, so pairs take no memory here and never miss.
/// </summary>
/// <param name="others">Serves the grains that are not pinned.</param>
/// <param name="statusOf">This silo's view of the others.</param>
internal sealed class PinnedAddressCache(IGrainDirectoryCache others, Func<SiloAddress, SiloStatus> statusOf)
    : IGrainDirectoryCache, IAsyncDisposable
{
    private readonly ConcurrentDictionary<string, Route> _routes = new();
    private Route? _last;

    public IEnumerable<(GrainAddress ActivationAddress, int Version)> KeyValues => others.KeyValues;

    public bool LookUp(GrainId key, [NotNullWhen(true)] out GrainAddress? result, out int version)
    {
        if (!IsPinned(key))
        {
            return others.LookUp(key, out result, out version);
        }

        // Nearly every call is from a barrier to a pair on its own silo, so the last route nearly always fits.
        Route? route = _last;
        if (route is null || !key.Key.AsSpan().StartsWith(route.Prefix))
        {
            route = FindRoute(key.Key.AsSpan());
        }

        (result, version) = (route?.Address, 0);
        return result is not null;
    }

    public void AddOrUpdate(GrainAddress value, int version)
    {
        if (!IsPinned(value.GrainId))
        {
            others.AddOrUpdate(value, version);
        }
    }

    public bool Remove(GrainId key) => !IsPinned(key) && others.Remove(key);

    public bool Remove(GrainAddress key) => !IsPinned(key.GrainId) && others.Remove(key);

    public void Clear() => others.Clear();

    public ValueTask DisposeAsync() => (others as IAsyncDisposable)?.DisposeAsync() ?? ValueTask.CompletedTask;

    private static bool IsPinned(GrainId grain) => grain.Key.AsSpan() is [(byte)Pinned.Mark, ..];

    /// <summary>
    /// Null leaves the grain to <see cref="PinnedDirector"/>. Orleans itself passes over a route whose silo has died
    /// since.
    /// </summary>
    private Route? FindRoute(ReadOnlySpan<byte> key)
    {
        ReadOnlySpan<byte> prefix = key[..(key.IndexOf((byte)Pinned.Separator) + 1)];
        string text = Encoding.UTF8.GetString(prefix);
        if (!_routes.TryGetValue(text, out Route? route))
        {
            if (prefix.IsEmpty || statusOf(Pinned.SiloOf(text)) != SiloStatus.Active)
            {
                return null;
            }

            _routes[text] = route = new Route(prefix.ToArray(), new GrainAddress { SiloAddress = Pinned.SiloOf(text) });
        }

        return _last = route;
    }

    private sealed record Route(byte[] Prefix, GrainAddress Address);
}
