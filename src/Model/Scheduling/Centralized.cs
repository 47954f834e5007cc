using System.Numerics;
using D2DActors.Model.Lookahead;
using D2DActors.Model.Nodes;

namespace D2DActors.Model.Scheduling;

/// <summary>Every pair reports Q, R and g, and the eNB grants the eligible pair of largest weight.</summary>
internal sealed class Centralized : Scheduler, ILookahead
{
    private const int ValuesPerReport = 3;

    public override string Name => "centralized";

    public override bool IsCentralized => true;

    internal override bool IsExact => true;

    public override Bid Bid(Pair pair, in Broadcast broadcast) => pair.IsEligible ? new Bid(pair.Index, pair.Weight) : Scheduling.Bid.None;

    public override Outcome Resolve(Bids bids, in Broadcast broadcast, Protocol protocol)
    {
        long pairs = protocol.Pairs;
        int grantBits = BitOperations.Log2((ulong)pairs) + 1;
        var air = new AirCount(pairs, pairs * ValuesPerReport * protocol.BitsPerValue, Downlink: 1, grantBits, Signals: 0);
        Bid best = bids.Best();
        return Outcome.OfSignals(best.IsNone ? [] : [best], Math.Max(0, 1 - ((pairs + 1) * protocol.ReportCost)), air);
    }

    public int Contenders(Protocol protocol) => 24;

    public double Ceiling(in Prospect prospect) => prospect.MaxWeight();

    public double LeastRate(Pair pair, double maxBacklog, double floor) => floor / maxBacklog;
}
