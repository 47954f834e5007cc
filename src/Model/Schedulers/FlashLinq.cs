using D2DActors.Model.Nodes;
using D2DActors.Model.Scheduling;

namespace D2DActors.Model.Schedulers;

/// <summary>
/// FlashLinQ, after Wu and others. The eligible pairs take turns. One joins if its own link is 9 dB above the sum from
/// those that have joined, and if each of those keeps 9 dB over the newcomer alone.
/// </summary>
internal sealed class FlashLinq : MessageScheduler
{
    private static readonly SchedulerOption<string> PriorityOption =
        SchedulerOption.Choice("priority", "random", "weight");
    private static readonly SchedulerOption<double> MarginOption = SchedulerOption.Number("margin_db", 9, -30, 60);

    public override string Name => "flashlinq";

    public override bool NeedsLayout => true;

    public override bool TakesTurns => true;

    public override IReadOnlyList<SchedulerOption> Options => [PriorityOption, MarginOption];

    public override int Rounds(Protocol protocol) => 1;

    public override PairAgent CreateAgent(Protocol protocol) => new Agent(
        protocol, protocol.Option(PriorityOption) == "weight", Math.Pow(10, protocol.Option(MarginOption) / 10));

    private sealed class Agent(Protocol protocol, bool isByWeight, double margin) : PairAgent
    {
        /// <summary>A measured answer that just makes a sender yield arrives this far above the noise.</summary>
        private const double YieldingLevel = 4;

        private readonly double _answerScale = protocol.ToneSamples is null ? 1 : YieldingLevel * margin;

        public override double Begin(Pair pair) => pair.IsEligible ? 1 : 0;

        public override double Priority(Pair pair) => isByWeight ? pair.Weight : pair.Draw(0);

        /// <summary>At this power a sender hears its own interference over this pair's signal.</summary>
        public override double Answer(Pair pair, Tones atReceiver) =>
            Math.Min(protocol.MaxTone, _answerScale / pair.Snr);

        public override double Decide(Pair pair, int round, Tones atReceiver, Tones atSender)
        {
            bool isProtected = pair.Snr >= margin * atReceiver.Sum;
            bool protectsOthers = margin * atSender.Strongest <= _answerScale;
            return isProtected && protectsOthers ? 1 : 0;
        }
    }
}
