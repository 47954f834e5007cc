using D2DActors.Model.Nodes;
using D2DActors.Model.Scheduling;

namespace D2DActors.Model.Schedulers;

/// <summary>
/// Scheduling by interference prices, after Huang, Berry and Honig. No gain is ever reported. In each round the present
/// senders send a pilot, and their receivers answer with a tone whose power is what a unit of interference costs them.
/// The channel is reciprocal, so every sender hears the harm that it would do as one sum, and weighs its gain against
/// it. It does so on each sub-channel, and takes the best.
/// </summary>
/// <remarks>
/// Under a tariff a round is dear. By default there is then one in a slot, and the search goes on from slot to slot.
/// </remarks>
internal sealed class Pricing : MessageScheduler
{
    /// <summary>A price is a slope, and understates what the others would gain if a sender left.</summary>
    private const double StayingFactor = 1.4;

    /// <summary>The share of its power at which a pair restarts: low enough for nobody to be drowned out yet.</summary>
    private const double RestartPower = 0.001;

    /// <summary>
    /// A pair restarts when its own SNR has changed by more than this factor, 0.5 dB, since the last slot.
    /// </summary>
    private const double RestartChange = 1.122;

    /// <summary>
    /// A price is Q over the interference, and so far below the largest Q. Under a tariff the answers are sent so many
    /// times as strong, which lifts them out of the noise. The few that would then pass full power stay at it.
    /// </summary>
    private const double AnswerGain = 10;

    /// <summary>A receiver may give way if its SINR is over so many times Γ.</summary>
    private const double QuietSinr = 1e4;

    /// <summary>It then asks the price that it would at this SINR.</summary>
    private const double GivingWaySinr = 100;

    /// <summary>The rounds draw the streams from 0.</summary>
    private const byte GivingWayStream = byte.MaxValue;

    /// <summary>
    /// A probability for each slot. A receiver that hears next to nothing asks so high a price that nobody would ever
    /// join, however long their queues. So now and then it asks less, and the queues decide who stays.
    /// </summary>
    private static readonly SchedulerOption<double> GivingWay = SchedulerOption.Number("giving_way", 0, 0, 1);

    /// <summary>
    /// With continuous power. The last slot's powers favour its senders even after the fading has changed, so
    /// <c>restart</c> lets all compete anew from a low power. A sender then adapts its power in every round.
    /// </summary>
    private static readonly SchedulerOption<string> Start = SchedulerOption.Choice("start", "restart", "last");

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

    /// <summary>Q and a slow pair's own gain change little in a slot, and are dear to exchange.</summary>
    private static readonly SchedulerOption<int> ExchangeOption = SchedulerOption.Whole("exchange_every", 1, 1, 1000);

    public override string Name => "pricing";

    public override bool NeedsLayout => true;

    public override bool UsesSubchannels => true;

    public override IReadOnlyList<SchedulerOption> Options =>
        [RoundsOption, Reconsider, JoiningNats, ClosingShare, PowerOption.Either, Start, ExchangeOption, GivingWay];

    public override int Rounds(Protocol protocol) => RoundsIn(protocol);

    public override int ExchangeEvery(Protocol protocol) => protocol.Option(ExchangeOption);

    public override PairAgent CreateAgent(Protocol protocol) => new Agent(protocol);

    private static int RoundsIn(Protocol protocol) => protocol.OptionOr(RoundsOption, underTariff: 1);

    /// <summary>One round is too few to come back from a low power.</summary>
    private static bool Restarts(Protocol protocol) => protocol.HasContinuousPower
        && protocol.OptionOr(Start, underTariff: RoundsIn(protocol) == 1 ? "last" : "restart") == "restart";

    /// <summary>Powers on one band move in small steps, so there all pairs can adapt at once.</summary>
    private static double ReconsiderIn(Protocol protocol) => protocol is { HasContinuousPower: true, Subchannels: 1 }
        ? protocol.OptionOr(Reconsider, underTariff: 1)
        : protocol.Option(Reconsider);

    /// <summary>The price that a tone of full power stands for.</summary>
    private static double FullPrice(Protocol protocol) =>
        protocol.ToneSamples is null ? 1 : protocol.MaxBacklog / (protocol.HasTariff ? AnswerGain : 1);

