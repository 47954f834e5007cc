using D2DActors.Model.Lookahead;
using D2DActors.Model.Nodes;
using D2DActors.Model.Scheduling;

namespace D2DActors.Examples;

/// <summary>Channel-aware ALOHA: a pair signals when its weight is among the best 1/N of its own.</summary>
public sealed class Aloha : Scheduler, ILookahead
{
    public override string Name => "aloha";

    public override bool UsesCdf => true;

    public override Bid Bid(Pair pair, in Broadcast broadcast) =>
        pair.IsEligible && pair.WeightTail() * pair.Protocol.Pairs < 1
            ? new Bid(pair.Index, Priority: 1)
            : Model.Scheduling.Bid.None;

    public override Outcome Resolve(Bids bids, in Broadcast broadcast, Protocol protocol)
    {
        Bid[] signals = bids.AtLeast(1);
        return Outcome.OfSignals(signals, airtime: 1 - protocol.Tau, AirCount.OfContention(protocol, signals.Length));
    }

    // The rest is optional, and only makes large runs faster.
    public int Contenders(Protocol protocol) => 32;

    public double Ceiling(in Prospect prospect) =>
        prospect.LeastWeightTail() * prospect.Pair.Protocol.Pairs < 1.001 ? 1 : double.NegativeInfinity;
}
