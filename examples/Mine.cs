// A scheduler for d2d. It runs as it is, so change it step by step:
//
//   d2d check --plugin Mine.cs
//   d2d compare --plugin Mine.cs
//   d2d sweep --plugin Mine.cs --scheduler mine --vary options.rounds=4,8,12
//
// This one is a binary countdown. Each pair ranks its weight against its own usual weight, and sends the bits of that
// rank as tones, the highest bit first. A pair that is silent and hears a tone gives up. Whoever is left sends data.
//
// Three rules keep results repeatable, and `d2d check` tests them:
//   1. Take random numbers only from pair.Draw(stream), with a stream from 0 to 255 for each draw of a slot.
//   2. Keep state only in the agent. Never change a static field, or a field of the scheduler.
//   3. Save and Load all that the agent keeps from one slot to the next.

using D2DActors.Model.Nodes;
using D2DActors.Model.Scheduling;

public sealed class MyScheduler : MessageScheduler
{
    // Options have a default and a range. Set them with --set options.rounds=8, or under `options:` in a scenario.
    private static readonly SchedulerOption<int> RoundsOption =
        SchedulerOption.Whole("rounds", byDefault: 12, low: 1, high: 40);

    private static readonly SchedulerOption<double> MemoryOption =
        SchedulerOption.Number("memory_slots", byDefault: 1000, low: 1, high: 1e6);

    // What --scheduler, tables and plots call it.
    public override string Name => "mine";

    public override IReadOnlyList<SchedulerOption> Options => [RoundsOption, MemoryOption];

    // Each round costs airtime: two mini-slots, or under control.cost: radio two tones, a value and two turnarounds.
    public override int Rounds(Protocol protocol) => protocol.Option(RoundsOption);

    public override PairAgent CreateAgent(Protocol protocol) =>
        new Agent(Rounds(protocol), protocol.Option(MemoryOption));

    // Every pair has an agent of its own. It sees only its pair, and the tones that reach it.
    private sealed class Agent(int rounds, double memorySlots) : PairAgent
    {
        // A real radio also reads its own noise, which counts as 1, so a tone must stand out from that.
        private const double LeastTone = 0.5;

        // This lasts from slot to slot, so Save and Load have it.
        private double _meanWeight;

        // These two are set anew in every slot.
        private double _rank;
        private bool _isIn;

        // Starts a slot, and returns the power of the first tone; 0 is silence.
        // The pair knows its Backlog Q, Rate R, Snr, Interference P·g and InterferencePrice Z.
        // Its Weight is W = Q·R − Z·P·g, and it IsEligible if W > 0 and P·g ≤ ν.
        public override double Begin(Pair pair)
        {
            _isIn = pair.IsEligible;
            if (_isIn)
            {
                _meanWeight += (pair.Weight - _meanWeight) / memorySlots;
                _rank = pair.Weight / (pair.Weight + _meanWeight);
            }

            return Tone(round: 0);
        }

        // Ends a round, and returns the power of the next tone. After the last round, a power above 0 sends data.
        // atReceiver has the other senders' tones. atSender has what the other receivers Answer, if you override that.
        public override double Decide(Pair pair, int round, Tones atReceiver, Tones atSender)
        {
            if (Tone(round) == 0 && atReceiver.Sum > LeastTone)
            {
                _isIn = false;
            }

            if (round < rounds - 1)
            {
                return Tone(round + 1);
            }

            return _isIn ? 1 : 0;
        }

        public override void Save(BinaryWriter writer) => writer.Write(_meanWeight);

        public override void Load(BinaryReader reader) => _meanWeight = reader.ReadDouble();

        // The rank is between 0 and 1. This is its bit for the round.
        private double Tone(int round) => _isIn ? (long)Math.ScaleB(_rank, round + 1) % 2 : 0;
    }
}