    private sealed class Agent(Protocol protocol) : PairAgent
    {
        private readonly bool _isContinuous = protocol.HasContinuousPower;
        private readonly bool _restarts = Restarts(protocol);
        private readonly double _reconsider = ReconsiderIn(protocol);
        private readonly double _joiningNats = protocol.OptionOr(JoiningNats, underTariff: 5);
        private readonly double _openRounds = RoundsIn(protocol) * (1 - protocol.Option(ClosingShare));
        private readonly double _givingWay = protocol.OptionOr(GivingWay, underTariff: 0.03);
        private readonly double _fullPrice = FullPrice(protocol);
        private readonly double[] _snrOverGap = new double[protocol.Subchannels];
        private readonly double _maxSinrOverGap = protocol.MaxSinrOverGap;

        // A slot starts from the power and the sub-channel of the slot before. A power of 0 is silence.
        private double _power;
        private int _subchannel;

        /// <summary>Q/K.</summary>
        private double _weight;

        /// <summary>On-off on one band keeps just a bit, as its released checkpoints do.</summary>
        private bool KeepsOneBit => !_isContinuous && protocol.Subchannels == 1;

        public override double Begin(Pair pair)
        {
            double lastSnr = _snrOverGap[_subchannel];
            _weight = pair.Backlog / protocol.Subchannels;
            for (int subchannel = 0; subchannel < _snrOverGap.Length; subchannel++)
            {
                _snrOverGap[subchannel] = pair.SnrOn(subchannel) / protocol.Gap;
            }

            double snr = _snrOverGap[_subchannel];
            if (_restarts && Math.Max(snr, lastSnr) > RestartChange * Math.Min(snr, lastSnr))
            {
                _power = RestartPower;
            }

            return Take(_power > 0 ? Math.Min(_power, MaxPower(pair, _subchannel)) : 0, _subchannel);
        }

        /// <summary>The slope of Q·R in the noise plus interference.</summary>
        public override double Answer(Pair pair, Tones atReceiver)
        {
            double noise = 1 + atReceiver.Sum;
            double sinr = _power * _snrOverGap[_subchannel] / noise;
            double price = _weight * (sinr / (1 + sinr)) / noise;
            if (_givingWay > 0 && sinr > QuietSinr && pair.Draw(GivingWayStream) < _givingWay)
            {
                price *= GivingWaySinr / sinr;
            }

            return Math.Min(price / _fullPrice, protocol.MaxTone);
        }

        public override double Decide(Pair pair, int round, Tones atReceiver, Tones atSender)
        {
            bool mayJoin = round < _openRounds;
            if ((_power == 0 && !mayJoin) || pair.Draw((byte)round) >= _reconsider)
            {
                return _restarts && _power > 0 ? Take(Weigh(pair, _subchannel, isIn: true).Power, _subchannel) : _power;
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
                writer.Write(_snrOverGap[_subchannel]);
            }
        }

        public override void Load(BinaryReader reader)
        {
            _power = reader.ReadBoolean() ? 1 : 0;
            if (!KeepsOneBit)
            {
                (_power, _subchannel) = (reader.ReadDouble(), reader.ReadInt32());
                _snrOverGap[_subchannel] = reader.ReadDouble();
            }
        }

        /// <returns>The power of its pilot, which is that of its data.</returns>
        private double Take(double power, int subchannel)
        {
            (_power, _subchannel) = (DataPower, Subchannel) = (power, subchannel);
            return power;
        }

        private double MaxPower(Pair pair, int subchannel) =>
            !_isContinuous ? (pair.IsEligibleOn(subchannel) ? 1 : 0)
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
            double harmPerPower = _fullPrice * atSender.Sum;
            double cost = pair.InterferencePrice * pair.InterferenceOn(subchannel);
            if (_isContinuous)
            {
                double bestResponse = (_weight / (harmPerPower + cost)) - (1 / sinrPerPower);
                power = Math.Min(power, Math.Min(bestResponse, _maxSinrOverGap / sinrPerPower));
            }

            double harm = _isContinuous ? power * harmPerPower
                : isIn ? StayingFactor * harmPerPower
                : _joiningNats * _weight * Math.Log(1 + (harmPerPower / (_joiningNats * _weight)));
            double rate = Math.Log(1 + Math.Min(power * sinrPerPower, _maxSinrOverGap));
            return power > 0 ? ((_weight * rate) - (power * cost) - harm, power) : default;
        }
    }
}
