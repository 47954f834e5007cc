using System.Diagnostics;
using D2DActors.Grains.Nodes;
using D2DActors.Grains.Telemetry;
using D2DActors.Model.Engines;
using D2DActors.Model.Lookahead;
using D2DActors.Model.Nodes;
using D2DActors.Model.Observing;
using D2DActors.Model.Scheduling;

namespace D2DActors.Grains.Barriers;

/// <summary>
/// Runs one slot at the root of the barriers. It gathers bids from the top down until the scheduler's outcome cannot
/// depend on any bid left unheard. So lookahead only decides who is called, never what comes out.
/// </summary>
internal sealed class SlotDriver(Protocol protocol, Windows windows, Observer observer, BarrierFan fan, IBaseStationGrain baseStation)
{
    private readonly Bids _bids = new();
    private double[] _ladders = [];
    private long _planStart;
    private long _planEnd;
    private CallCount _calls;

    public Observer Observer => observer;

    public CallCount DrainCalls() => CallCount.Drain(ref _calls);

    public async Task<(SlotRecord Record, AirCount Air)> RunSlotAsync()
    {
        long started = Stopwatch.GetTimestamp();
        Broadcast broadcast = observer.Broadcast;
        Census? planned = broadcast.Slot >= _planEnd ? await PlanAsync(broadcast) : null;
        (Verdict verdict, Census gathered) = await ContendAsync(broadcast, takeCensus: observer.WantsCensus && planned is null);
        Instruments.BarrierWaitSeconds.Record(Stopwatch.GetElapsedTime(started).TotalSeconds);

        double interferenceQueue = verdict.NextInterferenceQueue ?? await CallBaseStation().EndSlotAsync(broadcast.Slot, verdict.Winner.Interference);
        Instruments.SlotSeconds.Record(Stopwatch.GetElapsedTime(started).TotalSeconds);
        return (observer.Record(verdict.Outcome, verdict.Winner, planned ?? gathered, interferenceQueue), verdict.Outcome.Air);
    }

    /// <returns>Null if the window is a single slot, which is run in lockstep.</returns>
    private async ValueTask<Census?> PlanAsync(Broadcast broadcast)
    {
        int slots = windows.LengthAt(broadcast.Slot, observer.EndSlot);
        if (slots == 1)
        {
            return null;
        }

        Forecast forecast = await fan.PlanAsync(broadcast, slots);
        _calls += forecast.Calls;
        (_ladders, _planStart, _planEnd) = (forecast.Ceilings, broadcast.Slot, broadcast.Slot + slots);
        return forecast.Census;
    }

    private async Task<(Verdict, Census)> ContendAsync(Broadcast broadcast, bool takeCensus)
    {
        int rung = Math.Min(windows.Contenders / 8, BarrierFan.LadderRungs - 1);
        double level = broadcast.Slot < _planEnd ? CeilingAt(broadcast.Slot, rung) : double.PositiveInfinity;
        while (true)
        {
            Gathering gathering = await fan.GatherAsync(broadcast, level, takeCensus);
            _calls += gathering.Calls;
            Verdict verdict = protocol.Scheduler.IsCentralized
                ? await CallBaseStation().ScheduleAsync(broadcast, gathering.Signals, gathering.Unheard)
                : Verdict.Of(_bids, gathering.Signals, gathering.Unheard, broadcast, protocol);
            if (verdict.Shortfall is not Shortfall shortfall)
            {
                return (verdict, gathering.Census);
            }

            // Each round goes at least down to the strongest unheard bid, and the rungs run out, so this ends.
            rung = Math.Min((3 * rung) + 2, BarrierFan.LadderRungs);
            level = shortfall.IsNeededInFull ? shortfall.Level : Math.Max(shortfall.Level, Math.Min(gathering.Unheard, CeilingAt(broadcast.Slot, rung)));
        }
    }

    private IBaseStationGrain CallBaseStation()
    {
        _calls += CallCount.One(isCrossSilo: false);
        return baseStation;
    }

    /// <summary>The slot's ceiling of that rank among all pairs, as far as the ladder knows; −∞ off its end.</summary>
    private double CeilingAt(long slot, int rung) =>
        slot < _planEnd && rung < BarrierFan.LadderRungs ? _ladders[((slot - _planStart) * BarrierFan.LadderRungs) + rung] : double.NegativeInfinity;
}
