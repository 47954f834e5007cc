using System.Diagnostics;
using D2DActors.Grains.Copying;
using D2DActors.Grains.Nodes;
using D2DActors.Grains.Placement;
using D2DActors.Grains.Telemetry;
using D2DActors.Model.Barriers;
using D2DActors.Model.Nodes;
using D2DActors.Model.Observing;
using D2DActors.Model.Scheduling;

namespace D2DActors.Grains.Barriers;

/// <summary>
/// The root of the barriers, on the eNB's silo. It runs slots in batches, and hosts the medium and the observer.
/// </summary>
internal interface IRootBarrierGrain : IGrainWithStringKey
{
    /// <param name="copyId">Names the scenario in this silo's store.</param>
    /// <param name="children">In the order of their pairs.</param>
    /// <param name="window">The longest window of lookahead; null picks one.</param>
    /// <param name="states">Those of the eNB, the medium and the observer; nulls start at slot 0.</param>
    Task StartAsync(string copyId, BarrierSpan[] children, int? window, byte[]?[] states);

    Task<BatchReply> AdvanceAsync(int maxSlots, TimeSpan maxTime, bool logSlots, bool logSenders);

    /// <summary>A part of the latest batch's senders. One slot alone can have more than a reply should hold.</summary>
    Task<SenderRecord[]> ReadSendersAsync(int first);

    /// <returns>The states of the eNB, the medium and the observer, and what the pairs need to catch up.</returns>
    Task<(byte[][] States, Pause Pause)> SaveAsync();

    Task StopAsync();
}

/// <param name="Slot">The slots done.</param>
/// <param name="EndSlot">Null during an automatic warm-up.</param>
/// <param name="Log">The slots of this batch, if asked for.</param>
/// <param name="Senders">How many senders were logged.</param>
/// <param name="Calls">Made in this batch.</param>
/// <param name="LongLearning">Set if the next slot starts with more learning than one call should wait for.</param>
[GenerateSerializer, Immutable]
internal sealed record BatchReply(
    long Slot, long? EndSlot, SlotRecord[] Log, int Senders, CallCount Calls, Pause? LongLearning);

[Pinned]
internal sealed class RootBarrierGrain(ScenarioStore store) : Grain, IRootBarrierGrain
{
    /// <summary>Keeps a reply under a megabyte.</summary>
    private const int MaxLoggedSlots = 16_384;

    private SlotDriver? _driver;
    private IBaseStationGrain? _baseStation;
    private List<SenderRecord>? _senders;

    private SlotDriver Driver => _driver ?? throw new BlankGrainException("The root barrier");

    public async Task StartAsync(string copyId, BarrierSpan[] children, int? window, byte[]?[] states)
    {
        string key = this.GetPrimaryKeyString();
        _baseStation = GrainFactory.GetGrain<IBaseStationGrain>(key);
        Broadcast first = await _baseStation.StartAsync(copyId, states[0]);
        ChildBarriers below = BarrierSpan.Below(key, GrainFactory, children);
        _driver = new SlotDriver(Setup.Of(store.Get(copyId)), window, below, _baseStation, first, states);
    }

    public async Task<BatchReply> AdvanceAsync(int maxSlots, TimeSpan maxTime, bool logSlots, bool logSenders)
    {
        long started = Stopwatch.GetTimestamp(), slots = 0, uplink = 0, downlink = 0, signals = 0;
        Observer observer = Driver.Observer;
        List<SlotRecord> log = [];
        List<SenderRecord> senders = _senders = [];
        bool isLongLearningNext = false;
        while (!observer.IsOver && !isLongLearningNext && HasRoom())
        {
            (SlotRecord record, AirCount air) = await Driver.RunSlotAsync();
            (slots, uplink, downlink, signals) =
                (slots + 1, uplink + air.Uplink, downlink + air.Downlink, signals + air.Signals);
            isLongLearningNext = Driver.Windows.StartsWithLongLearning(observer.Slot);
            if (logSlots)
            {
                log.Add(record);
            }

            if (logSenders)
            {
                SenderRecord.AddAll(senders, record, Driver.Transmissions);
            }
        }

        CallCount calls = await Driver.DrainCallsAsync();
        Instruments.Slots.Add(slots);
        Instruments.AddAirMessages(uplink, downlink, signals);
        Instruments.AddGrainCalls(calls.All, calls.CrossSilo);
        Instruments.InterferenceQueue.Record(Driver.Broadcast.InterferenceQueue);
        Pause? longLearning = isLongLearningNext ? Driver.Pause() : null;
        return new BatchReply(observer.Slot, observer.EndSlot, [.. log], senders.Count, calls, longLearning);

        bool HasRoom() =>
            slots == 0
            || (slots < maxSlots && log.Count < MaxLoggedSlots && senders.Count < SenderRecord.BatchSize
                && Stopwatch.GetElapsedTime(started) < maxTime);
    }

    public Task<SenderRecord[]> ReadSendersAsync(int first) => _senders is null
        ? throw new BlankGrainException("The root barrier")
        : Task.FromResult(_senders.Skip(first).Take(SenderRecord.BatchSize).ToArray());

    public async Task<(byte[][] States, Pause Pause)> SaveAsync() => (await Driver.SaveAsync(), Driver.Pause());

    public Task StopAsync()
    {
        DeactivateOnIdle();
        return _baseStation?.StopAsync() ?? Task.CompletedTask;
    }
}
