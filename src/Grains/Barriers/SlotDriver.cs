using System.Diagnostics;
using D2DActors.Grains.Nodes;
using D2DActors.Grains.Telemetry;
using D2DActors.Model.Engines;
using D2DActors.Model.Medium;
using D2DActors.Model.Nodes;
using D2DActors.Model.Observing;
using D2DActors.Model.Scheduling;

namespace D2DActors.Grains.Barriers;

/// <summary>Runs one slot at the root of the barriers, in the steps of <see cref="DirectNetwork.RunSlot"/>.</summary>
internal sealed class SlotDriver
{
    private readonly IBaseStationGrain _baseStation;
    private readonly RadioMedium _medium;
    private readonly BidSearch _search;
    private Broadcast _broadcast;
    private CallCount _calls;

    public SlotDriver(
        Protocol protocol,
        Windows windows,
        ChildBarriers children,
        IBaseStationGrain baseStation,
        RadioMedium medium,
        Observer observer,
        Broadcast first)
    {
        (Windows, _baseStation, _medium, Observer, _broadcast) = (windows, baseStation, medium, observer, first);
        _search = new BidSearch(protocol, windows, observer, new BidMerger(children), CallBaseStation);
    }

    public Observer Observer { get; }

    public Windows Windows { get; }

    /// <summary>The broadcast that opens the next slot.</summary>
    public Broadcast Broadcast => _broadcast with { MeasureFrom = Observer.MeasureFrom };

    public CallCount DrainCalls() => CallCount.Drain(ref _calls) + _search.DrainCalls();

    public Pause Pause() => new(SlotStart.Of(Broadcast, _medium.Transmissions), _search.Past);

    public async Task<byte[][]> SaveAsync() => [await CallBaseStation().SaveAsync(), _medium.Save(), Observer.Save()];

    public async Task<(SlotRecord Record, AirCount Air)> RunSlotAsync()
    {
        long started = Stopwatch.GetTimestamp();
        var start = SlotStart.Of(Broadcast, _medium.Transmissions);
        (Decision decision, Census census) = await _search.DecideAsync(start);
        Instruments.BarrierWaitSeconds.Record(Stopwatch.GetElapsedTime(started).TotalSeconds);

        Outcome outcome = _medium.Carry(decision.Outcome, decision.Senders);
        _broadcast = decision.Next ?? await CallBaseStation().EndSlotAsync(start.Slot, outcome, _medium.Interference);
        Instruments.SlotSeconds.Record(Stopwatch.GetElapsedTime(started).TotalSeconds);

        var slot = new EndedSlot(start.Broadcast, outcome, _medium.Transmissions, _medium.Interference, _broadcast.InterferenceQueue);
        return (Observer.Record(slot, census), outcome.Air);
    }

    private IBaseStationGrain CallBaseStation()
    {
        _calls += CallCount.One(isCrossSilo: false);
        return _baseStation;
    }
}
