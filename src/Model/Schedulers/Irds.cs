using D2DActors.Model.Lookahead;
using D2DActors.Model.Medium;
using D2DActors.Model.Nodes;
using D2DActors.Model.Scenarios;
using D2DActors.Model.Scheduling;

namespace D2DActors.Model.Schedulers;

/// <summary>
/// The paper's baseline, from its Section VII-A. A pair signals with probability 1/N, and is willing with probability
/// e^W/(1 + e^W). The last sender keeps the channel while it is willing. After a silent slot, a willing pair takes it
/// if it signalled and heard no other signal.
/// </summary>
internal sealed class Irds : Scheduler, ILookahead, IOwnScreen
{
    private const byte SignalStream = 0;
    private const byte WillingnessStream = 1;

    // The priorities of a bid. Its detail is 1 if the pair is willing.
    private const double OnlyHolding = 0;
    private const double OnlySignalling = 1;
    private const double HoldingAndSignalling = 2;

    public override string Name => "irds";

    public override bool UsesActivePairs => true;

    internal override Contention Contention => Contention.Signals;

    internal override bool SensesCarrier => true;

    public override (string Key, string Message)? Objection(Scenario scenario) =>
        scenario.Tau < 1 ? null : ("tau", "tau is a whole slot, which leaves no time for data. Lower it below 1.");

    public override Bid Bid(Pair pair, in Broadcast broadcast)
    {
        // Senders that collide get no acknowledgement, and lose the channel.
        bool holds = pair.Setup.Gains.SendersCollide ? broadcast.LastWinner == pair.Index : pair.SentLastSlot;
        bool signals = Signals(pair.Draw(SignalStream), pair);
        double priority = !signals ? OnlyHolding : holds ? HoldingAndSignalling : OnlySignalling;
        return signals || holds ? new Bid(pair.Index, priority, IsWilling(pair) ? 1 : 0) : Scheduling.Bid.None;
    }

    public override Outcome Resolve(Bids bids, in Broadcast broadcast, Protocol protocol)
    {
        ControlChannel air = bids.OpenChannel(broadcast);
        air.BroadcastPrice();

        // The last slot was busy even if its sender has left since.
        bool isHeld = broadcast.LastWinner != Outcome.Nobody;
        if (isHeld)
        {
            air.MarkBusy(broadcast.LastWinner);
        }

        Bid[] heard = bids.AtLeast(OnlyHolding);
        foreach (Bid bid in heard)
        {
            if (bid.Priority != OnlyHolding)
            {
                air.Signal(bid.Pair);
            }

            if (bid.Priority != OnlySignalling)
            {
                air.MarkBusy(bid.Pair);
                isHeld = true;
            }
        }

        foreach (Bid bid in heard)
        {
            bool hasChannel =
                bid.Priority != OnlySignalling || !(air.IsBusyAt(bid.Pair) || air.HasHeardSignal(bid.Pair));
            if (hasChannel && bid.Detail == 1)
            {
                air.Allocation.Add(new Assignment(bid.Pair));
            }
        }

        return air.Close(1 - protocol.Tau, !isHeld && heard.Length > 1 ? OutcomeKind.Collision : OutcomeKind.Idle);
    }

    public int Contenders(Protocol protocol) => 8;

    public double Ceiling(in Prospect prospect) =>
        Signals(prospect.Draw(SignalStream), prospect.Pair) ? OnlySignalling : double.NegativeInfinity;

    public int FindCandidates(Pair pair, in Assumptions assumed, long first, Span<int> offsets) =>
        pair.Draws(SignalStream).FindAtMost(Math.BitIncrement(1.0 / pair.ActivePairs), first, offsets);

    private static bool Signals(double draw, Pair pair) => draw * pair.ActivePairs < 1;

    private static bool IsWilling(Pair pair)
    {
        // This form of e^W/(1 + e^W) goes to 0 or 1 where the other would give ∞/∞.
        double willingness = 1 / (1 + Math.Exp(-pair.Weight));

        // An empty queue has a W of about 0, at which a pair would hold the channel for nothing half the time.
        return pair.HasData && pair.Protocol.IsWithinNu(pair.Interference)
            && pair.Draw(WillingnessStream) < willingness;
    }
}
