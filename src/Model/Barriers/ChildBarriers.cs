namespace D2DActors.Model.Barriers;

/// <summary>A barrier that serves <paramref name="Count"/> places from <paramref name="First"/>.</summary>
/// <param name="IsRemote">Whether it is on another silo than its parent.</param>
internal sealed record Child(IBarrier Barrier, int First, int Count, bool IsRemote);

/// <summary>
/// The barriers directly below the root or a branch. Every call to them goes through here, and is counted.
/// </summary>
/// <param name="children">In the order of their places.</param>
internal sealed class ChildBarriers(Child[] children)
{
    private readonly List<int> _numbers = [.. Enumerable.Range(0, children.Length)];

    /// <summary>
    /// All remote children at once, but only enough local ones to fill the cores: a million pending calls to pairs
    /// would survive a garbage collection, and make it slow.
    /// </summary>
    private readonly int _callsInFlight = children.Count(child => child.IsRemote) + (2 * Environment.ProcessorCount);

    private CallCount _calls;

    public Child[] All => children;

    public async ValueTask<CallCount> DrainCallsAsync()
    {
        CallCount[] below = await CallAllAsync((barrier, _) => barrier.DrainCallsAsync());
        return below.Aggregate(CallCount.Drain(ref _calls), (sum, calls) => sum + calls);
    }

    /// <summary>The barrier to make one call on.</summary>
    public IBarrier Call(int child)
    {
        _calls += new CallCount(1, children[child].IsRemote ? 1 : 0);
        return children[child].Barrier;
    }

    /// <returns>The replies, in the order of the children.</returns>
    public async ValueTask<T[]> CallAllAsync<T>(Func<IBarrier, int, ValueTask<T>> call)
    {
        var replies = new T[children.Length];
        await CallAsync(_numbers, call, (child, reply) => replies[child] = reply);
        return replies;
    }

    /// <summary>
    /// Makes one call on each of some children. The replies come one at a time, so they need no locks.
    /// </summary>
    /// <param name="due">Their numbers; null for all.</param>
    public Task CallAsync<T>(List<int>? due, Func<IBarrier, int, ValueTask<T>> call, Action<int, T> take)
    {
        // From the end, where the remote children are, so that they work while the local ones do.
        due ??= _numbers;
        int next = due.Count;
        return next == 1
            ? CallNextAsync()
            : Task.WhenAll(Enumerable.Range(0, Math.Min(_callsInFlight, next)).Select(_ => CallNextAsync()));

        async Task CallNextAsync()
        {
            while (next > 0)
            {
                int child = due[--next];
                take(child, await call(Call(child), child));
            }
        }
    }
}
