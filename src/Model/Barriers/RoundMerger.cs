using D2DActors.Model.Medium;
using D2DActors.Model.Observing;
using D2DActors.Model.Topology;

namespace D2DActors.Model.Barriers;

/// <summary>An inner barrier's part in the rounds: it passes tones to its children, and joins their replies.</summary>
internal sealed class RoundMerger(ChildBarriers children, PairOrder order) : IRoundBarrier
{
    /// <summary>For each child, the places whose tones its pairs can hear. No others go to another silo.</summary>
    private readonly (int First, int Count)[] _heardBy =
        [.. children.All.Select(child => order.Around(child.First, child.Count))];

    private readonly int[] _firstPlaces = [.. children.All.Select(child => child.First)];

    /// <summary>The pairs that have gone on in this round, and for each child how many of them it knows.</summary>
    private readonly List<Joined> _joined = [];
    private readonly int[] _joinedKnown = new int[children.All.Length];

    public async ValueTask<OpeningTones> BeginRoundsAsync(SlotStart start, bool takeCensus)
    {
        OpeningTones[] replies =
            await children.CallAllAsync((barrier, _) => barrier.BeginRoundsAsync(start, takeCensus));
        return new OpeningTones(
            Join(Array.ConvertAll(replies, reply => reply.Sent)),
            [.. replies.SelectMany(reply => reply.Turns)],
            replies.Aggregate(default(Census), (sum, reply) => sum + reply.Census));
    }

    public async ValueTask<SentTones> AnswerAsync(int round, SentTones tones)
    {
        _joined.Clear();
        Array.Clear(_joinedKnown);
        return Join(await children.CallAllAsync((barrier, child) => barrier.AnswerAsync(round, For(child, tones))));
    }

    public async ValueTask<SentTones> DecideAsync(int round, SentTones answers) =>
        Join(await children.CallAllAsync((barrier, child) => barrier.DecideAsync(round, For(child, answers))));

    public async ValueTask<Joined[]> TakeTurnsAsync(int round, int[] places, Joined[] earlier)
    {
        _joined.AddRange(earlier);
        int firstOwn = _joined.Count;
        for (int first = 0, end; first < places.Length; first = end)
        {
            // Turns in a row that are all below one child take one call.
            int child = ChildOf(places[first]);
            int other = Array.FindIndex(places, first, place => ChildOf(place) != child);
            end = other >= 0 ? other : places.Length;
            Joined[] unknown = [.. _joined[_joinedKnown[child]..]];
            _joined.AddRange(await children.Call(child).TakeTurnsAsync(round, places[first..end], unknown));
            _joinedKnown[child] = _joined.Count;
        }

        return [.. _joined[firstOwn..]];
    }

    public async ValueTask<Sender[]> ListSendersAsync() =>
        Join(await children.CallAllAsync((barrier, _) => barrier.ListSendersAsync()));

    public async ValueTask<double[]> HearDataAsync(SentTones data) =>
        Join(await children.CallAllAsync((barrier, child) => barrier.HearDataAsync(For(child, data))));

    private static T[] Join<T>(T[][] replies) => [.. replies.SelectMany(reply => reply)];

    private static SentTones Join(SentTones[] replies) => replies is [SentTones only]
        ? only
        : SentTones.Of([.. replies.SelectMany(reply => reply.Tones)], replies[0].Totals.Length);

    private SentTones For(int child, SentTones sent)
    {
        bool IsHeard(Tone tone) => (uint)(tone.Place - _heardBy[child].First) < _heardBy[child].Count;
        return children.All[child].IsRemote ? sent with { Tones = Array.FindAll(sent.Tones, IsHeard) } : sent;
    }

    private int ChildOf(int place) =>
        Array.BinarySearch(_firstPlaces, place) is int found && found >= 0 ? found : ~found - 1;
}
