using System.Runtime.InteropServices;
using D2DActors.Model.Barriers;
using D2DActors.Model.Medium;
using D2DActors.Model.Nodes;
using D2DActors.Model.Observing;
using D2DActors.Model.Packets;
using D2DActors.Model.Results;
using D2DActors.Model.Scenarios;
using D2DActors.Model.Scheduling;
using D2DActors.Model.Topology;

namespace D2DActors.Model.Engines;

/// <summary>
/// The whole network as a plain loop, against which all else is checked. A slot has four steps: measure, decide, carry
/// and book. A program can take the second itself, with <see cref="Measure"/> and <see cref="Step"/>.
/// </summary>
internal sealed class DirectNetwork
{
    private readonly Setup _setup;
    private readonly PairOrder _order;
    private readonly BaseStation _baseStation;
    private readonly DataChannel _data;
    private readonly Pair[] _pairs;
    private readonly Bids _bids;
    private readonly Rounds? _rounds;
    private readonly DirectShortcut? _shortcut;
    private readonly List<Sender> _senders = [];
    private readonly OwnLinkTable _links;
    private Pilots? _pilots;

    public DirectNetwork(Scenario scenario, IEnumerable<byte[]>? checkpoint = null, bool takesShortcut = true)
    {
        ScenarioRules.Check(scenario);
        byte[]?[] states = [.. CheckpointPieces.Unpack(checkpoint, scenario.Pairs)];
        _setup = Setup.Of(scenario);
        _order = _setup.Gains.Order;
        _baseStation = new BaseStation(_setup, states[0]);
        _data = new DataChannel(_setup, states[1]);
        Observer = new Observer(_setup, states[2]);
        _pairs = [.. Enumerable.Range(0, scenario.Pairs)
            .Select(index => new Pair(_setup, index, states[CheckpointPieces.SharedStates + _order.PlaceOf(index)]))];
        (_bids, _links) = (new Bids(_setup), new OwnLinkTable(_setup));
        _shortcut = takesShortcut ? DirectShortcut.For(_setup, _pairs) : null;
        if (_setup.Scheduler is MessageScheduler scheduler)
        {
            var members = new Members(0, [.. PairsByPlace.Select(pair => new PairHost(pair))]);
            _rounds = new Rounds(_setup, scheduler, new LeafRounds(_setup, members, _data.Hearing));
        }
    }

    public Observer Observer { get; }

    /// <summary>The broadcast that opens the next slot.</summary>
    public Broadcast Broadcast => _baseStation.Broadcast with { MeasureFrom = Observer.MeasureFrom };

    /// <summary>Those of the latest slot.</summary>
    public ReadOnlySpan<Transmission> Transmissions => _data.Transmissions;

    private IEnumerable<Pair> PairsByPlace =>
        Enumerable.Range(0, _pairs.Length).Select(place => _pairs[_order.PairAt(place)]);

    /// <summary>Runs the next slot under the scenario's scheduler.</summary>
    public SlotRecord RunSlot()
    {
        Broadcast broadcast = Broadcast;
        if (_rounds is null)
        {
            Outcome outcome = TryShortcut(broadcast) ?? ResolveAllBids(broadcast);
            _shortcut?.EndSlot(_bids, broadcast, Transmissions);
            return CarryAndBook(broadcast, outcome, SendersOf(_bids.Allocation));
        }

        // The pairs are in this thread, so every call to them has ended when it returns.
        var start = SlotStart.Of(broadcast, Transmissions, _order);
        (Decision decision, _) = _rounds.DecideAsync(start, takeCensus: false).AsTask().GetAwaiter().GetResult();
        return CarryAndBook(broadcast, decision.Outcome, decision.Senders);
    }

    /// <summary>What the eNB knows in the next slot. The scenario must name a <see cref="LinkScheduler"/>.</summary>
    public LinkReports Measure()
    {
        CatchUp();
        PairStatus[] reports = [.. _pairs.Where(pair => pair.TakesPart).Select(pair => pair.Status())];
        _pilots ??= new Pilots(_setup, _data);
        ReportedGains[] gains = _pilots.Measure(Observer.Slot, reports);
        return new LinkReports(reports, gains, _setup.Protocol, Broadcast, _baseStation.LastGrant);
    }

