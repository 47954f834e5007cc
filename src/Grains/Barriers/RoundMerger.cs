using D2DActors.Model.Medium;
using D2DActors.Model.Observing;
using D2DActors.Model.Scenarios;

namespace D2DActors.Grains.Barriers;

/// <summary>
/// An inner barrier's side of <see cref="IRoundBarrier"/>: it passes tones to its children, and joins their replies.
/// </summary>
internal sealed class RoundMerger(ChildBarriers children, PairOrder order)
{
    /// <summary>For each child, the places whose tones its pairs can hear. No others go to another silo.</summary>
    private readonly (int First, int Count)[] _heardBy =
        [.. children.Spans.Select(span => order.Around(span.First, span.Count))];

    private readonly int[] _firstPlaces = [.. children.Spans.Select(span => span.First)];

    /// <summary>The pairs that have gone on in this round, and for each child how many of them it knows.</summary>
    private readonly List<Joined> _joined = [];
    private readonly int[] _joinedKnown = new int[children.Spans.Length];

    public async Task<OpeningTones> BeginAsync(SlotStart start, bool takeCensus)
    {
        OpeningTones[] replies =
            await CallAllAsync((grain, _) => grain.BeginRoundsAsync(start, takeCensus), reply => reply.Calls);
        return new OpeningTones(
            Join(replies, reply => reply.Powers),
            Join(replies, reply => reply.Priorities),
            replies.Aggregate(default(Census), (sum, reply) => sum + reply.Census),
            children.DrainCalls());
    }

    public Task<NextTones> AnswerAsync(int round, SentTones tones)
    {
        _joined.Clear();
        Array.Clear(_joinedKnown);
        return NextTonesAsync((grain, child) => grain.AnswerAsync(round, For(child, tones)));
    }

    public Task<NextTones> DecideAsync(int round, SentTones answers) =>
        NextTonesAsync((grain, child) => grain.DecideAsync(round, For(child, answers)));

    public async Task<TakenTurns> TakeTurnsAsync(int round, int[] places, Joined[] earlier)
    {
        _joined.AddRange(earlier);
        int firstOwn = _joined.Count;
        List<double> powers = [];
        for (int first = 0, end; first < places.Length; first = end)
        {
            // Turns in a row that are all below one child take one call.
            int child = ChildOf(places[first]);
            end = Array.FindIndex(places, first, place => ChildOf(place) != child) is >= 0 and int other
                ? other
                : places.Length;
            int[] turns = places[first..end];
            await children.CallAsync([child], async (grain, _) =>
            {
                TakenTurns reply = await grain.TakeTurnsAsync(round, turns, [.. _joined[_joinedKnown[child]..]]);
                _joined.AddRange(reply.Joined);
                powers.AddRange(reply.Powers);
                _joinedKnown[child] = _joined.Count;
                return reply.Calls;
            });
        }

        return new TakenTurns([.. _joined[firstOwn..]], [.. powers], children.DrainCalls());
    }

    public async Task<SentData> SendAsync(SentTones senders)
    {
        SentData[] replies =
            await CallAllAsync((grain, child) => grain.SendAsync(For(child, senders)), reply => reply.Calls);
        return new SentData(
            Join(replies, reply => reply.Senders), Join(replies, reply => reply.Interference), children.DrainCalls());
    }

    private static TItem[] Join<TReply, TItem>(TReply[] replies, Func<TReply, TItem[]> items) =>
        replies is [TReply only] ? items(only) : [.. replies.SelectMany(items)];

    private SentTones For(int child, SentTones tones) => children.IsRemote(child) ? tones.Slice(_heardBy[child]) : tones;

    private int ChildOf(int place) =>
        Array.BinarySearch(_firstPlaces, place) is int found && found >= 0 ? found : ~found - 1;

    private async Task<NextTones> NextTonesAsync(Func<IBarrier, int, Task<NextTones>> call) =>
        new(Join(await CallAllAsync(call, reply => reply.Calls), reply => reply.Powers), children.DrainCalls());

    private async Task<T[]> CallAllAsync<T>(Func<IBarrier, int, Task<T>> call, Func<T, CallCount> callsOf)
    {
        var replies = new T[children.Spans.Length];
        await children.CallAsync(
            children.All, async (grain, child) => callsOf(replies[child] = await call(grain, child)));
        return replies;
    }
}
