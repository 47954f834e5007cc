using System.Diagnostics;
using D2DActors.Grains.Nodes;
using D2DActors.Grains.Telemetry;
using D2DActors.Model.Engines;
using D2DActors.Model.Medium;
using D2DActors.Model.Nodes;
using D2DActors.Model.Observing;
using D2DActors.Model.Scenarios;
using D2DActors.Model.Scheduling;

namespace D2DActors.Grains.Barriers;

/// <summary>Runs one slot at the root of the barriers, in the steps of <see cref="DirectNetwork.RunSlot"/>.</summary>
internal sealed class SlotDriver
{
    private readonly IBaseStationGrain _baseStation;
    private readonly PairOrder _order;
    private readonly RadioMedium _medium;
    private readonly BidSearch _bids;
    private readonly RoundDriver? _rounds;
    private Broadcast _broadcast;
    private CallCount _calls;

    /// <param name="scenario">The run's settings.</param>
    /// <param name="window">The longest window of lookahead; null picks one.</param>
    /// <param name="children">The barriers below the root.</param>
    /// <param name="baseStation">Has been started.</param>
    /// <param name="first">The broadcast that it gave then.</param>
    /// <param name="states">Those of the eNB, the medium and the observer; nulls start at slot 0.</param>
    public SlotDriver(
        Scenario scenario,
        int? window,
        ChildBarriers children,
        IBaseStationGrain baseStation,
        Broadcast first,
        byte[]?[] states)
    {
        (_baseStation, _broadcast, _order) = (baseStation, first, PairOrder.Of(scenario));
        Windows = new Windows(scenario, window);
        _medium = new RadioMedium(scenario, states[1]);
        Observer = new Observer(scenario, states[2]);
        _bids =
            new BidSearch(Protocol.Of(scenario), Windows, Observer, _medium, new BidMerger(children), CallBaseStation);
        _rounds = Protocol.Of(scenario).Scheduler is MessageScheduler
            ? new RoundDriver(new RoundRules(scenario), new RoundMerger(children, _order), _medium)
            : null;
    }

    public Observer Observer { get; }

    public Windows Windows { get; }

    /// <summary>The broadcast that opens the next slot.</summary>
    public Broadcast Broadcast => _broadcast with { MeasureFrom = Observer.MeasureFrom };

    public CallCount DrainCalls() =>
        CallCount.Drain(ref _calls) + _bids.DrainCalls() + (_rounds?.DrainCalls() ?? default);

    public Pause Pause() => new(NextStart(), _bids.Past);

    public async Task<byte[][]> SaveAsync() => [await CallBaseStation().SaveAsync(), _medium.Save(), Observer.Save()];

    public async Task<(SlotRecord Record, AirCount Air)> RunSlotAsync()
    {
        long started = Stopwatch.GetTimestamp();
        SlotStart start = NextStart();
        Outcome outcome;
        Census census;
        Broadcast? next = null;
        if (_rounds is null)
        {
            (Decision decision, census) = await _bids.DecideAsync(start);
            (outcome, next) = (_medium.Carry(start.Slot, decision.Outcome, decision.Senders), decision.Next);
        }
        else
        {
            (outcome, census) = await _rounds.RunSlotAsync(start, Observer.WantsCensus);
        }

        Instruments.BarrierWaitSeconds.Record(Stopwatch.GetElapsedTime(started).TotalSeconds);
        _broadcast = next ?? await CallBaseStation().EndSlotAsync(start.Slot, outcome, _medium.Interference);
        Instruments.SlotSeconds.Record(Stopwatch.GetElapsedTime(started).TotalSeconds);

        var slot = new EndedSlot(
            start.Broadcast, outcome, _medium.Transmissions, _medium.Interference, _broadcast.InterferenceQueue);
        return (Observer.Record(slot, census), outcome.Air);
    }

    private SlotStart NextStart() => SlotStart.Of(Broadcast, _medium.Transmissions, _order);

    private IBaseStationGrain CallBaseStation()
    {
        _calls += CallCount.One(isCrossSilo: false);
        return _baseStation;
    }
}
