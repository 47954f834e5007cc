using D2DActors.Model.Lookahead;
using D2DActors.Model.Nodes;
using D2DActors.Model.Scheduling;

namespace D2DActors.Model.Schedulers;

/// <summary>CADS by equal steps of weight from Wmax down to 0. It needs no CDF (the paper's Section VII-A).</summary>
internal sealed class CadsLinear : Cads
{
    public override string Name => "cads-linear";

    public override string CollisionAdvice =>
        "Set wmax a little above the largest usual weight, raise minislots, "
        + "or use the scheduler cads-optimal or splitting.";

    public override int Contenders(Protocol protocol) => 48;

    protected override int MiniSlot(Pair pair) => MiniSlotOf(pair.Weight, pair.Protocol);

    protected override int EarliestMiniSlot(in Prospect prospect) =>
        prospect.MaxWeight() is > 0 and double weight ? MiniSlotOf(weight, prospect.Pair.Protocol) : int.MaxValue;

    protected override double EdgeOf(int miniSlot, Pair pair) =>
        pair.Protocol.MaxWeight * (1 - ((double)miniSlot / pair.Protocol.MiniSlots));

    private static int MiniSlotOf(double weight, Protocol protocol) =>
        MiniSlotAt(1 - (weight / protocol.MaxWeight), protocol);
}
