using D2DActors.Model.Lookahead;
using D2DActors.Model.Nodes;
using D2DActors.Model.Scheduling;

namespace D2DActors.Model.Schedulers;

/// <summary>
/// CADS by the edges in tail probability that maximise the expected winning weight. A pair beyond the last stays
/// silent.
/// </summary>
internal sealed class CadsOptimal : Cads
{
    public override string Name => "cads-optimal";

    public override bool UsesCdf => true;

    public override bool UsesActivePairs => true;

    public override string CollisionAdvice =>
        "Raise minislots; raise warmup, so that the pairs learn their tails; or use the scheduler splitting.";

    public override int Contenders(Protocol protocol) => 56;

    protected override int MiniSlot(Pair pair) => MiniSlotOf(pair.WeightTail(), pair);

    protected override int EarliestMiniSlot(in Prospect prospect) =>
        prospect.LeastWeightTail() is double tail ? MiniSlotOf(RankMargin * tail, prospect.Pair) : int.MaxValue;

    protected override double EdgeOf(int miniSlot, Pair pair) =>
        EdgesOf(pair)[miniSlot - 1];

    /// <summary>t₁ to t_M.</summary>
    private static double[] EdgesOf(Pair pair) => pair.Setup.HasChurn
        ? OptimalEdges.For(pair.Cdf, Rounded(pair.ActivePairs), pair.Protocol.MiniSlots)
        : (double[])(pair.Cdf.Derived ??= OptimalEdges.For(pair.Cdf, pair.Protocol.Pairs, pair.Protocol.MiniSlots));

    /// <summary>To its four leading bits. The edges move little with N, and each new N has to be solved.</summary>
    private static int Rounded(int pairs)
    {
        int droppedBits = Math.Max(0, int.Log2(pairs) - 3);
        return (pairs >> droppedBits << droppedBits) + (1 << droppedBits >> 1);
    }

    private static int MiniSlotOf(double tail, Pair pair)
    {
        double[] edges = EdgesOf(pair);
        if (tail > edges[^1])
        {
            return int.MaxValue;
        }

        // A bisection without a branch on the comparison, which the processor could not predict.
        int before = 0;
        for (int left = edges.Length; left > 1; left -= left / 2)
        {
            before += (left / 2) * (tail > edges[before + (left / 2) - 1] ? 1 : 0);
        }

        return before + 1;
    }
}
