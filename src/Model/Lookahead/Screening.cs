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

    /// <summary>Their ceilings cost less than a second search.</summary>
    private const int FewCandidates = 4;

    /// <summary>Kept for each thread, since clearing new ones for every pair would cost as much as the search.</summary>
    [ThreadStatic]
    private static (int[] Offsets, int[] StrongOffsets, SlotCeiling[] Found) _buffers;

    private readonly Pair _pair;
    private readonly ILookahead _lookahead;
    private readonly IRankLookahead? _rankLookahead;
    private readonly double _price;
    private readonly ReadOnlySpan<double> _floors;
    private readonly Span<int> _offsets;
    private readonly Span<SlotCeiling> _found;
    private int _count;

    private Screening(Pair pair, double price, ReadOnlySpan<double> floors)
    {
        (_pair, _lookahead, _price) = (pair, (ILookahead)pair.Protocol.Scheduler, price);
        _rankLookahead = _lookahead as IRankLookahead;
        if (!(_buffers.Found?.Length >= floors.Length))
        {
            _buffers = (new int[floors.Length], new int[floors.Length], new SlotCeiling[floors.Length]);
        }

        _floors = floors;
        _offsets = _buffers.Offsets.AsSpan(0, floors.Length);
        _found = _buffers.Found;
    }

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

    /// <summary>The slots in which the pair's ceiling is above the floor, in the window that the view opens.</summary>
    public static SlotCeiling[] Screen(Pair pair, in PairView view, ReadOnlySpan<double> floors)
    {
        pair.Hear(view);
        pair.AllowSilenceUntil(pair.Slot + floors.Length);
        var screening = new Screening(pair, view.Broadcast.InterferenceQueue, floors);
        try
        {
            return screening.ScreenWindow();
        }
        catch (Exception exception) when (SchedulerException.ShouldWrap(exception))
        {
            throw SchedulerException.From(pair.Protocol.Scheduler, exception, pair.Slot);
        }
    }

    private SlotCeiling[] ScreenWindow()
    {
        Span<double> held = _pair.Device?.Packets is not null || _pair.Protocol.HasEqualWeights
            ? stackalloc double[_floors.Length]
            : [];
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

        if (_pair.Protocol.Scheduler.NeedsPairsThatMiss && _pair.Protocol.Errors.SignalMiss > 0)
        {
            AddSlotsWithMisses();
        }

        return [.. _found[.._count]];
    }

    /// <summary>Where a source is not always full, Q is at most what the pair holds now plus what arrives.</summary>
    private readonly void BoundByWhatItHolds(scoped Span<double> held)
    {
        PacketBuffer? packets = _pair.Device?.Packets;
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
        double floor = Lowest(_floors.Slice(first, length));
        double leastRate = _lookahead.LeastRate(_pair, mostBacklog, floor);
        int candidates = _pair.FindRatesFrom(leastRate, _pair.Slot + first, _offsets[..length]);
        if (candidates > FewCandidates && _rankLookahead?.LeastRateUnlessQuiet(_pair, floor) is var (interference, rate))
        {
            candidates = KeepQuietOrStrong(_offsets[..candidates], _pair.Slot + first, length, interference, rate);
        }

        foreach (int inStretch in _offsets[..candidates])
        {
            int offset = first + inStretch;
            Offer(offset, CeilingAt(offset, Lower(bound.After(inStretch), held, offset)));
        }
    }

    /// <summary>Keeps the candidates with less interference than given, and those that may reach the rate.</summary>
    /// <returns>How many it has moved to the front.</returns>
    private readonly int KeepQuietOrStrong(
        Span<int> candidates, long firstSlot, int slots, double interference, double rate)
    {
        Span<int> strong = _buffers.StrongOffsets.AsSpan(0, slots);
        strong = strong[.._pair.FindRatesFrom(rate, firstSlot, strong)];
        int kept = 0;
        foreach (int offset in candidates)
        {
            while (!strong.IsEmpty && strong[0] < offset)
            {
                strong = strong[1..];
            }

            if ((!strong.IsEmpty && strong[0] == offset) || _pair.InterferenceAt(firstSlot + offset) < interference)
            {
                candidates[kept++] = offset;
            }
        }

        return kept;
    }

    /// <summary>In a slot in which it misses the first signal, the pair must be called whatever its weight.</summary>
    private void AddSlotsWithMisses()
    {
        ReadOnlySpan<int> misses = _offsets[.._pair.Protocol.Errors.FindFirstMisses(_pair.Index, _pair.Slot, _offsets)];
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
        double leastPrice = _pair.Protocol.Price.LeastAfter(_price * (1 - Margin), offset);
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
