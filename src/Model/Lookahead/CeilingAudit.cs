using D2DActors.Model.Nodes;
using D2DActors.Model.Scenarios;
using D2DActors.Model.Scheduling;
using static System.FormattableString;

namespace D2DActors.Model.Lookahead;

/// <summary>
/// A ceiling that is too low leaves a pair uncalled in a slot that it could have won, and nothing would show it.
/// So after each window a copy of the pair bids in every slot, and its bids are held against what the pair promised.
/// </summary>
internal sealed class CeilingAudit(Scenario scenario, int index, byte[]? state)
{
    /// <summary>One pair in this many is audited under a scheduler whose ceilings the tests cover.</summary>
    private const int SampledOneIn = 512;

    private readonly Pair _copy = new(scenario, index, state);
    private readonly Dictionary<long, double> _capacityBefore = [];
    private long _nextSlot;
    private long _windowStart;
    private double[] _floors = [];
    private SlotCeiling[] _ceilings = [];

    public static bool IsWanted(Protocol protocol, int index) =>
        !protocol.Scheduler.HasTestedCeiling || index % SampledOneIn == 0;

    /// <summary>Notes what the pair's own link carried, which the copy cannot read from the broadcasts.</summary>
    public void Note(in PairView view)
    {
        if (view.LastCapacity is double capacity)
        {
            _capacityBefore[view.Broadcast.Slot] = capacity;
        }
    }

    /// <summary>In each slot the pair will bid no more than its ceiling, or than the floor if it gave none.</summary>
    public void Promise(long windowStart, double[] floors, SlotCeiling[] ceilings) =>
        (_windowStart, _floors, _ceilings) = (windowStart, floors, ceilings);

    /// <param name="past">The broadcasts of the slots that have ended, at least since the last check.</param>
    /// <exception cref="SchedulerException">A bid was above its ceiling.</exception>
    public void Check(Broadcast[] past)
    {
        double[] limits = [.. _floors];
        Array.ForEach(_ceilings, own => limits[own.Offset] = own.Ceiling);
        foreach (ref readonly Broadcast broadcast in past.AsSpan())
        {
            if (broadcast.Slot < _nextSlot)
            {
                continue;
            }

            // The last slot's sender is always called, whatever its ceiling.
            bool hasSent = _capacityBefore.Remove(broadcast.Slot, out double capacity);
            Bid bid = _copy.Bid(new PairView(broadcast, hasSent ? capacity : null));
            long offset = broadcast.Slot - _windowStart;
            if (!hasSent && offset >= 0 && offset < limits.Length && bid.Priority > limits[offset])
            {
                throw Broken(broadcast.Slot, bid.Priority, limits[offset]);
            }

            _nextSlot = broadcast.Slot + 1;
        }
    }

    private SchedulerException Broken(long slot, double priority, double limit) => new(
        Invariant($"The scheduler '{_copy.Protocol.Scheduler.Name}' broke its lookahead ceiling: in slot {slot}, pair ")
        + Invariant($"{index + 1} bids {priority:G6}, though Ceiling and LeastRate allowed {limit:G6} at most. ")
        + "The result would be wrong. Raise Ceiling, lower LeastRate, or run with --window 1.");
}
