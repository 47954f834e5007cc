using D2DActors.Model.Nodes;
using D2DActors.Model.Scheduling;
using static System.FormattableString;

namespace D2DActors.Model.Lookahead;

/// <summary>
/// A ceiling that is too low leaves a pair uncalled in a slot that it could have won, and nothing would show it.
/// So after each window a copy of the pair bids in every slot, and its bids are held against what the pair promised.
/// </summary>
internal sealed class CeilingAudit(Setup setup, int index, byte[]? state)
{
    /// <summary>One pair in this many is audited under a built-in scheduler, whose ceilings the tests cover.</summary>
    private const int SampledOneIn = 512;

    private readonly Pair _copy = new(setup, index, state);
    private readonly Dictionary<long, Delivery> _deliveryBefore = [];
    private long _nextSlot;
    private long _windowStart;
    private double[] _floors = [];
    private SlotCeiling[] _ceilings = [];

    public static bool IsWanted(Setup setup, int index) => !setup.Scheduler.IsBuiltIn || index % SampledOneIn == 0;

    /// <summary>
    /// Holds a bid to what screening promised of it. The last slot's sender is always asked, and exempt.
    /// </summary>
    /// <exception cref="SchedulerException">The bid is higher.</exception>
    public static void Check(Pair pair, double priority, double promised)
    {
        if (priority > promised && !pair.SentLastSlot)
        {
            throw new SchedulerException(
                $"The scheduler '{pair.Setup.Scheduler.Name}' broke its lookahead ceiling: "
                + Invariant($"in slot {pair.Slot}, pair {pair.Index + 1} bids {priority:G6}, ")
                + Invariant($"though Ceiling and LeastRate allowed {promised:G6} at most. ")
                + "The result would be wrong. Raise Ceiling, lower LeastRate, or run with --window 1.");
        }
    }

    /// <summary>Notes what the pair's own link carried, which the copy cannot read from the broadcasts.</summary>
    public void Note(in PairView view)
    {
        if (view.Last is Delivery delivery)
        {
            _deliveryBefore[view.Broadcast.Slot] = delivery;
        }
    }

    /// <summary>In each slot the pair will bid no more than its ceiling, or than the floor if it gave none.</summary>
    public void Promise(long windowStart, double[] floors, SlotCeiling[] ceilings) =>
        (_windowStart, _floors, _ceilings) = (windowStart, floors, ceilings);

    /// <param name="past">The broadcasts of the slots that have ended, at least since the last check.</param>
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

            bool hasSent = _deliveryBefore.Remove(broadcast.Slot, out Delivery delivery);
            Bid bid = _copy.Bid(new PairView(broadcast, hasSent ? delivery : null));
            long offset = broadcast.Slot - _windowStart;
            bool isInWindow = offset >= 0 && offset < limits.Length;
            Check(_copy, bid.Priority, isInWindow ? limits[offset] : double.PositiveInfinity);
            _nextSlot = broadcast.Slot + 1;
        }
    }
}
