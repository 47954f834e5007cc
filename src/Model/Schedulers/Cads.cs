using D2DActors.Model.Lookahead;
using D2DActors.Model.Nodes;
using D2DActors.Model.Scenarios;
using D2DActors.Model.Scheduling;

namespace D2DActors.Model.Schedulers;

/// <summary>
/// Channel-aware distributed scheduling, the paper's Section VI-A. Each eligible pair maps its weight to a mini-slot,
/// and signals there unless it has heard an earlier signal. It sends if it then hears no other signal.
/// </summary>
/// <remarks>
/// A bid's priority is minus its mini-slot. The medium decides what follows when a signal is not heard.
/// </remarks>
internal abstract class Cads : Scheduler, ILookahead, IOwnScreen
{
    /// <summary>Keeps a bound on a rank safe from rounding.</summary>
    protected const double RankMargin = 1 - 1e-9;

    /// <summary>Their ceilings cost less than a second search.</summary>
    private const int FewCandidates = 4;

    /// <summary>
    /// Kept for each thread, since clearing a new one for every pair would cost as much as the search.
    /// </summary>
    [ThreadStatic]
    private static int[]? _strongOffsets;

    internal override bool SensesCarrier => true;

    public override (string Key, string Message)? Objection(Scenario scenario) => ObjectToFullSlot(scenario);

    public sealed override Bid Bid(Pair pair, in Broadcast broadcast)
    {
        int miniSlot = pair.IsEligible ? MiniSlot(pair) : int.MaxValue;
        return miniSlot <= pair.Protocol.MiniSlots ? new Bid(pair.Index, -miniSlot) : Scheduling.Bid.None;
    }

    public sealed override Outcome Resolve(Bids bids, in Broadcast broadcast, Protocol protocol)
    {
        Bid[] earliest = bids.AtLeast(bids.Best().Priority);
        double airtime = 1 - (protocol.MiniSlots * protocol.Tau);
        return Outcome.OfSignals(earliest, airtime, AirCount.OfContention(protocol, earliest.Length));
    }

    public abstract int Contenders(Protocol protocol);

    public double Ceiling(in Prospect prospect) =>
        EarliestMiniSlot(prospect) is int miniSlot && miniSlot <= prospect.Pair.Protocol.MiniSlots
            ? -miniSlot
            : double.NegativeInfinity;

    public double LeastRate(Pair pair, double maxBacklog, double floor) =>
        LeastRate(pair, maxBacklog, floor, maxRho: null);

    public int FindCandidates(Pair pair, in Assumptions assumed, long first, Span<int> offsets)
    {
        double leastRate = LeastRate(pair, assumed.MaxBacklog, assumed.Floor, assumed.MaxRho);
        int found = pair.FindRatesFrom(leastRate, first, offsets);
        if (found <= FewCandidates || !UsesCdf || assumed.MaxRho is not null || assumed.Floor >= -1)
        {
            return found;
        }

        // That least rate is low, because it allows for the smallest g. A far higher one holds in all other slots.
        (double quiet, double rate) = pair.Cdf.LeastRateUnlessQuiet(TailAbove(assumed.Floor, pair));
        _strongOffsets = _strongOffsets?.Length >= offsets.Length ? _strongOffsets : new int[offsets.Length];
        Span<int> strong = _strongOffsets.AsSpan(0, offsets.Length);
        strong = strong[..pair.FindRatesFrom(rate, first, strong)];
        int kept = 0;
        foreach (int offset in offsets[..found])
        {
            while (!strong.IsEmpty && strong[0] < offset)
            {
                strong = strong[1..];
            }

            if ((!strong.IsEmpty && strong[0] == offset) || pair.InterferenceAt(first + offset) < quiet)
            {
                offsets[kept++] = offset;
            }
        }

        return kept;
    }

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
}
