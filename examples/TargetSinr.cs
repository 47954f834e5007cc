using D2DActors.Model.Nodes;
using D2DActors.Model.Scheduling;

/// <summary>
/// Distributed power control: in each round a pair sets the power that would give it a target SINR beside what its
/// receiver heard. Now and then it moves to the sub-channel on which that takes the least power.
/// </summary>
public sealed class TargetSinr : MessageScheduler
{
    private static readonly SchedulerOption<double> TargetDb = SchedulerOption.Number("target_db", 20, -20, 80);

    public override string Name => "target-sinr";

    public override bool NeedsLayout => true;

    public override bool UsesSubchannels => true;

    public override IReadOnlyList<SchedulerOption> Options => [TargetDb];

    public override int Rounds(Protocol protocol) => 8;

    public override PairAgent CreateAgent(Protocol protocol) => new Agent(Math.Pow(10, protocol.Option(TargetDb) / 10));

    private sealed class Agent(double target) : PairAgent
    {
        // If all moved at once, neighbours would meet again on the same sub-channel.
        private const double MoveProbability = 0.5;

        public override double Begin(Pair pair)
        {
            Subchannel = pair.Index % pair.Protocol.Subchannels;
            return Send(pair, target / pair.SnrOn(Subchannel));
        }

        public override double Decide(Pair pair, int round, Tones atReceiver, Tones atSender)
        {
            double Needed(int subchannel) => target * (1 + HeardOn(subchannel).AtReceiver.Sum) / pair.SnrOn(subchannel);

            if (pair.Draw((byte)round) < MoveProbability)
            {
                Subchannel = Enumerable.Range(0, pair.Protocol.Subchannels).MinBy(Needed);
            }

            return Send(pair, Needed(Subchannel));
        }

        /// <summary>Its tone has the power of its data, so the others hear the interference that is to come.</summary>
        private double Send(Pair pair, double power)
        {
            DataPower = Math.Min(power, pair.Protocol.MaxPower(pair.InterferenceOn(Subchannel)));
            return pair.Backlog > 0 ? DataPower : 0;
        }
    }
}
