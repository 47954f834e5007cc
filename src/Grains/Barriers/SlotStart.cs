using D2DActors.Model.Nodes;
using D2DActors.Model.Scenarios;

namespace D2DActors.Grains.Barriers;

/// <summary>
/// What goes down the barriers at the start of a slot. A leaf gives each pair only its own view of it.
/// </summary>
/// <param name="Broadcast">The eNB's.</param>
/// <param name="LastSenders">The places of the pairs that sent in the slot before, ascending.</param>
/// <param name="LastCapacities">What each of their links could carry.</param>
[GenerateSerializer, Immutable]
internal sealed record SlotStart(Broadcast Broadcast, int[] LastSenders, double[] LastCapacities)
{
    public long Slot => Broadcast.Slot;

    public static SlotStart Of(in Broadcast broadcast, ReadOnlySpan<Transmission> last, PairOrder order)
    {
        var start = new SlotStart(broadcast, new int[last.Length], new double[last.Length]);
        for (int index = 0; index < last.Length; index++)
        {
            (start.LastSenders[index], start.LastCapacities[index]) =
                (order.PlaceOf(last[index].Pair), last[index].Capacity);
        }

        Array.Sort(start.LastSenders, start.LastCapacities);
        return start;
    }

    public PairView ViewOf(int place) =>
        new(Broadcast, LastSenders.AsSpan().BinarySearch(place) is >= 0 and int found ? LastCapacities[found] : null);

    /// <summary>The last senders among <paramref name="count"/> places from <paramref name="first"/>.</summary>
    public ReadOnlySpan<int> LastSendersAmong(int first, int count) =>
        LastSenders.AsSpan(SendersBefore(first)..SendersBefore(first + count));

    private int SendersBefore(int place)
    {
        int found = LastSenders.AsSpan().BinarySearch(place);
        return found >= 0 ? found : ~found;
    }
}
