using D2DActors.Model.Lookahead;
using D2DActors.Model.Nodes;
using D2DActors.Model.Scenarios;

namespace D2DActors.Model.Scheduling;

/// <summary>
/// The paper's baseline. A pair signals with probability 1/N, and is willing with probability e^W/(1 + e^W). The last
/// sender keeps the channel while it is willing; after a silent slot, a lone signaller takes it if it is willing.
/// </summary>
internal sealed class Irds : Scheduler, ILookahead
{
    private const byte SignalStream = 0;
    private const byte WillingnessStream = 1;

    // Priorities, and the detail of a willing pair.
    private const double Signalling = 1;
    private const double OnlyHolding = 0;
    private const double Willing = 1;

    public override string Name => "irds";

    internal override bool HasTestedCeiling => true;

    public override (string Key, string Message)? Objection(Scenario scenario) =>
        scenario.Tau < 1 ? null : ("tau", "tau is a whole slot, which leaves no time for data. Lower it below 1.");

    public override Bid Bid(Pair pair, in Broadcast broadcast)
    {
        bool signals = Signals(pair.Draw(SignalStream), pair.Protocol);
        if (!signals && broadcast.LastWinner != pair.Index)
        {
            return Scheduling.Bid.None;
        }

        // This form of e^W/(1 + e^W) goes to 0 or 1 where the other would give ∞/∞.
        bool isWilling = pair.Interference <= pair.Protocol.Nu && pair.Draw(WillingnessStream) < 1 / (1 + Math.Exp(-pair.Weight));
        return new Bid(pair.Index, signals ? Signalling : OnlyHolding, isWilling ? Willing : 0);
    }

    public override Outcome Resolve(Bids bids, in Broadcast broadcast, Protocol protocol)
    {
        int holder = broadcast.LastWinner;
        Bid[] signals = bids.AtLeast(Signalling);
        Bid[] claims = holder == Outcome.Nobody ? signals : Array.FindAll(bids.AtLeast(OnlyHolding), bid => bid.Pair == holder);
        ControlChannel air = bids.OpenChannel();
        air.BroadcastPrice();
        air.CountSignals(signals.Length);
        if (claims is [{ Detail: Willing } claim])
        {
            air.Senders.Add(claim.Pair);
        }

        return air.Close(1 - protocol.Tau, collided: claims.Length > 1);
    }

    public int Contenders(Protocol protocol) => 8;

    public double Ceiling(in Prospect prospect) =>
        Signals(prospect.Draw(SignalStream), prospect.Pair.Protocol) ? Signalling : double.NegativeInfinity;

    private static bool Signals(double draw, Protocol protocol) => draw * protocol.Pairs < 1;
}
