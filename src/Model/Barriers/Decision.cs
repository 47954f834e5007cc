using D2DActors.Model.Medium;
using D2DActors.Model.Nodes;
using D2DActors.Model.Scheduling;

namespace D2DActors.Model.Barriers;

/// <summary>What a scheduler made of a slot.</summary>
/// <param name="Outcome">What went on the air, and the airtime that is left.</param>
/// <param name="Senders">The allocation, in the order of the pairs.</param>
/// <param name="Missing">Bids that are still needed. The decision holds only if there are none.</param>
/// <param name="LowestNeeded">The lowest priority that the outcome depended on.</param>
/// <param name="Next">The next slot's broadcast, if the eNB has already ended this slot.</param>
internal sealed record Decision(
    Outcome Outcome, Sender[] Senders, MissingBids? Missing = null, double LowestNeeded = 0, Broadcast? Next = null)
{
    /// <param name="bids">Reused from slot to slot.</param>
    public static Decision Of(Bids bids, OwnLinkTable links, CollectedBids collected, in Broadcast broadcast)
    {
        PairStatus[] bidders = collected.Bidders;
        bids.Reset(collected.Unheard);
        foreach (ref readonly PairStatus bidder in bidders.AsSpan())
        {
            bids.AddUnlessNone(bidder.Bid);
        }

        (long slot, Outcome outcome) = (broadcast.Slot, bids.Resolve(broadcast));
        Sender[] senders = bids.MissingBids is null
            ? [.. bids.Allocation.Select(one => links.SenderOf(slot, one, bidders[bids.NumberOf(one.Pair)]))]
            : [];
        return new Decision(outcome, senders, bids.MissingBids, bids.LowestNeeded);
    }
}
