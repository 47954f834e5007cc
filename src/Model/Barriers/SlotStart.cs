using D2DActors.Model.Medium;
using D2DActors.Model.Nodes;
using D2DActors.Model.Topology;

namespace D2DActors.Model.Barriers;

/// <summary>
/// What goes down the barriers at the start of a slot. A leaf gives each pair only its own view of it.
/// </summary>
/// <param name="LastSenders">The places of the pairs that sent in the slot before, ascending.</param>
/// <param name="LastDeliveries">What each of them has to book.</param>
internal sealed record SlotStart(Broadcast Broadcast, int[] LastSenders, Delivery[] LastDeliveries)
{
    public long Slot => Broadcast.Slot;

    public static SlotStart Of(in Broadcast broadcast, ReadOnlySpan<Transmission> last, PairOrder order)
    {
        var start = new SlotStart(broadcast, new int[last.Length], new Delivery[last.Length]);
        for (int index = 0; index < last.Length; index++)
        {
            start.LastSenders[index] = order.PlaceOf(last[index].Pair);
            start.LastDeliveries[index] = last[index].Delivery;
        }

        Array.Sort(start.LastSenders, start.LastDeliveries);
        return start;
    }

    public PairView ViewOf(int place) =>
        new(Broadcast, LastSenders.AsSpan().BinarySearch(place) is >= 0 and int found ? LastDeliveries[found] : null);

    /// <summary>The last senders among <paramref name="count"/> places from <paramref name="first"/>.</summary>
    public ReadOnlySpan<int> LastSendersAmong(int first, int count) =>
        LastSenders.AsSpan(SendersBefore(first)..SendersBefore(first + count));

    private int SendersBefore(int place)
    {
        int found = LastSenders.AsSpan().BinarySearch(place);
        return found >= 0 ? found : ~found;
    }
}
