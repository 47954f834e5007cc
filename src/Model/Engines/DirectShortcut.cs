using System.Numerics;
using D2DActors.Model.Lookahead;
using D2DActors.Model.Medium;
using D2DActors.Model.Nodes;
using D2DActors.Model.Scheduling;

namespace D2DActors.Model.Engines;

/// <summary>
/// Spares the direct engine most bids, each of which takes three logarithms. Once in a block of slots it guesses how
/// strong a bid must be to matter, and marks the slots in which each pair's fading allows that. In a slot only the
/// marked pairs bid. If <see cref="Bids"/> finds that the others could have mattered, all bid, so the result is the
/// plain loop's.
/// </summary>
internal sealed class DirectShortcut
{
    /// <summary>Among more pairs the queues move less, and their bounds stay tight for longer.</summary>
    private const int SlotsPerPair = 4, ShortestBlock = 128, LongestBlock = 512;

    private const int PairsPerWord = 64;

    /// <summary>With fewer pairs nearly all are marked.</summary>
    private const int LeastPairs = 5;

    /// <summary>A pair whose queue falls below this share of its start is marked for the rest of the block.</summary>
    private const double BacklogShare = 0.85;

    /// <summary>
    /// The floor is set so that the slots in which all must bid cost about this many bids in 128 slots.
    /// </summary>
    private const int BidsLostToLowSlots = 200;

    private const int MaxLowSlots = 8;

    /// <summary>Keeps the bound on Q safe from rounding.</summary>
    private const double Margin = 1 + 1e-9;

    private readonly Setup _setup;
    private readonly Pair[] _pairs;
    private readonly double[] _minBacklogs;
    private readonly int _blockSlots;
    private readonly int _wordsPerSlot;

    /// <summary>For each slot of the block, a bit for each pair.</summary>
    private readonly ulong[] _marks;

    private readonly FloorGuess _guess = new();
    private long _blockStart;
    private long _blockEnd;
    private double _floor;
    private double _maxPrice;
    private (double Low, double High) _prices = (double.PositiveInfinity, 0);

    private DirectShortcut(Setup setup, Pair[] pairs)
    {
        (_setup, _pairs) = (setup, pairs);
        _minBacklogs = new double[pairs.Length];
        _blockSlots = Math.Clamp(1 << int.Log2(SlotsPerPair * pairs.Length), ShortestBlock, LongestBlock);
        _wordsPerSlot = (pairs.Length + PairsPerWord - 1) / PairsPerWord;
        _marks = new ulong[_blockSlots * _wordsPerSlot];
    }

    /// <returns>Null where it does not hold, or would gain nothing.</returns>
    public static DirectShortcut? For(Setup setup, Pair[] pairs) =>
        setup is { IsIdeal: true, Scheduler: { IsBuiltIn: true } and ILookahead } && pairs.Length >= LeastPairs
            ? new DirectShortcut(setup, pairs)
            : null;

    /// <summary>Has the marked pairs bid.</summary>
    /// <returns>False if all pairs must bid in this slot.</returns>
    public bool TryCollect(Bids bids, in Broadcast broadcast, ReadOnlySpan<Transmission> last)
    {
        if (!MarksHoldIn(broadcast))
        {
            return false;
        }

        // The last sender must hear what it delivered.
        foreach (ref readonly Transmission transmission in last)
        {
            Mark(transmission.Pair, broadcast.Slot);
        }

        bids.Reset(unheard: _floor);
        var views = new Views(broadcast, last);
        ReadOnlySpan<ulong> words = MarksAt(broadcast.Slot);
        for (int word = 0; word < words.Length; word++)
        {
            for (ulong bits = words[word]; bits != 0; bits &= bits - 1)
            {
                int pair = (word * PairsPerWord) + BitOperations.TrailingZeroCount(bits);
                bids.AddUnlessNone(_pairs[pair].Bid(views.Of(pair)));
            }
        }

        return true;
    }

