using D2DActors.Model.Lookahead;
using D2DActors.Model.Nodes;
using D2DActors.Model.Scenarios;

namespace D2DActors.Model.Scheduling;

/// <summary>
/// The paper's baseline, from its Section VII-A. A pair signals with probability 1/N, and is willing with probability
/// e^W/(1 + e^W). The last sender keeps the channel while it is willing. After a silent slot, a willing pair takes it
/// if it signalled and heard no other signal.
/// </summary>
internal sealed class Irds : Scheduler, ILookahead, IQuickScreen
{
    private const byte SignalStream = 0;
    private const byte WillingnessStream = 1;

    // The priorities of a bid.
    private const double Signalling = 1;
    private const double OnlyHolding = 0;

    /// <summary>The detail of a bid.</summary>
    [Flags]
    private enum Stance
    {
        None = 0,
        Willing = 1,

        /// <summary>
        /// It was one of the last slot's senders on a map. Without a map, senders that overlap lose the channel.
        /// </summary>
        HoldsOnMap = 2,
    }

    public override string Name => "irds";

    public override bool UsesActivePairs => true;

    internal override bool HasTestedCeiling => true;

    internal override bool SensesCarrier => true;

    public override (string Key, string Message)? Objection(Scenario scenario) =>
        scenario.Tau < 1 ? null : ("tau", "tau is a whole slot, which leaves no time for data. Lower it below 1.");

    public override Bid Bid(Pair pair, in Broadcast broadcast)
    {
        bool signals = Signals(pair.Draw(SignalStream), pair);
        bool holdsOnMap = pair.Protocol.HasLayout && pair.Device is { SentLastSlot: true };
        if (!signals && !holdsOnMap && broadcast.LastWinner != pair.Index)
        {
            return Scheduling.Bid.None;
        }

        Stance stance =
            (IsWilling(pair) ? Stance.Willing : Stance.None) | (holdsOnMap ? Stance.HoldsOnMap : Stance.None);
        return new Bid(pair.Index, signals ? Signalling : OnlyHolding, (int)stance);
    }

    public override Outcome Resolve(Bids bids, in Broadcast broadcast, Protocol protocol)
    {
        ControlChannel air = bids.OpenChannel(broadcast);
        air.BroadcastPrice();
        int lastWinner = broadcast.LastWinner;
        bool isHeld = lastWinner != Outcome.Nobody;
        if (isHeld)
        {
            air.MarkBusy(lastWinner);
        }

        Bid[] heard = bids.AtLeast(isHeld || protocol.HasLayout ? OnlyHolding : Signalling);
        foreach (Bid bid in heard)
        {
            if (bid.Priority == Signalling)
            {
                air.Signal(bid.Pair);
            }

            if (Has(bid, Stance.HoldsOnMap))
            {
                air.MarkBusy(bid.Pair);
                isHeld = true;
            }
        }

        foreach (Bid bid in heard)
        {
            bool holds = bid.Pair == lastWinner || Has(bid, Stance.HoldsOnMap);
            bool takes = !holds && !air.IsBusyAt(bid.Pair) && !air.HasHeardSignal(bid.Pair, hasSignalled: true);
            if (Has(bid, Stance.Willing) && (holds || takes))
            {
                air.Senders.Add(bid.Pair);
            }
        }

        return air.Close(1 - protocol.Tau, !isHeld && heard.Length > 1 ? OutcomeKind.Collision : OutcomeKind.Idle);
    }

    public int Contenders(Protocol protocol) => 8;

    public double Ceiling(in Prospect prospect) =>
        Signals(prospect.Draw(SignalStream), prospect.Pair) ? Signalling : double.NegativeInfinity;

    public int FindCandidates(Pair pair, in Assumptions assumed, Span<int> offsets) =>
        pair.Draws(SignalStream).FindAtMost(Math.BitIncrement(1.0 / pair.ActivePairs), pair.Slot, offsets);

    public double HighestLeftOut(double floor) => double.NegativeInfinity;

    private static bool Signals(double draw, Pair pair) => draw * pair.ActivePairs < 1;

    private static bool Has(in Bid bid, Stance stance) => ((Stance)(int)bid.Detail & stance) != 0;

    private static bool IsWilling(Pair pair)
    {
        // This form of e^W/(1 + e^W) goes to 0 or 1 where the other would give ∞/∞.
        double willingness = 1 / (1 + Math.Exp(-pair.Weight));

        // With packets a queue is often empty, and W is then about 0, at which a pair would hold the channel for
        // nothing.
        bool hasData = pair.Device?.Packets is null || pair.Backlog > 0;
        return hasData && pair.Interference <= pair.Protocol.Nu && pair.Draw(WillingnessStream) < willingness;
    }
}
