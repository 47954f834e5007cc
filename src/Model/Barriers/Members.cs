using System.Buffers;
using System.Diagnostics.CodeAnalysis;
using D2DActors.Model.Nodes;

namespace D2DActors.Model.Barriers;

/// <summary>The pairs of one leaf barrier. Every call to them goes through here, and is counted.</summary>
/// <param name="first">The place of member 0.</param>
internal sealed class Members(int first, IPairCalls[] pairs)
{
    private CallCount _calls;

    public int First => first;

    public int Count => pairs.Length;

    public CallCount DrainCalls() => CallCount.Drain(ref _calls);

    public PairView ViewOf(int member, SlotStart start) => start.ViewOf(first + member);

    /// <summary>The pair to make one call on.</summary>
    public IPairCalls Call(int member)
    {
        _calls += new CallCount(1);
        return pairs[member];
    }

    /// <summary>Makes the calls numbered from 0 all at once, and takes their replies in that order.</summary>
    public static ValueTask CallAsync<T>(int count, Func<int, ValueTask<T>> call, Action<int, T> take)
    {
        // In one process a reply is there at once, and needs no place to wait in.
        for (int number = 0; number < count; number++)
        {
            ValueTask<T> reply = call(number);
            if (!reply.IsCompletedSuccessfully)
            {
                return WaitAsync(number, reply, count, call, take);
            }

            take(number, reply.Result);
        }

        return default;
    }

    [SuppressMessage("Reliability", "CA2012", Justification = "Each is awaited once; a Task would double the cost.")]
    private static async ValueTask WaitAsync<T>(
        int number, ValueTask<T> reply, int count, Func<int, ValueTask<T>> call, Action<int, T> take)
    {
        ValueTask<T>[] pending = ArrayPool<ValueTask<T>>.Shared.Rent(count);
        pending[number] = reply;
        for (int later = number + 1; later < count; later++)
        {
            pending[later] = call(later);
        }

        for (; number < count; number++)
        {
            take(number, await pending[number]);
        }

        Array.Clear(pending, 0, count);
        ArrayPool<ValueTask<T>>.Shared.Return(pending);
    }
}
