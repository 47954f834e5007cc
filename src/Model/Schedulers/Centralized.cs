using System.Numerics;
using D2DActors.Model.Lookahead;
using D2DActors.Model.Medium;
using D2DActors.Model.Nodes;
using D2DActors.Model.Scenarios;
using D2DActors.Model.Scheduling;

namespace D2DActors.Model.Schedulers;

/// <summary>
/// Every pair reports Q, R and g, and the eNB grants the eligible pair of largest weight (Section V-C).
/// </summary>
internal sealed class Centralized : Scheduler, ILookahead
{
    private const int ValuesPerReport = 3;

    public override string Name => "centralized";

    public override bool IsCentralized => true;

    internal override bool IsExact => true;

    public override Bid Bid(Pair pair, in Broadcast broadcast) =>
        pair.IsEligible ? new Bid(pair.Index, pair.Weight) : Scheduling.Bid.None;

    public override Outcome Resolve(Bids bids, in Broadcast broadcast, Protocol protocol)
    {
        ControlChannel air = bids.OpenChannel(broadcast);
        air.Report(ValuesPerReport);

        // The grant names one of the pairs, or none.
        air.Downlink(bits: BitOperations.Log2((uint)protocol.Pairs) + 1);
        Bid best = bids.Best();
        if (!best.IsNone)
        {
            air.Allocation.Add(new Assignment(best.Pair));
        }

        return air.Close(Math.Max(0, 1 - ((air.ActivePairs + 1) * protocol.ReportCost)));
    }

    internal override Scheduler For(Scenario scenario) => scenario.Subchannels > 1 ? new Matching() : this;

    public int Contenders(Protocol protocol) => 24;

    public double Ceiling(in Prospect prospect) => prospect.MaxWeight();

    public double LeastRate(Pair pair, double maxBacklog, double floor) => floor / maxBacklog;
}
