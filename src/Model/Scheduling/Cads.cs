using D2DActors.Model.Lookahead;
using D2DActors.Model.Nodes;
using D2DActors.Model.Scenarios;

namespace D2DActors.Model.Scheduling;

/// <summary>
/// Channel-aware distributed scheduling, the paper's Section VI-A. Each eligible pair maps its weight to a mini-slot,
/// and signals there unless it has heard an earlier signal. It sends if it then hears no other signal.
/// </summary>
/// <remarks>
/// A bid's priority is minus its mini-slot. But a pair that will miss the first signal can matter however late its
/// mini-slot is, so its priority is +∞ and its mini-slot is in the detail.
/// </remarks>
internal abstract class Cads : Scheduler, ILookahead, IRankLookahead, IQuickScreen
{
    /// <summary>Keeps a bound on a rank safe from rounding.</summary>
    protected const double RankMargin = 1 - 1e-9;

    internal override bool HasTestedCeiling => true;

    internal override bool SensesCarrier => true;

    internal override bool NeedsPairsThatMiss => true;

    public override (string Key, string Message)? Objection(Scenario scenario) => ObjectToFullSlot(scenario);

    public sealed override Bid Bid(Pair pair, in Broadcast broadcast)
    {
        int miniSlot = pair.IsEligible ? MiniSlot(pair) : int.MaxValue;
        if (miniSlot > pair.Protocol.MiniSlots)
        {
            return Scheduling.Bid.None;
        }

        return pair.Protocol.Errors.MissesAll(pair.Index, broadcast.Slot, signals: 1)
            ? new Bid(pair.Index, double.PositiveInfinity, Detail: miniSlot)
            : new Bid(pair.Index, -miniSlot);
    }

    public sealed override Outcome Resolve(Bids bids, in Broadcast broadcast, Protocol protocol)
    {
        ControlChannel air = bids.OpenChannel(broadcast);
        air.BroadcastPrice();

        // Where all hear all, a pair that misses nothing is silenced by the earliest of its kind.
        Span<Bid> contenders = bids.AtLeast(protocol.HasSensingRange ? -protocol.MiniSlots : bids.BestFinitePriority());
        if (protocol.HasSensingRange || protocol.Errors.SignalMiss > 0)
        {
            contenders.Sort(static (left, right) => MiniSlotOf(left).CompareTo(MiniSlotOf(right)));
        }

        bool isContended = !contenders.IsEmpty;
        while (!contenders.IsEmpty)
        {
            int together = CountInFirstMiniSlot(contenders);
            RunMiniSlot(contenders[..together], air);
            contenders = contenders[together..];
        }

        return air.Close(
            1 - (protocol.MiniSlots * protocol.Tau), isContended ? OutcomeKind.Collision : OutcomeKind.Idle);
    }

    public abstract int Contenders(Protocol protocol);

    public double Ceiling(in Prospect prospect) =>
        EarliestMiniSlot(prospect) is int miniSlot && miniSlot <= prospect.Pair.Protocol.MiniSlots
            ? -miniSlot
            : double.NegativeInfinity;

    public double LeastRate(Pair pair, double maxBacklog, double floor) =>
        LeastRate(pair, maxBacklog, floor, maxRho: null);

    public int FindCandidates(Pair pair, in Assumptions assumed, Span<int> offsets)
    {
        double leastRate = LeastRate(pair, assumed.MaxBacklog, assumed.Floor, assumed.MaxPrice / assumed.MinBacklog);
        return pair.FindRatesFrom(leastRate, pair.Slot, offsets);
    }

    public (double Interference, double Rate)? LeastRateUnlessQuiet(Pair pair, double floor) =>
        UsesCdf && floor < -1 ? pair.Cdf.LeastRateUnlessQuiet(TailAbove(floor, pair)) : null;

    /// <summary>⌈M·share⌉, within 1 to M.</summary>
    protected static int MiniSlotAt(double share, Protocol protocol) =>
        share < 1 ? Math.Max(1, (int)Math.Ceiling(protocol.MiniSlots * share)) : protocol.MiniSlots;

    /// <summary>From 1; a mini-slot beyond M means silence.</summary>
    protected abstract int MiniSlot(Pair pair);

    /// <summary>No later than <see cref="MiniSlot"/> will be.</summary>
    protected abstract int EarliestMiniSlot(in Prospect prospect);

    /// <summary>
    /// Where a mini-slot ends: the largest tail that maps to it if the mapping uses a CDF, and else the least weight.
    /// </summary>
    protected abstract double EdgeOf(int miniSlot, Pair pair);

    private static double MiniSlotOf(in Bid bid) => double.IsPositiveInfinity(bid.Priority) ? bid.Detail : -bid.Priority;

    private static int CountInFirstMiniSlot(ReadOnlySpan<Bid> bids)
    {
        int count = 1;
        while (count < bids.Length && MiniSlotOf(bids[count]) == MiniSlotOf(bids[0]))
        {
            count++;
        }

        return count;
    }

    private static int LatestAbove(double floor, Pair pair) =>
        (int)Math.Min(Math.Ceiling(-floor) - 1, pair.Protocol.MiniSlots);

    /// <summary>A pair with a larger tail bids no more than the floor.</summary>
    private double TailAbove(double floor, Pair pair) =>
        EdgeOf(LatestAbove(floor, pair), pair) / RankMargin / RankMargin;

    /// <summary>A bound on ρ = Z/Q makes the least rate of a mapping by rank far higher.</summary>
    private double LeastRate(Pair pair, double maxBacklog, double floor, double? maxRho)
    {
        if (floor >= -1)
        {
            return double.PositiveInfinity;
        }

        if (!UsesCdf)
        {
            return EdgeOf(LatestAbove(floor, pair), pair) / maxBacklog;
        }

        double tail = TailAbove(floor, pair);
        return maxRho is double rho ? pair.Cdf.LeastRate(tail, rho) : pair.Cdf.LeastRate(tail);
    }

    /// <summary>Overwrites the bids.</summary>
    private static void RunMiniSlot(Span<Bid> bids, ControlChannel air)
    {
        int signallers = 0;
        foreach (Bid bid in bids)
        {
            if (!air.HasHeardSignal(bid.Pair, hasSignalled: false))
            {
                bids[signallers++] = bid;
            }
        }

        foreach (Bid bid in bids[..signallers])
        {
            air.Signal(bid.Pair);
        }

        foreach (Bid bid in bids[..signallers])
        {
            if (!air.HasHeardSignal(bid.Pair, hasSignalled: true))
            {
                air.Senders.Add(bid.Pair);
            }
        }
    }
}
