using D2DActors.Grains.Placement;

namespace D2DActors.Grains.Barriers;

/// <summary>
/// The barriers directly below the root or a branch. Every call to them goes through here, and is counted.
/// </summary>
internal sealed class ChildBarriers
{
    private readonly IBarrier[] _grains;
    private readonly bool[] _isRemote;
    private readonly int _callsInFlight;
    private CallCount _calls;

    public ChildBarriers(IGrainFactory grains, string ownKey, BarrierSpan[] spans)
    {
        SiloAddress own = Pinned.SiloOf(ownKey);
        Spans = spans;
        All = [.. Enumerable.Range(0, spans.Length)];
        _isRemote = [.. spans.Select(span => !Pinned.SiloOf(span.Key).Equals(own))];
        _grains = [.. spans.Select<BarrierSpan, IBarrier>(span => span.IsLeaf
            ? grains.GetGrain<ILeafBarrierGrain>(span.Key)
            : grains.GetGrain<IBranchBarrierGrain>(span.Key))];

        // All remote children at once, but only enough local ones to fill the cores: a million pending calls to pairs
        // would survive a garbage collection, and make it slow.
        _callsInFlight = _isRemote.Count(isRemote => isRemote) + (2 * Environment.ProcessorCount);
    }

    /// <summary>In the order of their pairs.</summary>
    public BarrierSpan[] Spans { get; }

    /// <summary>The number of every child.</summary>
    public List<int> All { get; }

    public bool IsRemote(int child) => _isRemote[child];

    /// <summary>The calls made here and below since the last time.</summary>
    public CallCount DrainCalls() => CallCount.Drain(ref _calls);

    /// <summary>
    /// Makes one call on each of some children. The replies come one at a time, so they need no locks.
    /// </summary>
    /// <param name="children">Their numbers.</param>
    /// <param name="call">Takes the grain and its number, and gives the calls that the child reports.</param>
    public Task CallAsync(List<int> children, Func<IBarrier, int, Task<CallCount>> call)
    {
        // From the end, where the remote children are, so that they work while the local ones do.
        int next = children.Count;
        return next == 1
            ? CallNextAsync()
            : Task.WhenAll(Enumerable.Range(0, Math.Min(_callsInFlight, next)).Select(_ => CallNextAsync()));

        async Task CallNextAsync()
        {
            while (next > 0)
            {
                int child = children[--next];
                CallCount below = await call(_grains[child], child);
                _calls += below + CallCount.One(_isRemote[child]);
            }
        }
    }
}
