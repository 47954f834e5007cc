using D2DActors.Model.Nodes;
using D2DActors.Model.Scheduling;

namespace D2DActors.Model.Schedulers;

/// <summary>
/// Scheduling by interference prices, after Huang, Berry and Honig. No gain is ever reported. In each round the present
/// senders send a pilot, and their receivers answer with a tone whose power is what a unit of interference costs them.
/// The channel is reciprocal, so every sender hears the harm that it would do as one sum, and weighs its gain against
/// it. It does so on each sub-channel, and takes the best.
/// </summary>
internal sealed class Pricing : MessageScheduler
{
    /// <summary>A price is a slope, and understates what the others would gain if a sender left.</summary>
    private const double StayingFactor = 1.4;

    private static readonly SchedulerOption<int> RoundsOption = SchedulerOption.Whole("rounds", 8, 1, 256);

    /// <summary>A probability. If all pairs reconsidered at once, neighbours would join and leave together.</summary>
    private static readonly SchedulerOption<double> Reconsider = SchedulerOption.Number("reconsider", 0.7, 0.01, 1);

    /// <summary>A slope overstates the harm of joining, which is taken to grow logarithmically beyond this.</summary>
    private static readonly SchedulerOption<double> JoiningNats = SchedulerOption.Number("joining_nats", 1, 0.01, 1000);

    /// <summary>
    /// In this last share of the rounds nobody joins, so that those who joined by mistake can still leave.
    /// </summary>
    private static readonly SchedulerOption<double> ClosingShare =
        SchedulerOption.Number("closing_share", 0.25, 0, 0.9);

    public override string Name => "pricing";

    public override bool NeedsLayout => true;

    public override bool UsesSubchannels => true;

    public override IReadOnlyList<SchedulerOption> Options =>
        [RoundsOption, Reconsider, JoiningNats, ClosingShare, PowerOption.Either];

    public override int Rounds(Protocol protocol) => protocol.Option(RoundsOption);

    public override PairAgent CreateAgent(Protocol protocol) => new Agent(
        protocol,
        PowerOption.IsContinuous(protocol),
        protocol.Option(Reconsider),
        protocol.Option(JoiningNats),
        openRounds: Rounds(protocol) * (1 - protocol.Option(ClosingShare)));

    private sealed class Agent(
        Protocol protocol, bool isContinuous, double reconsider, double joiningNats, double openRounds)
        : PairAgent
    {
        private readonly double[] _snrOverGap = new double[protocol.Subchannels];
        private readonly double _maxSinrOverGap = protocol.MaxSinr / protocol.Gap;

        // A slot starts from the power and the sub-channel of the slot before. A power of 0 is silence.
        private double _power;
        private int _subchannel;

        /// <summary>Q/K.</summary>
        private double _weight;

        /// <summary>On-off on one band keeps just a bit, as its released checkpoints do.</summary>
        private bool KeepsOneBit => !isContinuous && protocol.Subchannels == 1;

        public override double Begin(Pair pair)
        {
            _weight = pair.Backlog / protocol.Subchannels;
            for (int subchannel = 0; subchannel < _snrOverGap.Length; subchannel++)
            {
                _snrOverGap[subchannel] = pair.SnrOn(subchannel) / protocol.Gap;
            }

            return Take(_power > 0 ? Math.Min(_power, MaxPower(pair, _subchannel)) : 0, _subchannel);
        }

        /// <summary>The slope of Q·R in the noise plus interference.</summary>
        public override double Answer(Pair pair, Tones atReceiver)
        {
            double noise = 1 + atReceiver.Sum;
            double sinr = _power * _snrOverGap[_subchannel] / noise;
            return _weight * (sinr / (1 + sinr)) / noise;
        }

        public override double Decide(Pair pair, int round, Tones atReceiver, Tones atSender)
        {
            bool mayJoin = round < openRounds;
            if ((_power == 0 && !mayJoin) || pair.Draw((byte)round) >= reconsider)
            {
                return _power;
            }

            (double Gain, double Power, int Subchannel) best = (0, 0, _subchannel);
            for (int subchannel = 0; subchannel < _snrOverGap.Length; subchannel++)
            {
                bool isIn = _power > 0 && subchannel == _subchannel;
                (double gain, double power) = isIn || mayJoin ? Weigh(pair, subchannel, isIn) : default;
                best = gain > best.Gain ? (gain, power, subchannel) : best;
            }

            return Take(best.Power, best.Subchannel);
        }

        public override void Save(BinaryWriter writer)
        {
            writer.Write(_power > 0);
            if (!KeepsOneBit)
            {
                writer.Write(_power);
                writer.Write(_subchannel);
            }
        }

        public override void Load(BinaryReader reader)
        {
            _power = reader.ReadBoolean() ? 1 : 0;
            if (!KeepsOneBit)
            {
                (_power, _subchannel) = (reader.ReadDouble(), reader.ReadInt32());
            }
        }

        /// <returns>The power of its pilot, which is that of its data.</returns>
        private double Take(double power, int subchannel)
        {
            (_power, _subchannel) = (DataPower, Subchannel) = (power, subchannel);
            return power;
        }

        private double MaxPower(Pair pair, int subchannel) =>
            !isContinuous ? (pair.IsEligibleOn(subchannel) ? 1 : 0)
            : pair.Backlog > 0 ? protocol.MaxPower(pair.InterferenceOn(subchannel))
            : 0;

        /// <summary>Its best power on a sub-channel, and what that gains over the harm that it does.</summary>
        private (double Gain, double Power) Weigh(Pair pair, int subchannel, bool isIn)
        {
            double power = MaxPower(pair, subchannel);
            if (power == 0)
            {
                return default;
            }

            (Tones atReceiver, Tones atSender) = HeardOn(subchannel);
            double sinrPerPower = _snrOverGap[subchannel] / (1 + atReceiver.Sum);
            double cost = pair.InterferencePrice * pair.InterferenceOn(subchannel);
            if (isContinuous)
            {
                double bestResponse = (_weight / (atSender.Sum + cost)) - (1 / sinrPerPower);
                power = Math.Min(power, Math.Min(bestResponse, _maxSinrOverGap / sinrPerPower));
            }

            double harm = isContinuous ? power * atSender.Sum
                : isIn ? StayingFactor * atSender.Sum
                : joiningNats * _weight * Math.Log(1 + (atSender.Sum / (joiningNats * _weight)));
            double rate = Math.Log(1 + Math.Min(power * sinrPerPower, _maxSinrOverGap));
            return power > 0 ? ((_weight * rate) - (power * cost) - harm, power) : default;
        }
    }
}
