using System.Buffers;
using System.Diagnostics.CodeAnalysis;
using D2DActors.Grains.Nodes;
using D2DActors.Model.Nodes;

namespace D2DActors.Grains.Barriers;

/// <summary>The pair grains of one leaf barrier. Every call to them goes through here, and is counted.</summary>
internal sealed class Members(int first, IPairGrain[] grains)
{
    public const string AwaitedOnce = "Each call is awaited once; a Task per pair would double the cost.";

    private CallCount _calls;

    /// <summary>The place of member 0.</summary>
    public int First => first;

    public int Count => grains.Length;

    public CallCount DrainCalls() => CallCount.Drain(ref _calls);

    public PairView ViewOf(int member, SlotStart start) => start.ViewOf(first + member);

    /// <summary>The grain to make one call on.</summary>
    public IPairGrain Call(int member)
    {
        _calls += CallCount.One(isCrossSilo: false);
        return grains[member];
    }

    /// <summary>Calls some of the members at once, and takes their replies in their order.</summary>
    [SuppressMessage("Reliability", "CA2012", Justification = AwaitedOnce)]
    public async Task CallEachAsync<T>(
        Predicate<int> isCalled, Func<IPairGrain, int, ValueTask<T>> call, Action<int, T> take)
    {
        (int Member, ValueTask<T> Reply)[] pending = ArrayPool<(int, ValueTask<T>)>.Shared.Rent(Count);
        int calls = 0;
        for (int member = 0; member < Count; member++)
        {
            if (isCalled(member))
            {
                pending[calls++] = (member, call(Call(member), member));
            }
        }

        for (int index = 0; index < calls; index++)
        {
            take(pending[index].Member, await pending[index].Reply);
        }

        Array.Clear(pending, 0, calls);
        ArrayPool<(int, ValueTask<T>)>.Shared.Return(pending);
    }

    /// <summary>Calls all members at once, for the rare steps: start, save and stop.</summary>
    public Task<T[]> CallAllAsync<T>(Func<IPairGrain, int, ValueTask<T>> call) =>
        Task.WhenAll(Enumerable.Range(0, Count).Select(member => call(Call(member), member).AsTask()));
}
