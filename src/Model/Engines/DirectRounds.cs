using D2DActors.Model.Medium;
using D2DActors.Model.Nodes;
using D2DActors.Model.Scenarios;
using D2DActors.Model.Scheduling;

namespace D2DActors.Model.Engines;

/// <summary>The rounds of a <see cref="MessageScheduler"/> as a plain loop. Arrays are by place.</summary>
/// <param name="scenario">The run's settings.</param>
/// <param name="pairs">In the order of their indexes.</param>
internal sealed class DirectRounds(Scenario scenario, Pair[] pairs)
{
    private readonly PairOrder _order = PairOrder.Of(scenario);
    private readonly RoundRules _rules = new(scenario);
    private readonly RoundMedium _medium = new(scenario, 0, pairs.Length);
    private readonly double[] _tones = new double[pairs.Length];
    private readonly double[] _answers = new double[pairs.Length];
    private readonly double[] _priorities = new double[pairs.Length];

    /// <returns>How the slot ended.</returns>
    public Outcome RunSlot(in Broadcast broadcast, RadioMedium radio)
    {
        long slot = broadcast.Slot;
        _rules.Open(broadcast);
        var views = new Views(broadcast, radio.Transmissions);
        foreach (Pair pair in pairs)
        {
            int place = _order.PlaceOf(pair.Index);
            (_tones[place], _priorities[place]) = AgentAt(place).Begin(views.Of(pair.Index));
        }

        for (int round = 0; round < _rules.Rounds; round++)
        {
            Answer(slot, round);
            _rules.CountRound(_tones, _answers);
            if (_rules.TakesTurns)
            {
                DecideInTurn(slot, round);
            }
            else
            {
                DecideTogether(slot, round);
            }
        }

        _medium.HearData(slot, ToneSpan.Of(_tones));
        Pair[] senders = Array.FindAll(pairs, pair => _tones[_order.PlaceOf(pair.Index)] > 0);
        return radio.Carry(
            _rules.Close(),
            Array.ConvertAll(senders, pair => pair.Signal(new Bid(pair.Index, 0))),
            Array.ConvertAll(senders, pair => _medium.AtReceiver(_order.PlaceOf(pair.Index)).Sum));
    }

    private void Answer(long slot, int round)
    {
        _medium.HearSenders(slot, round, ToneSpan.Of(_tones));
        for (int place = 0; place < _tones.Length; place++)
        {
            _answers[place] = _tones[place] > 0 ? AgentAt(place).Answer(_medium.AtReceiver(place)) : 0;
        }
    }

    private void DecideTogether(long slot, int round)
    {
        _medium.HearReceivers(slot, round, ToneSpan.Of(_answers));
        for (int place = 0; place < _tones.Length; place++)
        {
            _tones[place] = Decide(place, round);
        }
    }

    private void DecideInTurn(long slot, int round)
    {
        _medium.BeginTurns(slot, round);
        foreach (int place in _rules.Turns(_tones, _priorities))
        {
            double next = Decide(place, round);
            if (next > 0)
            {
                _medium.Join(new Joined(place, _tones[place], _answers[place]));
            }

            _tones[place] = next;
        }
    }

    private double Decide(int place, int round) =>
        AgentAt(place).Decide(round, _medium.AtReceiver(place), _medium.AtSender(place));

    private AgentHost AgentAt(int place) => pairs[_order.PairAt(place)].Device!.Agent!;
}
