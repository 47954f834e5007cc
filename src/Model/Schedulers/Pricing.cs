using D2DActors.Model.Nodes;
using D2DActors.Model.Scheduling;

namespace D2DActors.Model.Schedulers;

/// <summary>
/// Scheduling by interference prices, after Huang, Berry and Honig. No gain is ever reported. In each round the present
/// senders send a pilot, and their receivers answer with a tone whose power is what a unit of interference costs them.
/// The channel is reciprocal, so every sender hears the harm that it would do as one sum, and weighs its gain against
/// it.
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

    public override IReadOnlyList<SchedulerOption> Options => [RoundsOption, Reconsider, JoiningNats, ClosingShare];

    public override int Rounds(Protocol protocol) => protocol.Option(RoundsOption);

    public override PairAgent CreateAgent(Protocol protocol) => new Agent(
        protocol.Option(Reconsider),
        protocol.Option(JoiningNats),
        openRounds: Rounds(protocol) * (1 - protocol.Option(ClosingShare)));

    private sealed class Agent(double reconsider, double joiningNats, double openRounds) : PairAgent
    {
        /// <summary>Whether it is among the senders. A slot starts from those of the slot before.</summary>
        private bool _isIn;

        private double _snrOverGap;

        public override double Begin(Pair pair)
        {
            _snrOverGap = pair.Snr / pair.Protocol.Gap;
            _isIn &= pair.IsEligible;
            return _isIn ? 1 : 0;
        }

        /// <summary>The slope of Q·R in the noise plus interference.</summary>
        public override double Answer(Pair pair, Tones atReceiver)
        {
            double noise = 1 + atReceiver.Sum;
            double sinr = _snrOverGap / noise;
            return pair.Backlog * (sinr / (1 + sinr)) / noise;
        }

        public override double Decide(Pair pair, int round, Tones atReceiver, Tones atSender)
        {
            bool mayChange = _isIn || (pair.IsEligible && round < openRounds);
            if (mayChange && pair.Draw((byte)round) < reconsider)
            {
                double rate = Math.Log(1 + (_snrOverGap / (1 + atReceiver.Sum)));
                double gain = (pair.Backlog * rate) - (pair.InterferencePrice * pair.Interference);
                _isIn = gain > Harm(atSender.Sum, pair.Backlog);
            }

            return _isIn ? 1 : 0;
        }

        public override void Save(BinaryWriter writer) => writer.Write(_isIn);

        public override void Load(BinaryReader reader) => _isIn = reader.ReadBoolean();

        private double Harm(double heard, double backlog) =>
            _isIn ? StayingFactor * heard : joiningNats * backlog * Math.Log(1 + (heard / (joiningNats * backlog)));
    }
}
