using D2DActors.Model.Nodes;
using D2DActors.Model.Scheduling;

namespace D2DActors.Model.Schedulers;

/// <summary>The baseline without any coordination: every eligible pair sends.</summary>
internal sealed class AllActive : MessageScheduler
{
    public override string Name => "all-active";

    public override bool NeedsLayout => true;

    public override int Rounds(Protocol protocol) => 0;

    public override PairAgent CreateAgent(Protocol protocol) => new Agent();

    private sealed class Agent : PairAgent
    {
        public override double Begin(Pair pair) => pair.IsEligible ? 1 : 0;

        public override double Decide(Pair pair, int round, Tones atReceiver, Tones atSender) => Begin(pair);
    }
}
