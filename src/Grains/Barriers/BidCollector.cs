using System.Buffers;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.InteropServices;
using D2DActors.Model.Lookahead;
using D2DActors.Model.Nodes;
using D2DActors.Model.Observing;

namespace D2DActors.Grains.Barriers;

/// <summary>A leaf's work in the current slot: whom it has asked, and the bids that it holds.</summary>
internal sealed class BidCollector(Members members)
{
    /// <summary>Sent up even if below the level, because they nearly always spare a second round.</summary>
    private const int SpareBids = 4;

    private readonly List<int> _toAsk = [];
    private List<Signal> _heard = [];
    private long _slot = -1;
    private int _askedPlaces;
    private bool _hasAskedAll;
    private Census _census;

    public async Task<CollectedBids> CollectAsync(SlotStart start, double level, bool takeCensus, TopCeilings? top)
    {
        _toAsk.Clear();
        if (start.Slot != _slot)
        {
            BeginSlot(start, isPlanned: top is not null);
        }

        if (_hasAskedAll)
        {
            return Reply(level, double.NegativeInfinity);
        }

        // Without a list, or when pairs off the list could reach the level, everyone is asked.
        if (top is null || Reaches(top.CeilingsAt(_slot)[^1], level))
        {
            _hasAskedAll = true;
            _heard.Clear();
            await AskAsync(members.Count, start, takeCensus);
            return Reply(level, double.NegativeInfinity);
        }

        double unasked = Choose(start, level, top);
        await AskAsync(_toAsk.Count, start, takeCensus: false);
        return Reply(level, unasked);
    }

    private void BeginSlot(SlotStart start, bool isPlanned)
    {
        // Asking everyone is rare under lookahead, and the room for it would cost every pair memory.
        _heard = isPlanned && _hasAskedAll ? [] : _heard;
        _heard.Clear();
        (_slot, _askedPlaces, _hasAskedAll, _census) = (start.Slot, 0, false, default);

        // The last senders must hear what they delivered.
        foreach (int sender in start.LastSendersAmong(members.First, members.Count))
        {
            _toAsk.Add(sender - members.First);
        }
    }

    /// <returns>The highest ceiling among the pairs that stay unasked.</returns>
    private double Choose(SlotStart start, double level, TopCeilings top)
    {
        ReadOnlySpan<double> ceilings = top.CeilingsAt(_slot);
        for (; Reaches(ceilings[_askedPlaces], level); _askedPlaces++)
        {
            int member = top.OwnersAt(_slot)[_askedPlaces];
            if (start.LastSendersAmong(members.First + member, 1).IsEmpty)
            {
                _toAsk.Add(member);
            }
        }

        return ceilings[_askedPlaces];
    }

    private static bool Reaches(double ceiling, double level) => ceiling >= level && ceiling > double.NegativeInfinity;

    [SuppressMessage("Reliability", "CA2012", Justification = Members.AwaitedOnce)]
    private async Task AskAsync(int count, SlotStart start, bool takeCensus)
    {
        ValueTask<Signal>[] pending = ArrayPool<ValueTask<Signal>>.Shared.Rent(count);
        for (int index = 0; index < count; index++)
        {
            int member = _hasAskedAll ? index : _toAsk[index];
            pending[index] = members.Call(member).BidAsync(members.ViewOf(member, start));
        }

        for (int index = 0; index < count; index++)
        {
            Signal signal = await pending[index];
            _census += takeCensus ? Census.Of(signal) : default;
            if (!signal.Bid.IsNone)
            {
                _heard.Add(signal);
            }
        }

        Array.Clear(pending, 0, count);
        ArrayPool<ValueTask<Signal>>.Shared.Return(pending);
    }

    private CollectedBids Reply(double level, double unheard)
    {
        double cut = Math.Min(level, LastSparePriority());
        List<Signal> sent = [];
        foreach (ref readonly Signal signal in CollectionsMarshal.AsSpan(_heard))
        {
            if (signal.Bid.Priority >= cut)
            {
                sent.Add(signal);
            }
            else if (signal.Bid.Priority > unheard)
            {
                unheard = signal.Bid.Priority;
            }
        }

        sent.Sort(static (left, right) => left.Bid.Pair.CompareTo(right.Bid.Pair));
        return new CollectedBids([.. sent], unheard, _census, members.DrainCalls());
    }

    private double LastSparePriority()
    {
        if (_heard.Count <= SpareBids)
        {
            return double.NegativeInfinity;
        }

        var strongest = new TopCeilings(_slot, slots: 1, SpareBids);
        foreach (ref readonly Signal signal in CollectionsMarshal.AsSpan(_heard))
        {
            if (!double.IsPositiveInfinity(signal.Bid.Priority))
            {
                strongest.Offer(new SlotCeiling(0, signal.Bid.Priority), owner: 0);
            }
        }

        return strongest.Ceilings[^1];
    }
}
