using System.Diagnostics;
using D2DActors.Grains.Copying;
using D2DActors.Grains.Nodes;
using D2DActors.Grains.Placement;
using D2DActors.Grains.Telemetry;
using D2DActors.Model.Engines;
using D2DActors.Model.Lookahead;
using D2DActors.Model.Nodes;
using D2DActors.Model.Observing;
using D2DActors.Model.Scenarios;
using D2DActors.Model.Scheduling;

namespace D2DActors.Grains.Barriers;

/// <summary>The root of the radio medium, on the eNB's silo. It runs the slots in short batches and hosts the observer.</summary>
internal interface IRootBarrierGrain : IGrainWithStringKey
{
    /// <param name="copyId">Names the scenario in this silo's store.</param>
    /// <param name="children">In the order of their pairs.</param>
    /// <param name="window">The longest window of lookahead; null picks one.</param>
    /// <param name="state">The observer's; null starts at slot 0.</param>
    Task<CallCount> StartAsync(string copyId, BarrierSpan[] children, int? window, byte[]? state);

    Task<BatchReply> AdvanceAsync(int maxSlots, TimeSpan maxTime, bool logSlots);

    Task<byte[]> SaveAsync();

    Task StopAsync();
}

[GenerateSerializer, Immutable]
internal sealed record BatchReply(long Slot, long? EndSlot, SlotRecord[] Log, CallCount Calls);

[Pinned]
internal sealed class RootBarrierGrain(ScenarioStore store) : Grain, IRootBarrierGrain
{
    /// <summary>Keeps a reply under a megabyte.</summary>
    private const int MaxLoggedSlots = 16_384;

    private SlotDriver? _driver;
    private IBaseStationGrain? _baseStation;

    private SlotDriver Driver => _driver ?? throw new BlankGrainException("The root barrier");

    public async Task<CallCount> StartAsync(string copyId, BarrierSpan[] children, int? window, byte[]? state)
    {
        Scenario scenario = store.Get(copyId);
        var observer = new Observer(scenario, state);
        string key = this.GetPrimaryKeyString();
        _baseStation = GrainFactory.GetGrain<IBaseStationGrain>(key);
        await _baseStation.StartAsync(copyId, observer.Broadcast);
        _driver = new SlotDriver(Protocol.Of(scenario), new Windows(scenario, window), observer, new BarrierFan(GrainFactory, key, children), _baseStation);
        return CallCount.One(isCrossSilo: false);
    }

    public async Task<BatchReply> AdvanceAsync(int maxSlots, TimeSpan maxTime, bool logSlots)
    {
        long started = Stopwatch.GetTimestamp(), slots = 0, uplink = 0, downlink = 0, signals = 0;
        Observer observer = Driver.Observer;
        List<SlotRecord> log = [];
        while (!observer.IsOver && slots < maxSlots && log.Count < MaxLoggedSlots && (slots == 0 || Stopwatch.GetElapsedTime(started) < maxTime))
        {
            (SlotRecord record, AirCount air) = await Driver.RunSlotAsync();
            (slots, uplink, downlink, signals) = (slots + 1, uplink + air.Uplink, downlink + air.Downlink, signals + air.Signals);
            if (logSlots)
            {
                log.Add(record);
            }
        }

        CallCount calls = Driver.DrainCalls();
        Instruments.Slots.Add(slots);
        Instruments.AddAirMessages(uplink, downlink, signals);
        Instruments.AddGrainCalls(calls.All, calls.CrossSilo);
        Instruments.InterferenceQueue.Record(observer.Broadcast.InterferenceQueue);
        return new BatchReply(observer.Broadcast.Slot, observer.EndSlot, [.. log], calls);
    }

    public Task<byte[]> SaveAsync() => Task.FromResult(Driver.Observer.Save());

    public Task StopAsync()
    {
        DeactivateOnIdle();
        return _baseStation?.StopAsync() ?? Task.CompletedTask;
    }
}
