using System.Runtime.InteropServices;
using D2DActors.Model.Medium;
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
    private readonly BaseStation _baseStation;
    private readonly RadioMedium _medium;
    private readonly Pair[] _pairs;
    private readonly Bids _bids;
    private readonly List<Signal> _senders = [];

    public DirectNetwork(Scenario scenario, IEnumerable<byte[]>? checkpoint)
    {
        ScenarioRules.Check(scenario);
        byte[]?[] states = [.. CheckpointPieces.Unpack(checkpoint, scenario.Pairs)];
        _scenario = scenario;
        _baseStation = new BaseStation(scenario, states[0]);
        _medium = new RadioMedium(states[1]);
        Observer = new Observer(scenario, states[2]);
        _pairs = [.. states.Skip(CheckpointPieces.SharedStates).Select((state, index) => new Pair(scenario, index, state))];
        _bids = new Bids(_baseStation.Protocol);
    }

    public Observer Observer { get; }

    /// <summary>The broadcast that opens the next slot.</summary>
    public Broadcast Broadcast => _baseStation.Broadcast with { MeasureFrom = Observer.MeasureFrom };

    /// <summary>Those of the latest slot.</summary>
    public ReadOnlySpan<Transmission> Transmissions => _medium.Transmissions;

    public SlotRecord RunSlot()
    {
        Broadcast broadcast = Broadcast;
        CollectBids(broadcast);
        Outcome outcome = _bids.Resolve(broadcast);
        outcome = _medium.Carry(outcome, SendersOf(outcome));
        Broadcast next = _baseStation.EndSlot(broadcast.Slot, outcome, _medium.Interference);

        var slot = new EndedSlot(broadcast, outcome, _medium.Transmissions, _medium.Interference, next.InterferenceQueue);
        return Observer.Record(slot, Observer.WantsCensus ? TakeCensus() : default);
    }

    public IEnumerable<byte[]> Save()
    {
        CatchUp();
        byte[][] shared = [_baseStation.Save(), _medium.Save(), Observer.Save()];
        return _pairs.Select(pair => pair.Save())
            .Chunk(CheckpointPieces.MaxPairsPerPiece)
            .Prepend(shared)
            .Select(CheckpointPieces.Pack);
    }

    public RunResult Finish()
    {
        CatchUp();
        return Accounts.Close(_scenario, Observer, Broadcast, [.. _pairs.Select(pair => pair.Queue)]);
    }

    private void CollectBids(in Broadcast broadcast)
    {
        _bids.Reset(unheard: double.NegativeInfinity);
        var views = new Views(broadcast, _medium.Transmissions);
        foreach (Pair pair in _pairs)
        {
            Bid bid = pair.Bid(views.Of(pair.Index));
            if (!bid.IsNone)
            {
                _bids.Add(bid);
            }
        }
    }

    private ReadOnlySpan<Signal> SendersOf(in Outcome outcome)
    {
        _senders.Clear();
        foreach (int sender in _bids.SendersOf(outcome))
        {
            _senders.Add(_pairs[sender].Signal(new Bid(sender, 0)));
        }

        return CollectionsMarshal.AsSpan(_senders);
    }

    private Census TakeCensus() => _pairs.Aggregate(default(Census), (sum, pair) => sum + Census.Of(pair.Signal(Bid.None)));

    /// <summary>The last slot's outcome reaches the pairs only with the next broadcast.</summary>
    private void CatchUp()
    {
        var views = new Views(Broadcast, _medium.Transmissions);
        foreach (Pair pair in _pairs)
        {
            pair.Hear(views.Of(pair.Index));
        }
    }
}
