using D2DActors.Model.Nodes;
using D2DActors.Model.Observing;
using D2DActors.Model.Results;
using D2DActors.Model.Scenarios;
using D2DActors.Model.Scheduling;

namespace D2DActors.Model.Engines;

/// <summary>The whole network as a plain loop: every pair bids in every slot. All else is checked against it.</summary>
internal sealed class DirectNetwork
{
    private readonly Scenario _scenario;
    private readonly Protocol _protocol;
    private readonly Pair[] _pairs;
    private readonly BaseStation _baseStation;
    private readonly Bids _bids = new();

    public DirectNetwork(Scenario scenario, IEnumerable<byte[]>? checkpoint)
    {
        ScenarioRules.Check(scenario);
        byte[]?[] states = [.. CheckpointPieces.Unpack(checkpoint, scenario.Pairs)];
        _scenario = scenario;
        _protocol = Protocol.Of(scenario);
        Observer = new Observer(scenario, states[0]);
        _baseStation = new BaseStation(_protocol, Observer.Broadcast);
        _pairs = [.. states.Skip(1).Select((state, index) => new Pair(scenario, index, state))];
    }

    public Observer Observer { get; }

    public SlotRecord RunSlot()
    {
        Broadcast broadcast = Observer.Broadcast;
        _bids.Reset(unheard: double.NegativeInfinity);
        foreach (Pair pair in _pairs)
        {
            Bid bid = pair.Bid(broadcast);
            if (!bid.IsNone)
            {
                _bids.Add(bid);
            }
        }

        Outcome outcome = _bids.Resolve(broadcast, _protocol);
        Signal winner = outcome.Winner == Outcome.Nobody ? default : Signal.Of(_pairs[outcome.Winner], Bid.None);
        Census census = Observer.WantsCensus ? _pairs.Aggregate(default(Census), (sum, pair) => sum + Census.Of(Signal.Of(pair, Bid.None))) : default;
        return Observer.Record(outcome, winner, census, _baseStation.EndSlot(broadcast.Slot, winner.Interference));
    }

    public IEnumerable<byte[]> Save() =>
        CaughtUpPairs().Select(pair => pair.Save()).Chunk(CheckpointPieces.MaxPairsPerPiece).Prepend([Observer.Save()]).Select(CheckpointPieces.Pack);

    public RunResult Finish() => Accounts.Close(_scenario, Observer, [.. CaughtUpPairs().Select(pair => pair.Ledger)]);

    /// <summary>The last slot's outcome reaches the pairs only with the next broadcast.</summary>
    private IEnumerable<Pair> CaughtUpPairs()
    {
        foreach (Pair pair in _pairs)
        {
            pair.Hear(Observer.Broadcast);
            yield return pair;
        }
    }
}
