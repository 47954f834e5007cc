using D2DActors.Model.Nodes;
using D2DActors.Model.Scheduling;

namespace D2DActors.Grains.Nodes;

/// <summary>What the scheduler made of the bids collected so far. It holds only if no bids are missing.</summary>
/// <param name="Outcome">How contention ended.</param>
/// <param name="Senders">In the order of their pairs.</param>
/// <param name="Missing">Which bids are still needed.</param>
/// <param name="LowestNeeded">The lowest priority that the outcome depended on.</param>
/// <param name="Next">The next slot's broadcast, if the eNB has already ended this slot.</param>
[GenerateSerializer, Immutable]
internal sealed record Decision(
    Outcome Outcome, Signal[] Senders, MissingBids? Missing, double LowestNeeded, Broadcast? Next = null)
{
    /// <param name="bids">Reused from slot to slot.</param>
    /// <param name="heard">In the order of their pairs.</param>
    /// <param name="unheard">No other bid is stronger than this.</param>
    /// <param name="broadcast">Opened the slot.</param>
    public static Decision Of(Bids bids, Signal[] heard, double unheard, in Broadcast broadcast)
    {
        bids.Reset(unheard);
        foreach (ref readonly Signal signal in heard.AsSpan())
        {
            bids.AddUnlessNone(signal.Bid);
        }

        Outcome outcome = bids.Resolve(broadcast);
        Signal[] senders = bids.MissingBids is null ? Select(heard, bids.SendersOf(outcome)) : [];
        return new Decision(outcome, senders, bids.MissingBids, bids.LowestNeeded);
    }

    private static Signal[] Select(Signal[] heard, ReadOnlySpan<int> pairs)
    {
        var selected = new Signal[pairs.Length];
        for (int index = 0, count = 0; count < pairs.Length; index++)
        {
            if (heard[index].Bid.Pair == pairs[count])
            {
                selected[count++] = heard[index];
            }
        }

        return selected;
    }
}
