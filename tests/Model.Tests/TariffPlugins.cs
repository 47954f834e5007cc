using D2DActors.Model.Nodes;
using D2DActors.Model.Scheduling;

namespace D2DActors.Model.Tests;

/// <summary>Plug-ins that try to get control for nothing, written with the public types only.</summary>
internal static class TariffPlugins
{
    static TariffPlugins() => Array.ForEach<Scheduler>(
        [
            new Turns("turns", pair => pair.Weight),
            new Turns("turns-by-lot", pair => pair.Draw(7)),

            // Each priority is a draw, but the pair has picked the one that is nearest to its rank.
            new Turns("turns-by-chosen-lot", pair => Enumerable.Range(0, 256).Select(stream => pair.Draw((byte)stream))
                .MinBy(draw => Math.Abs(draw - (pair.Weight / (1 + pair.Weight))))),
            new Thrifty(),
        ],
        SchedulerCatalog.Register);

    /// <summary>The catalog takes a name once, so the static constructor does the work.</summary>
    public static void Register()
    {
    }

    /// <summary>The first in turn sends.</summary>
    private sealed class Turns(string name, Func<Pair, double> priority) : MessageScheduler
    {
        public override string Name => name;

        public override bool TakesTurns => true;

        public override int Rounds(Protocol protocol) => 1;

        public override PairAgent CreateAgent(Protocol protocol) => new Agent(priority);

        private sealed class Agent(Func<Pair, double> priority) : PairAgent
        {
            public override double Begin(Pair pair) => pair.IsEligible ? 1 : 0;

            public override double Priority(Pair pair) => priority(pair);

            public override double Decide(Pair pair, int round, Tones atReceiver, Tones atSender) =>
                atReceiver.Sum == 0 ? 1 : 0;
        }
    }

    /// <summary>The centralized scheduler, which claims to need no message and no time.</summary>
    private sealed class Thrifty : Scheduler
    {
        public override string Name => "thrifty";

        public override bool IsCentralized => true;

        public override Bid Bid(Pair pair, in Broadcast broadcast) => new(pair.Index, pair.Weight);

        public override Outcome Resolve(Bids bids, in Broadcast broadcast, Protocol protocol) =>
            Outcome.OfSignals(bids.Best() is { IsNone: false } best ? [best] : [], airtime: 1, air: default);
    }
}
