using D2DActors.Model.Nodes;
using D2DActors.Model.Scheduling;

namespace D2DActors.Grains.Nodes;

/// <summary>What the scheduler made of the bids gathered so far. It holds only if there is no shortfall.</summary>
/// <param name="Outcome">How the slot went.</param>
/// <param name="Winner">All zero if nobody sends.</param>
/// <param name="Shortfall">Which bids are still needed.</param>
/// <param name="NextInterferenceQueue">Z after the slot, once the eNB has ended it.</param>
internal readonly record struct Verdict(Outcome Outcome, Signal Winner, Shortfall? Shortfall, double? NextInterferenceQueue = null)
{
    public static Verdict Of(Bids bids, Signal[] heard, double unheard, in Broadcast broadcast, Protocol protocol)
    {
        bids.Reset(unheard);
        foreach (Signal signal in heard)
        {
            bids.Add(signal.Bid);
        }

        Outcome outcome = bids.Resolve(broadcast, protocol);
        return new Verdict(outcome, Array.Find(heard, signal => signal.Bid.Pair == outcome.Winner), bids.Shortfall);
    }
}
