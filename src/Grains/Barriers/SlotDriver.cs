using System.Diagnostics;
using D2DActors.Grains.Nodes;
using D2DActors.Grains.Telemetry;
using D2DActors.Model.Barriers;
using D2DActors.Model.Engines;
using D2DActors.Model.Medium;
using D2DActors.Model.Nodes;
using D2DActors.Model.Observing;
using D2DActors.Model.Scheduling;

namespace D2DActors.Grains.Barriers;

/// <summary>Runs one slot at the root of the barriers, in the steps of <see cref="DirectNetwork.RunSlot"/>.</summary>
internal sealed class SlotDriver
{
    private readonly Setup _setup;
    private readonly IBaseStationGrain _baseStation;
    private readonly ChildBarriers _children;
    private readonly DataChannel _data;
    private readonly Bids _bids;
    private readonly OwnLinkTable _links;
    private readonly BidSearch _search;
    private readonly RoundMerger _leaves;
    private readonly Rounds? _rounds;
    private readonly Pilots? _pilots;
    private Broadcast _broadcast;
    private CallCount _calls;

    /// <param name="enb">Has been started, and gave the <paramref name="first"/> broadcast.</param>
    /// <param name="states">Those of the eNB, the medium and the observer; nulls start at slot 0.</param>
    public SlotDriver(
        Setup setup, int? window, ChildBarriers children, IBaseStationGrain enb, Broadcast first, byte[]?[] states)
    {
        (_setup, _children, _baseStation, _broadcast) = (setup, children, enb, first);
        Windows = new Windows(setup, window);
        _data = new DataChannel(setup, states[1]);
        Observer = new Observer(setup, states[2]);
        (_bids, _links) = (new Bids(setup), new OwnLinkTable(setup));
        _search = new BidSearch(setup, Windows, Observer, new BidMerger(children), ResolveAsync);
        _leaves = new RoundMerger(children, setup.Gains.Order);
        _rounds = setup.Scheduler is MessageScheduler scheduler ? new Rounds(setup, scheduler, _leaves) : null;
        _pilots = setup.Scheduler is LinkScheduler ? new Pilots(setup, _data) : null;
    }

    public Observer Observer { get; }

    public Windows Windows { get; }

    /// <summary>Those of the latest slot.</summary>
    public ReadOnlySpan<Transmission> Transmissions => _data.Transmissions;

    /// <summary>The broadcast that opens the next slot.</summary>
    public Broadcast Broadcast => _broadcast with { MeasureFrom = Observer.MeasureFrom };

    public async ValueTask<CallCount> DrainCallsAsync() =>
        await _children.DrainCallsAsync() + CallCount.Drain(ref _calls);

    public Pause Pause() => new(NextStart(), _search.Past);

    public async Task<byte[][]> SaveAsync() => [await _baseStation.SaveAsync(), _data.Save(), Observer.Save()];

    public async ValueTask<(SlotRecord Record, AirCount Air)> RunSlotAsync()
    {
        long started = Stopwatch.GetTimestamp();
        SlotStart start = NextStart();
        (Decision decision, Census census) =
            await (_rounds?.DecideAsync(start, Observer.WantsCensus) ?? _search.DecideAsync(start));

        // After rounds each leaf has the gains of its own receivers, so it adds up their interference.
        _data.Start(start.Broadcast, decision.Outcome, decision.Senders);
        _data.Deliver(!_data.SendersInterfere ? []
            : _rounds is null ? _data.Hearing.InterferenceTo(start.Slot, _data.Data())
            : await _leaves.HearDataAsync(_data.Data()));
        Instruments.BarrierWaitSeconds.Record(Stopwatch.GetElapsedTime(started).TotalSeconds);

        _broadcast = decision.Next ?? await CallBaseStation().EndSlotAsync(start.Slot, _data.Outcome, _data.AtEnb);
        Instruments.SlotSeconds.Record(Stopwatch.GetElapsedTime(started).TotalSeconds);
        return (Observer.Record(new EndedSlot(start.Broadcast, _data, _broadcast), census), _data.Outcome.Air);
    }

    /// <summary>
    /// The eNB resolves reports. Contention is resolved here, in the medium, and the eNB never sees it.
    /// </summary>
    private ValueTask<Decision> ResolveAsync(SlotStart start, CollectedBids collected) => _setup.Scheduler.IsCentralized
        ? CallBaseStation().ScheduleAsync(collected, _pilots?.Measure(start.Slot, collected.Bidders))
        : new(Decision.Of(_bids, _links, collected, start.Broadcast));

    private SlotStart NextStart() => SlotStart.Of(Broadcast, _data.Transmissions, _setup.Gains.Order);

    private IBaseStationGrain CallBaseStation()
    {
        _calls += new CallCount(1);
        return _baseStation;
    }
}