    /// <summary>
    /// Runs the next slot with a program's own allocation. It pays for the reports as a scheduler would.
    /// </summary>
    public SlotRecord Step(IEnumerable<Assignment> allocation)
    {
        Assignment[] given = [.. allocation];
        if (Assignment.ProblemOf(given, _pairs.Length, _setup.Protocol.Subchannels) is string problem)
        {
            throw new ArgumentException(problem, nameof(allocation));
        }

        CatchUp();
        Outcome outcome = ((LinkScheduler)_setup.Scheduler).Grant(_bids.OpenChannel(Broadcast), given);
        _baseStation.LastGrant = [.. _bids.Allocation];
        return CarryAndBook(Broadcast, outcome, SendersOf(_bids.Allocation));
    }

    public IEnumerable<byte[]> Save()
    {
        CatchUp();
        byte[][] shared = [_baseStation.Save(), _data.Save(), Observer.Save()];
        return PairsByPlace.Select(pair => pair.Save())
            .Chunk(CheckpointPieces.MaxPairsPerPiece)
            .Prepend(shared)
            .Select(CheckpointPieces.Pack);
    }

    public RunResult Finish()
    {
        CatchUp();
        PacketTotals? packets =
            _setup.Scenario.Traffic.HasPackets ? PacketTotals.Sum(_pairs.Select(pair => pair.ClosePackets())) : null;
        var end = new RunEnd(Broadcast, _data, [.. _pairs.Select(pair => pair.Queue)], packets);
        return Accounts.Close(_setup, Observer, end);
    }

    private SlotRecord CarryAndBook(in Broadcast broadcast, in Outcome decided, ReadOnlySpan<Sender> senders)
    {
        _data.Start(broadcast, decided, senders);
        _data.Deliver(_data.SendersInterfere ? _data.Hearing.InterferenceTo(broadcast.Slot, _data.Data()) : []);

        // Each pair books its own delivery when it hears the next broadcast.
        Broadcast next = _baseStation.EndSlot(broadcast.Slot, _data.Outcome, _data.AtEnb);
        return Observer.Record(new EndedSlot(broadcast, _data, next), Observer.WantsCensus ? TakeCensus() : default);
    }

    private Outcome ResolveAllBids(in Broadcast broadcast)
    {
        _bids.Reset(unheard: double.NegativeInfinity);
        if (_setup.Scheduler is LinkScheduler)
        {
            _bids.Reports = Measure();
            Outcome outcome = _bids.Resolve(broadcast);
            _baseStation.LastGrant = [.. _bids.Allocation];
            return outcome;
        }

        var views = new Views(broadcast, Transmissions);
        foreach (Pair pair in _pairs)
        {
            _bids.AddUnlessNone(pair.Bid(views.Of(pair.Index)));
        }

        _shortcut?.Audit(_bids, broadcast);
        return _bids.Resolve(broadcast);
    }

    /// <returns>Null if all pairs must bid, as they must for a census.</returns>
    private Outcome? TryShortcut(in Broadcast broadcast)
    {
        if (_shortcut is null || Observer.WantsCensus || !_shortcut.TryCollect(_bids, broadcast, Transmissions))
        {
            return null;
        }

        Outcome outcome = _bids.Resolve(broadcast);
        return _bids.MissingBids is null ? outcome : null;
    }

    private ReadOnlySpan<Sender> SendersOf(List<Assignment> allocation)
    {
        _senders.Clear();
        foreach (Assignment assignment in allocation)
        {
            _senders.Add(_links.SenderOf(Observer.Slot, assignment, _pairs[assignment.Pair].Status()));
        }

        return CollectionsMarshal.AsSpan(_senders);
    }

    private Census TakeCensus() => _pairs.Aggregate(default(Census), (sum, pair) => sum + Census.Of(pair.Status()));

    /// <summary>Brings every pair to the start of the next slot. Doing so twice changes nothing.</summary>
    private void CatchUp()
    {
        var views = new Views(Broadcast, Transmissions);
        foreach (Pair pair in _pairs)
        {
            pair.Hear(views.Of(pair.Index));
        }
    }
}
