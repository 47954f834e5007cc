using System.Numerics;
using System.Runtime.InteropServices;
using D2DActors.Model.Nodes;
using D2DActors.Model.Packets;
using D2DActors.Model.Scheduling;

namespace D2DActors.Model.Lookahead;

/// <summary>
/// A slot, counted from its window's start, in which a pair's bid may reach <paramref name="Ceiling"/>.
/// </summary>
internal readonly record struct SlotCeiling(int Offset, double Ceiling);

/// <summary>
/// A pair's look at its own future. Its fading is a function of the slot, its queue can only be lower than if it
/// never won, and Z can fall only so fast. That bounds its bid in every slot of a window.
/// </summary>
internal ref struct Screening
{
    /// <summary>Keeps the bounds on Q and Z safe from a window's rounding.</summary>
    private const double Margin = 1e-9;

    /// <summary>
    /// Kept for each thread, since clearing new ones for every pair would cost as much as the search.
    /// </summary>
    [ThreadStatic]
    private static (int[] Offsets, SlotCeiling[] Found) _buffers;

    private readonly Pair _pair;
    private readonly ILookahead _lookahead;
    private readonly double _price;
    private readonly ReadOnlySpan<double> _floors;
    private readonly Span<int> _offsets;
    private readonly Span<SlotCeiling> _found;
    private int _count;

    private Screening(Pair pair, double price, ReadOnlySpan<double> floors)
    {
        (_pair, _lookahead, _price) = (pair, (ILookahead)pair.Setup.Scheduler, price);
        if (!(_buffers.Found?.Length >= floors.Length))
        {
            _buffers = (new int[floors.Length], new SlotCeiling[floors.Length]);
        }

        _floors = floors;
        _offsets = _buffers.Offsets.AsSpan(0, floors.Length);
        _found = _buffers.Found;
    }

    /// <summary>
    /// Finds the slots from <paramref name="first"/> in which the pair's bid may be above the floor. It rules out the
    /// others by one raw draw each. The direct engine stops here, since a ceiling costs it as much as the bid.
    /// </summary>
    /// <returns>How many offsets from the first slot were written.</returns>
    public static int FindCandidates(Pair pair, in Assumptions assumed, long first, Span<int> offsets) =>
        pair.Setup.Scheduler is IOwnScreen own
            ? own.FindCandidates(pair, assumed, first, offsets)
            : pair.FindRatesFrom(
                ((ILookahead)pair.Setup.Scheduler).LeastRate(pair, assumed.MaxBacklog, assumed.Floor), first, offsets);

    /// <summary>An ideal pair's backlog some slots from now, if it does not send.</summary>
    /// <param name="pair">Is left as it is.</param>
    /// <param name="offsets">Ascending.</param>
    public static double[] SilentBacklogs(Pair pair, int[] offsets)
    {
        double[] backlogs = offsets.Length == 0 ? [] : new double[offsets.Length];
        PairQueue queue = pair.Queue;
        for (int index = 0, waited = 0; index < offsets.Length; waited = offsets[index++])
        {
            queue.Wait(pair.Flow, offsets[index] - waited);
            backlogs[index] = queue.Backlog;
        }

        return backlogs;
    }

    /// <summary>The slots in which the pair's ceiling is above the floor, in a window from its present slot.</summary>
    /// <param name="price">The eNB's Z now.</param>
    public static SlotCeiling[] Screen(Pair pair, double price, ReadOnlySpan<double> floors)
    {
        pair.AllowSilenceUntil(pair.Slot + floors.Length);
        var screening = new Screening(pair, price, floors);
        try
        {
            return screening.ScreenWindow();
        }
        catch (Exception exception) when (SchedulerException.ShouldWrap(exception))
        {
            throw SchedulerException.From(pair.Setup.Scheduler, exception, pair.Slot);
        }
    }

    private SlotCeiling[] ScreenWindow()
    {
        Span<double> held = _pair.Packets is null && _pair.Setup.HasQueues ? [] : stackalloc double[_floors.Length];
        BoundByWhatItHolds(held);
        double backlog = _pair.Backlog;
        for (int first = 0; first < _floors.Length;)
        {
            // A pair with little data needs no bound from flow control, which would be renewed in every slot.
            BacklogBound bound = held is [.., double most] && most <= _pair.Flow.SaturatedBacklog
                ? BacklogBound.Fixed(most)
                : new BacklogBound(_pair.Flow, backlog);
            int length = bound.UsefulSlots(_floors.Length - first);
            ScreenStretch(first, length, bound, held);
            backlog = bound.After(length);
            first += length;
        }

        if (_pair.Setup.MissesFirstSignals)
        {
            AddSlotsWithMisses();
        }

        return [.. _found[.._count]];
    }

    /// <summary>Where a source is not always full, Q is at most what the pair holds now plus what arrives.</summary>
    private readonly void BoundByWhatItHolds(scoped Span<double> held)
    {
        PacketBuffer? packets = _pair.Packets;
        double nats = _pair.Backlog + (packets?.Waiting ?? 0);
        for (int offset = 0; offset < held.Length; offset++)
        {
            held[offset] = nats;
            nats += packets?.NatsArrivingAt(_pair.Slot + offset) ?? 0;
        }
    }

    /// <summary>Slots that share one bound on Q. Only those whose gain is high enough get a ceiling.</summary>
    private void ScreenStretch(int first, int length, in BacklogBound bound, scoped ReadOnlySpan<double> held)
    {
        double mostBacklog = Lower(bound.After(length - 1), held, first + length - 1) * (1 + Margin);
        var assumed = new Assumptions(Lowest(_floors.Slice(first, length)), mostBacklog);
        int candidates = FindCandidates(_pair, assumed, _pair.Slot + first, _offsets[..length]);
        foreach (int inStretch in _offsets[..candidates])
        {
            int offset = first + inStretch;
            Offer(offset, CeilingAt(offset, Lower(bound.After(inStretch), held, offset)));
        }
    }

    /// <summary>In a slot in which it misses the first signal, the pair must be called whatever its weight.</summary>
    private void AddSlotsWithMisses()
    {
        ReadOnlySpan<int> misses = _offsets[.._pair.Setup.Errors.FindFirstMisses(_pair.Index, _pair.Slot, _offsets)];
        ReadOnlySpan<SlotCeiling> earlier = _found[.._count];
        _count = 0;
        foreach (SlotCeiling ceiling in earlier)
        {
            if (misses.BinarySearch(ceiling.Offset) < 0)
            {
                _found[_count++] = ceiling;
            }
        }

        foreach (int offset in misses)
        {
            Offer(offset, double.PositiveInfinity);
        }
    }

    private void Offer(int offset, double ceiling)
    {
        if (ceiling > _floors[offset])
        {
            _found[_count++] = new SlotCeiling(offset, ceiling);
        }
    }

    private static double Lower(double bound, ReadOnlySpan<double> held, int offset) =>
        held.IsEmpty ? bound : Math.Min(bound, held[offset]);

    private readonly double CeilingAt(int offset, double backlog)
    {
        double leastPrice = _pair.Setup.Price.LeastAfter(_price * (1 - Margin), offset);
        return _lookahead.Ceiling(new Prospect(_pair, _pair.Slot + offset, backlog * (1 + Margin), leastPrice));
    }

    private static double Lowest(ReadOnlySpan<double> floors)
    {
        ReadOnlySpan<Vector<double>> vectors = MemoryMarshal.Cast<double, Vector<double>>(floors);
        var lowestInLanes = new Vector<double>(floors[0]);
        foreach (Vector<double> vector in vectors)
        {
            lowestInLanes = Vector.MinNative(lowestInLanes, vector);
        }

        double lowest = floors[0];
        for (int lane = 0; lane < Vector<double>.Count; lane++)
        {
            lowest = double.MinNative(lowest, lowestInLanes[lane]);
        }

        foreach (double floor in floors[(vectors.Length * Vector<double>.Count)..])
        {
            lowest = double.MinNative(lowest, floor);
        }

        return lowest;
    }
}