    /// <summary>
    /// Called once the slot's bids are resolved. At a block's end all pairs have bid, and it plans the next.
    /// </summary>
    public void EndSlot(Bids bids, in Broadcast broadcast, ReadOnlySpan<Transmission> last)
    {
        double price = broadcast.InterferenceQueue;
        _prices = (double.MinNative(_prices.Low, price), double.MaxNative(_prices.High, price));
        _guess.Note(bids.LowestNeeded);
        if (broadcast.Slot >= _blockEnd)
        {
            PlanBlock(broadcast.Slot);
            return;
        }

        foreach (ref readonly Transmission transmission in last)
        {
            MarkIfBacklogFell(transmission.Pair, broadcast.Slot);
        }
    }

    /// <summary>
    /// After all pairs have bid: an edit to a scheduler could outdate its screen, and must not go unseen.
    /// </summary>
    public void Audit(Bids bids, in Broadcast broadcast)
    {
        if (!MarksHoldIn(broadcast))
        {
            return;
        }

        ReadOnlySpan<ulong> marks = MarksAt(broadcast.Slot);
        foreach (ref readonly Bid bid in bids.Heard)
        {
            bool isMarked = ((marks[bid.Pair / PairsPerWord] >> bid.Pair) & 1) == 1;
            CeilingAudit.Check(_pairs[bid.Pair], bid.Priority, isMarked ? double.PositiveInfinity : _floor);
        }
    }

    /// <summary>The audit must cover just the slots in which the marks are trusted.</summary>
    private bool MarksHoldIn(in Broadcast broadcast) =>
        !(broadcast.Slot >= _blockEnd || broadcast.InterferenceQueue > _maxPrice);

    private Span<ulong> MarksAt(long slot) => _marks.AsSpan((int)(slot - _blockStart) * _wordsPerSlot, _wordsPerSlot);

    private void Mark(int pair, long slot) => MarksAt(slot)[pair / PairsPerWord] |= 1UL << pair;

    private void MarkIfBacklogFell(int pair, long slot)
    {
        if (_pairs[pair].Backlog < _minBacklogs[pair])
        {
            _minBacklogs[pair] = 0;
            for (long later = slot + 1; later < _blockEnd; later++)
            {
                Mark(pair, later);
            }
        }
    }

    private void PlanBlock(long slot)
    {
        // The first blocks are short: while the queues fill, a floor guessed from far back would rule nobody out.
        long slots = Math.Min(1 + (slot / 4), _blockSlots);

        // A new CDF voids the bounds on ranks.
        (_blockStart, _blockEnd) = (slot, Math.Min(slot + slots, _setup.Refreshes?.NextAfter(slot) ?? long.MaxValue));
        GuessFromLastBlock();
        Array.Clear(_marks);
        Span<int> offsets = stackalloc int[(int)(_blockEnd - slot)];
        foreach (Pair pair in _pairs)
        {
            pair.AllowSilenceUntil(_blockEnd);
            _minBacklogs[pair.Index] = _setup.Scheduler.UsesCdf ? BacklogShare * pair.Backlog : 0;
            double maxBacklog = Margin * new BacklogBound(pair.Flow, pair.Backlog).After(offsets.Length);
            var assumed = new Assumptions(_floor, maxBacklog, _maxPrice / _minBacklogs[pair.Index]);
            foreach (int offset in offsets[..Screening.FindCandidates(pair, assumed, slot, offsets)])
            {
                Mark(pair.Index, slot + offset);
            }
        }
    }

    /// <summary>The next block is taken to be like the last. A wrong guess costs only time.</summary>
    private void GuessFromLastBlock()
    {
        int lowSlots = Math.Min(BidsLostToLowSlots / _pairs.Length, MaxLowSlots);
        _floor = _guess.Take(wrongShare: lowSlots / (ShortestBlock + 1.0));

        // Only a rank in the CDF can improve when Z rises or Q falls.
        _maxPrice = _setup.Scheduler.UsesCdf ? _prices.High + (_prices.High - _prices.Low) : double.PositiveInfinity;
        _prices = (double.PositiveInfinity, 0);
    }
}
