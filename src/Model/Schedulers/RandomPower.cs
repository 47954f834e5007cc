using D2DActors.Model.Nodes;
using D2DActors.Model.Scheduling;

namespace D2DActors.Model.Schedulers;

/// <summary>The usual floor of learning papers: every pair with data takes a uniform sub-channel and power.</summary>
internal sealed class RandomPower : MessageScheduler
{
    private const byte SubchannelStream = 0;
    private const byte PowerStream = 1;

    public override string Name => "random";

    public override bool NeedsLayout => true;

    public override bool UsesSubchannels => true;

    public override IReadOnlyList<SchedulerOption> Options => [PowerOption.OnlyContinuous];

    internal override bool IgnoresPrice => true;

    public override int Rounds(Protocol protocol) => 0;

    public override PairAgent CreateAgent(Protocol protocol) => new Agent();

    private sealed class Agent : PairAgent
    {
        public override double Begin(Pair pair)
        {
            Subchannel = (int)(pair.Draw(SubchannelStream) * pair.Protocol.Subchannels);
            DataPower = Math.Min(pair.Draw(PowerStream), pair.Protocol.MaxPower(pair.InterferenceOn(Subchannel)));
            return pair.Backlog > 0 ? DataPower : 0;
        }

        public override double Decide(Pair pair, int round, Tones atReceiver, Tones atSender) => Begin(pair);
    }
}
