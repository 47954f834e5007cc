using D2DActors.Model.Lookahead;
using D2DActors.Model.Nodes;
using D2DActors.Model.Scheduling;

namespace D2DActors.Model.Schedulers;

/// <summary>
/// CADS by the rank of a weight among the pair's own eligible weights, which makes all mini-slots equally likely.
/// The rank is 1 − F(W), with the CDF F of the paper's equation (24).
/// </summary>
internal sealed class CadsUniform : Cads
{
    public override string Name => "cads-uniform";

    public override bool UsesCdf => true;

    public override string CollisionAdvice =>
        "The uniform mapping needs more mini-slots than pairs: raise minislots, "
        + "or use the scheduler cads-optimal or splitting.";

    internal override bool ReportsWeightShare => true;

    /// <summary>The first mini-slot holds N/M bids, and the bound on ranks lets in several times as many.</summary>
    public override int Contenders(Protocol protocol) => 96 + (8 * protocol.Pairs / protocol.MiniSlots);

    protected override int MiniSlot(Pair pair) =>
        MiniSlotAt(pair.WeightTail() / pair.EligibleProbability(), pair.Protocol);

    protected override int EarliestMiniSlot(in Prospect prospect) => prospect.LeastWeightTail() is double tail
        ? MiniSlotAt(RankMargin * tail / prospect.Pair.Cdf.WithinPeakLimit, prospect.Pair.Protocol)
        : int.MaxValue;

    protected override double EdgeOf(int miniSlot, Pair pair) =>
        pair.Cdf.WithinPeakLimit * miniSlot / pair.Protocol.MiniSlots;
}
