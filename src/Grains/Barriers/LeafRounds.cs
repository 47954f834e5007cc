using D2DActors.Model.Medium;
using D2DActors.Model.Nodes;
using D2DActors.Model.Observing;
using D2DActors.Model.Scenarios;

namespace D2DActors.Grains.Barriers;

/// <summary>
/// A leaf's side of <see cref="IRoundBarrier"/>. It holds the medium for its own pairs, and tells each what it hears.
/// </summary>
internal sealed class LeafRounds(Scenario scenario, Members members)
{
    private readonly RoundMedium _medium = new(scenario, members.First, members.Count);
    private readonly Signal[] _signals = new Signal[members.Count];
    private double[] _tones = [];
    private double[] _answers = [];
    private long _slot;
    private bool _hasBegunTurns;

    public async Task<OpeningTones> BeginAsync(SlotStart start, bool takeCensus)
    {
        _slot = start.Slot;
        double[] tones = new double[members.Count];
        double[] priorities = new double[members.Count];
        await members.CallEachAsync(
            _ => true,
            (pair, member) => pair.BeginRoundsAsync(members.ViewOf(member, start)),
            (member, reply) => ((tones[member], priorities[member]), _signals[member]) = (reply.Tone, reply.Signal));
        Census census = takeCensus
            ? _signals.Aggregate(default(Census), (sum, signal) => sum + Census.Of(signal))
            : default;
        return new OpeningTones(tones, priorities, census, members.DrainCalls());
    }

    public async Task<NextTones> AnswerAsync(int round, SentTones tones)
    {
        _medium.HearSenders(_slot, round, tones.AsSpan());
        (_tones, _answers, _hasBegunTurns) = (Own(tones), new double[members.Count], false);
        await members.CallEachAsync(
            member => _tones[member] > 0,
            (pair, member) => pair.AnswerAsync(_medium.AtReceiver(members.First + member)),
            (member, power) => _answers[member] = power);
        return new NextTones(_answers, members.DrainCalls());
    }

    public async Task<NextTones> DecideAsync(int round, SentTones answers)
    {
        _medium.HearReceivers(_slot, round, answers.AsSpan());
        double[] next = new double[members.Count];
        await members.CallEachAsync(
            _ => true,
            (pair, member) => DecideAsync(pair, members.First + member, round),
            (member, power) => next[member] = power);
        return new NextTones(next, members.DrainCalls());
    }

    public async Task<TakenTurns> TakeTurnsAsync(int round, int[] places, Joined[] earlier)
    {
        if (!_hasBegunTurns)
        {
            _medium.BeginTurns(_slot, round);
            _hasBegunTurns = true;
        }

        Array.ForEach(earlier, _medium.Join);
        List<Joined> joined = [];
        List<double> powers = [];
        foreach (int place in places)
        {
            int member = place - members.First;
            if (await DecideAsync(members.Call(member), place, round) is > 0 and double power)
            {
                joined.Add(new Joined(place, _tones[member], _answers[member]));
                powers.Add(power);
                _medium.Join(joined[^1]);
            }
        }

        return new TakenTurns([.. joined], [.. powers], members.DrainCalls());
    }

    public SentData Send(SentTones senders)
    {
        _medium.HearData(_slot, senders.AsSpan());
        double[] own = Own(senders);
        int[] sending = [.. Enumerable.Range(0, members.Count).Where(member => own[member] > 0)];
        return new SentData(
            Array.ConvertAll(sending, member => _signals[member]),
            Array.ConvertAll(sending, member => _medium.AtReceiver(members.First + member).Sum),
            Calls: default);
    }

    private ValueTask<double> DecideAsync(Nodes.IPairGrain pair, int place, int round) =>
        pair.DecideAsync(round, _medium.AtReceiver(place), _medium.AtSender(place));

    private double[] Own(SentTones tones) => tones.Slice((members.First, members.Count)).Powers;
}
