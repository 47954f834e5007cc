using D2DActors.Model.Lookahead;
using D2DActors.Model.Nodes;
using D2DActors.Model.Scheduling;

namespace D2DActors.Model.Tests;

/// <summary>Plug-ins that rely on the medium for a rule, written with the public types only.</summary>
internal static class TestPlugins
{
    static TestPlugins() => Array.ForEach<Scheduler>(
        [new Loud(), new OwnCads(), new Threshold(), new Scan(), new Undecodable(), new Polite(), new Everyone()],
        SchedulerCatalog.Register);

    /// <summary>The catalog takes a name once, so the static constructor does the work.</summary>
    public static void Register()
    {
    }

    private static Outcome Of(Bid[] signals, double airtime, Protocol protocol) =>
        Outcome.OfSignals(signals, airtime, AirCount.OfContention(protocol, signals.Length));

    /// <summary>The largest weight wins, whatever ν is.</summary>
    private sealed class Loud : Scheduler
    {
        public override string Name => "loud";

        public override Bid Bid(Pair pair, in Broadcast broadcast) => new(pair.Index, pair.Weight);

        public override Outcome Resolve(Bids bids, in Broadcast broadcast, Protocol protocol) =>
            Of(bids.Best() is { IsNone: false } best ? [best] : [], 1, protocol);
    }

    /// <summary>Linear CADS, as a user would write it.</summary>
    private class OwnCads : Scheduler, ILookahead
    {
        public override string Name => "own-cads";

        public override Bid Bid(Pair pair, in Broadcast broadcast) =>
            pair.IsEligible ? new Bid(pair.Index, Priority(pair.Weight, pair.Protocol)) : Model.Scheduling.Bid.None;

        public override Outcome Resolve(Bids bids, in Broadcast broadcast, Protocol protocol) =>
            Of(bids.AtLeast(bids.Best().Priority), 1 - (protocol.MiniSlots * protocol.Tau), protocol);

        public int Contenders(Protocol protocol) => 16;

        public double Ceiling(in Prospect prospect) => Priority(prospect.MaxWeight(), prospect.Pair.Protocol);

        private static double Priority(double weight, Protocol protocol) =>
            -Math.Clamp(Math.Ceiling(protocol.MiniSlots * (1 - (weight / protocol.MaxWeight))), 1, protocol.MiniSlots);
    }

    /// <summary>The same, but it goes through the mini-slots and never asks for the best bid.</summary>
    private sealed class Scan : OwnCads
    {
        public override string Name => "scan";

        public override Outcome Resolve(Bids bids, in Broadcast broadcast, Protocol protocol) => Of(
            Enumerable.Range(1, protocol.MiniSlots)
                .Select(slot => bids.AtLeast(-slot))
                .FirstOrDefault(found => found is not [], []),
            1 - (protocol.MiniSlots * protocol.Tau),
            protocol);
    }

    /// <summary>No signal is ever understood, not even a lone one.</summary>
    private sealed class Undecodable : Threshold
    {
        public override string Name => "undecodable";

        public override Outcome Resolve(Bids bids, in Broadcast broadcast, Protocol protocol) =>
            new(OutcomeKind.Collision, Outcome.Nobody, 1, AirCount.OfContention(protocol, bids.CountAtLeast(1)));
    }

    /// <summary>Every pair signals with probability one half.</summary>
    private class Threshold : Scheduler
    {
        public override string Name => "threshold";

        public override Bid Bid(Pair pair, in Broadcast broadcast) =>
            pair.Draw(0) < 0.5 ? Model.Scheduling.Bid.None : new(pair.Index, 1);

        public override Outcome Resolve(Bids bids, in Broadcast broadcast, Protocol protocol) =>
            Of(bids.AtLeast(0.5), 1, protocol);
    }

    /// <summary>Every pair sends a tone, and sends data if its receiver heard none.</summary>
    private sealed class Polite : MessageScheduler
    {
        public override string Name => "polite";

        public override int Rounds(Protocol protocol) => 1;

        public override PairAgent CreateAgent(Protocol protocol) => new Agent();

        private sealed class Agent : PairAgent
        {
            public override double Begin(Pair pair) => 1;

            public override double Decide(Pair pair, int round, Tones atReceiver, Tones atSender) =>
                atReceiver.Sum == 0 ? 1 : 0;
        }
    }

    private sealed class Everyone : LinkScheduler
    {
        public override string Name => "everyone";

        public override IEnumerable<int> Choose(LinkReports reports, Protocol protocol) =>
            Enumerable.Range(0, reports.Count);
    }
}
