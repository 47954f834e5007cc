using D2DActors.Model.Medium;
using D2DActors.Model.Nodes;
using D2DActors.Model.Observing;
using D2DActors.Model.Scheduling;
using D2DActors.Model.Topology;

namespace D2DActors.Model.Barriers;

/// <summary>Decides a slot by the rounds of a <see cref="MessageScheduler"/>, on either engine.</summary>
/// <param name="pairs">The barrier above all of them.</param>
internal sealed class Rounds(Setup setup, MessageScheduler scheduler, IRoundBarrier pairs)
{
    private readonly ControlChannel _air = new(setup);
    private readonly int _rounds = scheduler.CheckedRounds(setup.Protocol);
    private double[]? _priorities;

    /// <returns>The census is complete only if it was asked for.</returns>
    public async ValueTask<(Decision Decision, Census Census)> DecideAsync(SlotStart start, bool takeCensus)
    {
        _air.Open(start.Broadcast);
        _air.BroadcastPrice();
        OpeningTones opening = await pairs.BeginRoundsAsync(start, takeCensus);
        SentTones tones = opening.Sent;
        bool isSorted = scheduler.TakesTurns && setup.Tariff is not null && IsOrderByValue(opening.Turns);
        bool hasCutTones = false;
        for (int round = 0; round < _rounds; round++)
        {
            SentTones answers = await pairs.AnswerAsync(round, tones);
            _air.CountProbe();
            _air.CountSignals(tones.Tones.Length + answers.Tones.Length);
            hasCutTones |= setup.Protocol.ToneSamples is not null && (HasCut(tones) || HasCut(answers));
            tones = scheduler.TakesTurns
                ? NextTones(await pairs.TakeTurnsAsync(round, Turns(opening, tones, isSorted), earlier: []))
                : await pairs.DecideAsync(round, answers);
        }

        Sender[] senders = await pairs.ListSendersAsync();
        Array.Sort(Array.ConvertAll(senders, sender => sender.Assignment.Pair), senders);
        Outcome outcome = _air.Close(MessageScheduler.Airtime(_rounds, setup.Protocol));
        return (new Decision(outcome with { IsSorted = isSorted, HasCutTones = hasCutTones }, senders), opening.Census);
    }

    private static bool HasCut(SentTones sent) => Array.Exists(sent.Tones, tone => tone.IsCut);

    /// <summary>
    /// Every pair can work out an order by one stream of draws, or that of priorities left at 0. Any other is told.
    /// </summary>
    private static bool IsOrderByValue(Turn[] turns) => !Array.TrueForAll(turns, turn => turn.Priority == 0)
        && !Array.TrueForAll(turns, turn => turn.Stream is not null && turn.Stream == turns[0].Stream);

    private SentTones NextTones(Joined[] joined)
    {
        Tone[] tones = Array.ConvertAll(joined, pair => pair.Next);
        Array.Sort(Array.ConvertAll(joined, pair => pair.Next.Place), tones);
        return SentTones.Of(tones, setup.Protocol.Subchannels);
    }

    /// <summary>
    /// The places of the pairs that sent a tone, by falling priority, and the lowest pair first on a tie.
    /// </summary>
    private int[] Turns(OpeningTones opening, SentTones tones, bool isSorted)
    {
        // A pair that falls silent gets no more turns, so each of these also sent an opening tone.
        _priorities ??= new double[setup.Protocol.Pairs];
        for (int tone = 0; tone < opening.Turns.Length; tone++)
        {
            double priority = opening.Turns[tone].Priority;
            _priorities[opening.Sent.Tones[tone].Place] = isSorted ? setup.Quantizer!.Priority(priority) : priority;
        }

        (double[] priorities, PairOrder order) = (_priorities, setup.Gains.Order);
        int[] places = Array.ConvertAll(tones.Tones, tone => tone.Place);
        Array.Sort(places, (left, right) => priorities[right].CompareTo(priorities[left]) is not 0 and int sign
            ? sign
            : order.PairAt(left) - order.PairAt(right));
        return places;
    }
}
