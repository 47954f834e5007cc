using D2DActors.Model.Lookahead;
using D2DActors.Model.Nodes;
using D2DActors.Model.Scenarios;

namespace D2DActors.Model.Scheduling;

/// <summary>
/// Channel-aware distributed scheduling, the paper's Section VI-A. Each eligible pair maps its weight to a mini-slot
/// and signals there unless it has heard an earlier signal. A bid's priority is minus its mini-slot.
/// </summary>
internal abstract class Cads : Scheduler, ILookahead
{
    /// <summary>Keeps a bound on a rank safe from rounding.</summary>
    protected const double RankMargin = 1 - 1e-9;

    internal override bool HasTestedCeiling => true;

    public override (string Key, string Message)? Objection(Scenario scenario) => ObjectToFullSlot(scenario);

    public sealed override Bid Bid(Pair pair, in Broadcast broadcast) =>
        pair.IsEligible ? new Bid(pair.Index, PriorityOf(MiniSlot(pair), pair.Protocol)) : Scheduling.Bid.None;

    public sealed override Outcome Resolve(Bids bids, in Broadcast broadcast, Protocol protocol)
    {
        ControlChannel air = bids.OpenChannel();
        air.BroadcastPrice();
        Bid best = bids.Best();
        int signals = best.IsNone ? 0 : bids.CountAtLeast(best.Priority);
        air.CountSignals(signals);
        if (signals == 1)
        {
            air.Senders.Add(best.Pair);
        }

        return air.Close(1 - (protocol.MiniSlots * protocol.Tau), collided: signals > 1);
    }

    public abstract int Contenders(Protocol protocol);

    public double Ceiling(in Prospect prospect) => PriorityOf(EarliestMiniSlot(prospect), prospect.Pair.Protocol);

    public double LeastRate(Pair pair, double maxBacklog, double floor) =>
        floor >= -1 ? double.PositiveInfinity : LeastRateFor(pair, maxBacklog, (int)Math.Min(Math.Ceiling(-floor) - 1, pair.Protocol.MiniSlots));

    /// <summary>From 1; a mini-slot beyond M means silence.</summary>
    protected abstract int MiniSlot(Pair pair);

    /// <summary>No later than <see cref="MiniSlot"/> will be.</summary>
    protected abstract int EarliestMiniSlot(in Prospect prospect);

    /// <summary>A rate below which <see cref="EarliestMiniSlot"/> is after <paramref name="miniSlot"/>.</summary>
    protected abstract double LeastRateFor(Pair pair, double maxBacklog, int miniSlot);

    /// <summary>⌈M·share⌉, within 1 to M.</summary>
    protected static int MiniSlotAt(double share, Protocol protocol) =>
        share < 1 ? Math.Max(1, (int)Math.Ceiling(protocol.MiniSlots * share)) : protocol.MiniSlots;

    private static double PriorityOf(int miniSlot, Protocol protocol) => miniSlot <= protocol.MiniSlots ? -miniSlot : double.NegativeInfinity;
}
