using D2DActors.Model.Engines;
using D2DActors.Model.Medium;
using D2DActors.Model.Nodes;
using D2DActors.Model.Observing;
using D2DActors.Model.Scheduling;

namespace D2DActors.Grains.Barriers;

/// <summary>Runs the rounds of a slot at the root of the barriers, in the steps of <see cref="DirectRounds"/>.</summary>
internal sealed class RoundDriver(RoundRules rules, RoundMerger barriers, RadioMedium medium)
{
    private CallCount _calls;

    public CallCount DrainCalls() => CallCount.Drain(ref _calls);

    /// <returns>How the slot ended, and the census if one was asked for.</returns>
    public async Task<(Outcome Outcome, Census Census)> RunSlotAsync(SlotStart start, bool takeCensus)
    {
        rules.Open(start.Broadcast);
        OpeningTones opening = await barriers.BeginAsync(start, takeCensus);
        _calls += opening.Calls;
        double[] tones = opening.Powers;
        for (int round = 0; round < rules.Rounds; round++)
        {
            double[] answers = PowersOf(await barriers.AnswerAsync(round, SentTones.Of(tones)));
            rules.CountRound(tones, answers);
            tones = rules.TakesTurns
                ? await DecideInTurnAsync(round, tones, opening.Priorities)
                : PowersOf(await barriers.DecideAsync(round, SentTones.Of(answers)));
        }

        SentData data = await barriers.SendAsync(SentTones.Of(tones));
        _calls += data.Calls;
        int[] byPair = [.. Enumerable.Range(0, data.Senders.Length).OrderBy(sender => data.Senders[sender].Bid.Pair)];
        Signal[] senders = Array.ConvertAll(byPair, sender => data.Senders[sender]);
        double[] interference = Array.ConvertAll(byPair, sender => data.Interference[sender]);
        return (medium.Carry(rules.Close(), senders, interference), opening.Census);
    }

    private async Task<double[]> DecideInTurnAsync(int round, double[] tones, double[] priorities)
    {
        TakenTurns turns = await barriers.TakeTurnsAsync(round, rules.Turns(tones, priorities), earlier: []);
        _calls += turns.Calls;
        double[] next = new double[tones.Length];
        foreach ((Joined joined, double power) in turns.Joined.Zip(turns.Powers))
        {
            next[joined.Place] = power;
        }

        return next;
    }

    private double[] PowersOf(NextTones reply)
    {
        _calls += reply.Calls;
        return reply.Powers;
    }
}
