using System.Runtime.InteropServices;
using D2DActors.Model.Medium;
using D2DActors.Model.Nodes;
using D2DActors.Model.Observing;
using D2DActors.Model.Packets;
using D2DActors.Model.Results;
using D2DActors.Model.Scenarios;
using D2DActors.Model.Scheduling;

namespace D2DActors.Model.Engines;

/// <summary>The whole network as a plain loop: every pair acts in every slot. All else is checked against it.</summary>
/// <remarks>Where a <see cref="DirectShortcut"/> holds, most slots need the bids of only a few pairs.</remarks>
internal sealed class DirectNetwork
{
    private readonly Scenario _scenario;
    private readonly PairOrder _order;
    private readonly BaseStation _baseStation;
    private readonly RadioMedium _medium;
    private readonly Pair[] _pairs;
    private readonly Bids _bids;
    private readonly DirectRounds? _rounds;
    private readonly DirectShortcut? _shortcut;
    private readonly List<Signal> _chosen = [];

    public DirectNetwork(Scenario scenario, IEnumerable<byte[]>? checkpoint, bool takesShortcut = true)
    {
        ScenarioRules.Check(scenario);
        byte[]?[] states = [.. CheckpointPieces.Unpack(checkpoint, scenario.Pairs)];
        (_scenario, _order) = (scenario, PairOrder.Of(scenario));
        _baseStation = new BaseStation(scenario, states[0]);
        _medium = new RadioMedium(scenario, states[1]);
        Observer = new Observer(scenario, states[2]);
        _pairs = [.. Enumerable.Range(0, scenario.Pairs)
            .Select(index => new Pair(scenario, index, states[CheckpointPieces.SharedStates + _order.PlaceOf(index)]))];
        _bids = new Bids(_baseStation.Protocol);
        _rounds = _baseStation.Protocol.Scheduler is MessageScheduler ? new DirectRounds(scenario, _pairs) : null;
        _shortcut = takesShortcut ? DirectShortcut.For(_baseStation.Protocol, _pairs) : null;
    }

    public Observer Observer { get; }

    /// <summary>The broadcast that opens the next slot.</summary>
    public Broadcast Broadcast => _baseStation.Broadcast with { MeasureFrom = Observer.MeasureFrom };

    /// <summary>Those of the latest slot.</summary>
    public ReadOnlySpan<Transmission> Transmissions => _medium.Transmissions;

    public SlotRecord RunSlot()
    {
        Broadcast broadcast = Broadcast;
        Outcome outcome = _rounds is null ? RunBids(broadcast) : _rounds.RunSlot(broadcast, _medium);
        Broadcast next = _baseStation.EndSlot(broadcast.Slot, outcome, _medium.Interference);

        var slot =
            new EndedSlot(broadcast, outcome, _medium.Transmissions, _medium.Interference, next.InterferenceQueue);
        return Observer.Record(slot, Observer.WantsCensus ? TakeCensus() : default);
    }

    public IEnumerable<byte[]> Save()
    {
        CatchUp();
        byte[][] shared = [_baseStation.Save(), _medium.Save(), Observer.Save()];
        return Enumerable.Range(0, _pairs.Length)
            .Select(place => _pairs[_order.PairAt(place)].Save())
            .Chunk(CheckpointPieces.MaxPairsPerPiece)
            .Prepend(shared)
            .Select(CheckpointPieces.Pack);
    }

    public RunResult Finish()
    {
        CatchUp();
        PacketTotals? packets = _scenario.Traffic.HasPackets
            ? PacketTotals.Sum(_pairs.Select(pair => pair.ClosePackets()))
            : null;
        var end =
            new RunEnd(Broadcast, _medium.Transmissions.ToArray(), [.. _pairs.Select(pair => pair.Queue)], packets);
        return Accounts.Close(_scenario, Observer, end);
    }

    /// <returns>How the slot ended.</returns>
    private Outcome RunBids(in Broadcast broadcast)
    {
        Outcome outcome = TryShortcut(broadcast) ?? ResolveAllBids(broadcast);
        _shortcut?.EndSlot(_bids, broadcast, _medium.Transmissions);
        _chosen.Clear();
        foreach (int pair in _bids.SendersOf(outcome))
        {
            _chosen.Add(SignalOf(new Bid(pair, 0)));
        }

        return _medium.Carry(broadcast.Slot, outcome, CollectionsMarshal.AsSpan(_chosen));
    }

    private Outcome ResolveAllBids(in Broadcast broadcast)
    {
        _bids.Reset(unheard: double.NegativeInfinity);
        var views = new Views(broadcast, _medium.Transmissions);
        foreach (Pair pair in _pairs)
        {
            _bids.AddUnlessNone(pair.Bid(views.Of(pair.Index)));
        }

        _shortcut?.Audit(_bids, broadcast);
        if (_baseStation.Protocol.Scheduler.ReadsAllGains)
        {
            Signal[] reports = Array.ConvertAll(_bids.AtLeast(0), SignalOf);
            _bids.Reports =
                new LinkReports(reports, _medium.ReportedGains(broadcast.Slot, reports), broadcast.InterferenceQueue);
        }

        return _bids.Resolve(broadcast);
    }

    /// <returns>Null if all pairs must bid, as they must for a census.</returns>
    private Outcome? TryShortcut(in Broadcast broadcast)
    {
        if (_shortcut is null || Observer.WantsCensus || !_shortcut.TryCollect(_bids, broadcast, _medium.Transmissions))
        {
            return null;
        }

        Outcome outcome = _bids.Resolve(broadcast);
        return _bids.MissingBids is null ? outcome : null;
    }

    private Signal SignalOf(Bid bid) => _pairs[bid.Pair].Signal(bid);

    private Census TakeCensus() =>
        _pairs.Aggregate(default(Census), (sum, pair) => sum + Census.Of(pair.Signal(Bid.None)));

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
