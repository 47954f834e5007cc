using D2DActors.Grains.Nodes;
using D2DActors.Model.Engines;
using D2DActors.Model.Medium;
using D2DActors.Model.Nodes;
using D2DActors.Model.Observing;
using D2DActors.Model.Scheduling;

namespace D2DActors.Grains.Barriers;

/// <summary>
/// Collects a slot's bids from the top down, until the scheduler's outcome cannot depend on any bid left unheard.
/// So lookahead only decides who is called, never what comes out.
/// </summary>
internal sealed class BidSearch(
    Protocol protocol,
    Windows windows,
    Observer observer,
    RadioMedium medium,
    BidMerger barriers,
    Func<IBaseStationGrain> callBaseStation)
{
    /// <summary>The first round goes down to one in this many of the scheduler's contenders.</summary>
    private const int ContendersPerFirstAsked = 8;

    private readonly Bids _bids = new(protocol);
    private readonly List<Broadcast> _past = [];
    private double[] _ceilings = [];
    private long _planStart;
    private long _planEnd;
    private CallCount _calls;

    /// <summary>The broadcasts since the last window began; none in lockstep.</summary>
    public Broadcast[] Past => [.. _past];

    public CallCount DrainCalls() => CallCount.Drain(ref _calls);

    /// <returns>The census is complete if the observer wants one.</returns>
    public async Task<(Decision Decision, Census Census)> DecideAsync(SlotStart start)
    {
        Census? planned = start.Slot >= _planEnd ? await PlanAsync(start) : null;
        if (windows.Length > 1)
        {
            _past.Add(start.Broadcast);
        }

        int rank = Math.Min(windows.Contenders / ContendersPerFirstAsked, BidMerger.KeptCeilings - 1);
        double level = start.Slot < _planEnd ? CeilingAt(start.Slot, rank) : double.PositiveInfinity;
        level = protocol.Scheduler.ReadsAllGains || protocol.HasSensingRange ? double.NegativeInfinity : level;
        while (true)
        {
            CollectedBids collected = await barriers.CollectAsync(start, level, observer.WantsCensus && planned is null);
            _calls += collected.Calls;
            Signal[] signals = protocol.HasLayout ? [.. collected.Signals.OrderBy(signal => signal.Bid.Pair)] : collected.Signals;
            double[]? gains = protocol.Scheduler.ReadsAllGains ? medium.ReportedGains(start.Slot, signals) : null;
            Decision decision = protocol.Scheduler.IsCentralized
                ? await callBaseStation().ScheduleAsync(signals, collected.Unheard, gains)
                : Decision.Of(_bids, signals, collected.Unheard, start.Broadcast);
            if (decision.Missing is not MissingBids missing)
            {
                return (decision, planned ?? collected.Census);
            }

            // Each round goes at least down to the strongest unheard bid, and the ranks run out, so this ends.
            rank = Math.Min((3 * rank) + 2, BidMerger.KeptCeilings);
            double guess = Math.Min(collected.Unheard, CeilingAt(start.Slot, rank));
            level = missing.IsNeededInFull ? missing.Level : Math.Max(missing.Level, guess);
        }
    }

    /// <returns>Null if the window is a single slot, which is run in lockstep.</returns>
    private async ValueTask<Census?> PlanAsync(SlotStart start)
    {
        int slots = windows.LengthAt(start.Slot, observer.EndSlot);
        if (slots == 1)
        {
            return null;
        }

        WindowCeilings window = await barriers.PlanAsync(start, Past, slots);
        _calls += window.Calls;
        _past.Clear();
        (_ceilings, _planStart, _planEnd) = (window.Ceilings, start.Slot, start.Slot + slots);
        return window.Census;
    }

    /// <summary>The slot's ceiling of that rank among all pairs; −∞ beyond the ranks that are kept.</summary>
    private double CeilingAt(long slot, int rank) => slot < _planEnd && rank < BidMerger.KeptCeilings
        ? _ceilings[((slot - _planStart) * BidMerger.KeptCeilings) + rank]
        : double.NegativeInfinity;
}
