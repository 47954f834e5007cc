using System.Collections.Concurrent;

namespace D2DActors.Inputs.Tables;

/// <summary>
/// What has been read from tables, or the error that reading gave, so that every point of a sweep shares one copy.
/// </summary>
internal sealed class TableCache
{
    private readonly ConcurrentDictionary<(Type, object), Lazy<object>> _values = new();

    public T Get<T>(object key, Func<T> read)
        where T : class => (T)_values.GetOrAdd((typeof(T), key), _ => new Lazy<object>(read)).Value;
}
