using D2DActors.Model.Medium;
using D2DActors.Model.Nodes;
using D2DActors.Model.Observing;
using D2DActors.Model.Scheduling;
using D2DActors.Model.Topology;

namespace D2DActors.Model.Barriers;

/// <summary>A leaf's part in the rounds. It holds the medium for its own pairs, and tells each what it hears.</summary>
/// <param name="atReceivers">That of its members' receivers.</param>
internal sealed class LeafRounds(Setup setup, Members members, Hearing atReceivers) : IRoundBarrier
{
    private readonly int _lastRound = ((MessageScheduler)setup.Scheduler).CheckedRounds(setup.Protocol) - 1;
    private readonly PairStatus[] _statuses = new PairStatus[members.Count];

    // The powers of each member's latest tones.
    private readonly double[] _tones = new double[members.Count];
    private readonly double[] _answers = new double[members.Count];
    private readonly List<Tone> _sent = [];
    private Hearing? _atSenders;
    private long _slot;
    private bool _hasBegunTurns;

    /// <summary>Made when first needed, since a scheduler without rounds never listens this way.</summary>
    private Hearing AtSenders => _atSenders ??= Hearing.Of(setup, Listeners.Senders, members.First, members.Count);

    public async ValueTask<OpeningTones> BeginRoundsAsync(SlotStart start, bool takeCensus)
    {
        _slot = start.Slot;
        List<double> priorities = [];
        Census census = default;
        await Members.CallAsync(
            members.Count,
            member => members.Call(member).BeginRoundsAsync(members.ViewOf(member, start)),
            (member, opening) =>
            {
                (_tones[member], _statuses[member]) = (opening.Tone, opening.Status);
                census = takeCensus ? census + Census.Of(opening.Status) : census;
                if (opening.Tone > 0)
                {
                    priorities.Add(opening.Priority);
                }
            });
        return new OpeningTones(Sent(_tones), [.. priorities], census);
    }

    public async ValueTask<SentTones> AnswerAsync(int round, SentTones tones)
    {
        atReceivers.Hear(_slot, miniSlot: 2 * round, tones);
        _hasBegunTurns = false;
        await Members.CallAsync(
            members.Count,
            member => _tones[member] > 0 ? members.Call(member).AnswerAsync(AtReceiver(member)) : new(0),
            (member, power) => _answers[member] = power);
        return Sent(_answers);
    }

    public async ValueTask<SentTones> DecideAsync(int round, SentTones answers)
    {
        AtSenders.Hear(_slot, miniSlot: (2 * round) + 1, answers);
        await Members.CallAsync(
            members.Count, member => AskAsync(member, round), (member, power) => _tones[member] = power);
        return Sent(_tones);
    }

    public async ValueTask<Joined[]> TakeTurnsAsync(int round, int[] places, Joined[] earlier)
    {
        if (!_hasBegunTurns)
        {
            // From now on the pairs hear only those that go on.
            atReceivers.Hear(_slot, miniSlot: 2 * round, SentTones.None);
            AtSenders.Hear(_slot, miniSlot: (2 * round) + 1, SentTones.None);
            _hasBegunTurns = true;
        }

        Array.ForEach(earlier, Join);
        List<Joined> joined = [];
        foreach (int place in places)
        {
            // A pair that knows that it cannot send its data makes nobody yield to it.
            int member = place - members.First;
            double next = await AskAsync(member, round);
            next = round == _lastRound && DataChannel.HoldsBack(setup, _slot, SenderOf(member)) ? 0 : next;
            if (next > 0)
            {
                joined.Add(new Joined(place, _tones[member], _answers[member], next));
                Join(joined[^1]);
            }

            _tones[member] = next;
        }

        return [.. joined];
    }

    public ValueTask<Sender[]> ListSendersAsync() =>
        new(Array.ConvertAll(Sent(_tones).Tones, tone => SenderOf(tone.Place - members.First)));

    public ValueTask<double[]> HearDataAsync(SentTones data) => new(atReceivers.InterferenceTo(_slot, data));

    private ValueTask<double> AskAsync(int member, int round) =>
        members.Call(member).DecideAsync(round, AtReceiver(member), AtSenders.At(members.First + member));

    private Tones AtReceiver(int member) => atReceivers.At(members.First + member);

    private Sender SenderOf(int member) => new(new Assignment(_statuses[member].Pair), _statuses[member]);

    private void Join(Joined joined)
    {
        atReceivers.HearAlso(new Tone(joined.Place, joined.Tone));
        AtSenders.HearAlso(new Tone(joined.Place, joined.Answer));
    }

    private SentTones Sent(double[] powers)
    {
        _sent.Clear();
        for (int member = 0; member < powers.Length; member++)
        {
            if (powers[member] > 0)
            {
                _sent.Add(new Tone(members.First + member, powers[member]));
            }
        }

        return SentTones.Of([.. _sent]);
    }
}
