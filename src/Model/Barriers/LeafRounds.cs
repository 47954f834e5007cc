using D2DActors.Model.Medium;
using D2DActors.Model.Nodes;
using D2DActors.Model.Observing;
using D2DActors.Model.Scheduling;
using D2DActors.Model.Topology;

namespace D2DActors.Model.Barriers;

/// <summary>A leaf's part in the rounds. It holds the medium for its own pairs, and tells each what it hears.</summary>
/// <param name="atReceivers">That of its members' receivers.</param>
internal sealed class LeafRounds(Setup setup, Members members, BandHearing atReceivers) : IRoundBarrier
{
    private readonly int _lastRound = ((MessageScheduler)setup.Scheduler).CheckedRounds(setup.Protocol) - 1;
    private readonly PairStatus[] _statuses = new PairStatus[members.Count];
    private readonly OwnLinkTable _links = new(setup);
    private readonly ToneDetector? _detector = ToneDetector.Of(setup);

    // Each member's latest tone, and its receiver's answer on the same sub-channel.
    private readonly NextTone[] _tones = new NextTone[members.Count];
    private readonly NextTone[] _answers = new NextTone[members.Count];
    private readonly List<Tone> _sent = [];
    private BandHearing? _atSenders;
    private long _slot;
    private bool _hasBegunTurns;

    /// <summary>Made when first needed, since a scheduler without rounds never listens this way.</summary>
    private BandHearing AtSenders => _atSenders ??= new(setup, Listeners.Senders, members.First, members.Count);

    public async ValueTask<OpeningTones> BeginRoundsAsync(SlotStart start, bool takeCensus)
    {
        _slot = start.Slot;
        List<Turn> turns = [];
        Census census = default;
        await Members.CallAsync(
            members.Count,
            member => members.Call(member).BeginRoundsAsync(members.ViewOf(member, start)),
            (member, opening) =>
            {
                (_tones[member], _statuses[member]) = (opening.Tone, opening.Status);
                census = takeCensus ? census + Census.Of(opening.Status) : census;
                if (opening.Tone.Power > 0)
                {
                    turns.Add(opening.Turn);
                }
            });
        return new OpeningTones(Sent(_tones), [.. turns], census);
    }

    public async ValueTask<SentTones> AnswerAsync(int round, SentTones tones)
    {
        atReceivers.Hear(_slot, miniSlot: 2 * round, tones);
        _hasBegunTurns = false;
        await Members.CallAsync(
            members.Count,
            member => _tones[member].Power > 0
                ? members.Call(member).AnswerAsync(AtReceiver(member, round, _tones[member].Subchannel))
                : new(0),
            (member, power) => _answers[member] = _tones[member] with { Power = power });
        return Sent(_answers);
    }

    public async ValueTask<SentTones> DecideAsync(int round, SentTones answers)
    {
        AtSenders.Hear(_slot, miniSlot: (2 * round) + 1, answers);
        await Members.CallAsync(
            members.Count, member => AskAsync(member, round), (member, next) => _tones[member] = next);
        return Sent(_tones);
    }

    public async ValueTask<Joined[]> TakeTurnsAsync(int round, int[] places, Joined[] earlier)
    {
        if (!_hasBegunTurns)
        {
            // From now on the pairs hear only those that go on.
            atReceivers.Hear(_slot, miniSlot: 2 * round, sent: null);
            AtSenders.Hear(_slot, miniSlot: (2 * round) + 1, sent: null);
            _hasBegunTurns = true;
        }

        Array.ForEach(earlier, Join);
        List<Joined> joined = [];
        foreach (int place in places)
        {
            // A pair that knows that it cannot send its data makes nobody yield to it.
            int member = place - members.First;
            Tone tone = ToneOf(member, _tones);
            _tones[member] = await AskAsync(member, round);
            if (round == _lastRound && DataChannel.HoldsBack(setup, _slot, SenderOf(member)))
            {
                _tones[member] = default;
            }

            if (_tones[member].Power > 0)
            {
                joined.Add(new Joined(tone, ToneOf(member, _answers), ToneOf(member, _tones)));
                Join(joined[^1]);
            }
        }

        return [.. joined];
    }

    public ValueTask<Sender[]> ListSendersAsync() =>
        new(Array.ConvertAll(Sent(_tones).Tones, tone => SenderOf(tone.Place - members.First)));

    public ValueTask<double[]> HearDataAsync(SentTones data) => new(atReceivers.InterferenceTo(_slot, data));

    private ValueTask<NextTone> AskAsync(int member, int round) => members.Call(member).DecideAsync(
        round,
        setup.Protocol.Subchannels == 1
            ? new BandTones(SentBack(member, round, 0), AtSender(member, round, 0), null, null)
            : OnEverySubchannel(member, round));

    private BandTones OnEverySubchannel(int member, int round)
    {
        (int subchannels, int own) = (setup.Protocol.Subchannels, _tones[member].Subchannel);
        (Tones[] atReceiver, Tones[] atSender) = (new Tones[subchannels], new Tones[subchannels]);
        for (int subchannel = 0; subchannel < subchannels; subchannel++)
        {
            atReceiver[subchannel] = SentBack(member, round, subchannel);
            atSender[subchannel] = AtSender(member, round, subchannel);
        }

        return new BandTones(atReceiver[own], atSender[own], atReceiver, atSender);
    }

    private Tones SentBack(int member, int round, int subchannel)
    {
        Tones reading = AtReceiver(member, round, subchannel);
        return _detector is null ? reading : _detector.SentBack(reading);
    }

    private Tones AtReceiver(int member, int round, int subchannel) => Read(atReceivers, member, 2 * round, subchannel);

    private Tones AtSender(int member, int round, int subchannel) =>
        Read(AtSenders, member, (2 * round) + 1, subchannel);

    private Tones Read(BandHearing hearing, int member, int miniSlot, int subchannel)
    {
        Tones truth = hearing.On(subchannel).At(members.First + member);
        return _detector is null ? truth : _detector.Read(truth, _statuses[member].Pair, _slot, miniSlot, subchannel);
    }

    private Sender SenderOf(int member) => _links.SenderOf(
        _slot, new Assignment(
            _statuses[member].Pair, _tones[member].DataPower, _tones[member].Subchannel), _statuses[member]);

    private Tone ToneOf(int member, NextTone[] tones)
    {
        bool isCut = _detector is not null && tones[member].Power > 1;
        return new(members.First + member, isCut ? 1 : tones[member].Power, tones[member].Subchannel, isCut);
    }

    private void Join(Joined joined)
    {
        atReceivers.On(joined.Tone.Subchannel).HearAlso(joined.Tone);
        AtSenders.On(joined.Answer.Subchannel).HearAlso(joined.Answer);
    }

    private SentTones Sent(NextTone[] tones)
    {
        _sent.Clear();
        for (int member = 0; member < tones.Length; member++)
        {
            if (tones[member].Power > 0)
            {
                _sent.Add(ToneOf(member, tones));
            }
        }

        return SentTones.Of([.. _sent], setup.Protocol.Subchannels);
    }
}
