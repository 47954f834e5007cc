using D2DActors.Model.Lookahead;
using D2DActors.Model.Nodes;
using D2DActors.Model.Observing;
using D2DActors.Model.Scheduling;

namespace D2DActors.Model.Barriers;

/// <summary>
/// Collects a slot's bids from the top down, until the scheduler's outcome cannot depend on any bid left unheard.
/// So lookahead only decides who is called, never what comes out.
/// </summary>
internal sealed class BidSearch(
    Setup setup,
    Windows windows,
    Observer observer,
    IBidBarrier barriers,
    Func<SlotStart, CollectedBids, ValueTask<Decision>> resolve)
{
    /// <summary>The first round goes down to one in this many of the scheduler's contenders.</summary>
    private const int ContendersPerFirstAsked = 8;

    private readonly List<Broadcast> _past = [];
    private readonly FloorGuess _guess = new();
    private double[] _ceilings = [];
    private double _floor = double.NegativeInfinity;
    private long _planStart;
    private long _planEnd;
    private bool _wasFloorTooHigh;

    /// <summary>The broadcasts since the last window began; none in lockstep.</summary>
    public Broadcast[] Past => [.. _past];

    /// <returns>The census is complete if the observer wants one.</returns>
    public async ValueTask<(Decision Decision, Census Census)> DecideAsync(SlotStart start)
    {
        Census? planned = start.Slot >= _planEnd || _wasFloorTooHigh ? await PlanAsync(start) : null;
        int rank = Math.Min(windows.Contenders / ContendersPerFirstAsked, BidMerger.KeptCeilings - 1);
        double level = FirstLevel(start.Slot, rank);
        while (true)
        {
            CollectedBids collected =
                await barriers.CollectAsync(start, level, observer.WantsCensus && planned is null);
            Decision decision = await resolve(start, collected);
            if (decision.Missing is not MissingBids missing)
            {
                Remember(start, decision);
                return (decision, planned ?? collected.Census);
            }

            // Each round goes at least down to the strongest unheard bid, and the ranks run out, so this ends.
            rank = Math.Min((3 * rank) + 2, BidMerger.KeptCeilings);
            double deeper = Math.Min(collected.Unheard, CeilingAt(start.Slot, rank));
            level = missing.IsNeededInFull ? missing.Level : Math.Max(missing.Level, deeper);
        }
    }

    private double FirstLevel(long slot, int rank)
    {
        if (setup.Scheduler is LinkScheduler || setup.HasSensingRange)
        {
            return double.NegativeInfinity;
        }

        // In lockstep every pair is asked anyway, and the leaves send up their few strongest bids.
        return slot < _planEnd ? CeilingAt(slot, rank) : double.PositiveInfinity;
    }

    private void Remember(SlotStart start, Decision decision)
    {
        if (windows.Length == 1)
        {
            return;
        }

        _past.Add(start.Broadcast);
        _guess.Note(decision.LowestNeeded);

        // Every pair had to be asked. Rather than risk that in each slot, the next one is screened again without a
        // guess.
        _wasFloorTooHigh = double.IsFinite(_floor) && decision.LowestNeeded <= _floor;
        if (_wasFloorTooHigh)
        {
            _guess.Forget();
        }
    }

    /// <returns>Null if the window is a single slot, which is run as the last plan or in lockstep.</returns>
    private async ValueTask<Census?> PlanAsync(SlotStart start)
    {
        int slots = windows.LengthAt(start.Slot, observer.EndSlot);
        if (slots == 1)
        {
            return null;
        }

        _floor = _guess.Take(wrongShare: null);
        WindowCeilings window = await barriers.PlanAsync(new Pause(start, Past), slots, _floor);
        _past.Clear();
        (_ceilings, _planStart, _planEnd) = (window.Ceilings, start.Slot, start.Slot + slots);
        return window.Census;
    }

    /// <summary>
    /// The slot's ceiling of that rank among all pairs. It stays above a guessed floor, at which all are asked.
    /// </summary>
    private double CeilingAt(long slot, int rank)
    {
        double ceiling = slot < _planEnd && rank < BidMerger.KeptCeilings
            ? _ceilings[((slot - _planStart) * BidMerger.KeptCeilings) + rank]
            : double.NegativeInfinity;
        return double.IsFinite(_floor) ? Math.Max(ceiling, Math.BitIncrement(_floor)) : ceiling;
    }
}
