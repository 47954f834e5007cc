using System.Buffers;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.InteropServices;
using D2DActors.Model.Lookahead;
using D2DActors.Model.Nodes;
using D2DActors.Model.Observing;

namespace D2DActors.Grains.Barriers;

/// <summary>A leaf's work in the current slot: whom it has asked, and the bids that it holds.</summary>
internal sealed class Canvass(Members members)
{
    /// <summary>Sent up even if below the level, because they nearly always spare a second round.</summary>
    private const int SpareBids = 4;

    private readonly List<int> _toAsk = [];
    private List<Signal> _heard = [];
    private long _slot = -1;
    private int _askedPlaces;
    private bool _hasAskedAll;
    private Census _census;

    public async Task<Gathering> GatherAsync(Broadcast broadcast, double level, bool takeCensus, Shortlist? shortlist)
    {
        _toAsk.Clear();
        if (broadcast.Slot != _slot)
        {
            BeginSlot(broadcast, isPlanned: shortlist is not null);
        }

        if (_hasAskedAll)
        {
            return Reply(level, double.NegativeInfinity);
        }

        // Without a list, or when pairs off the list could reach the level, everyone is asked.
        if (shortlist is null || Reaches(shortlist.CeilingsAt(_slot)[^1], level))
        {
            _hasAskedAll = true;
            _heard.Clear();
            await AskAsync(members.Count, broadcast, takeCensus);
            return Reply(level, double.NegativeInfinity);
        }

        double unasked = Choose(broadcast, level, shortlist);
        await AskAsync(_toAsk.Count, broadcast, takeCensus: false);
        return Reply(level, unasked);
    }

    private void BeginSlot(in Broadcast broadcast, bool isPlanned)
    {
        // Asking everyone is rare under lookahead, and the room for it would cost every pair memory.
        _heard = isPlanned && _hasAskedAll ? [] : _heard;
        _heard.Clear();
        (_slot, _askedPlaces, _hasAskedAll, _census) = (broadcast.Slot, 0, false, default);

        // The last sender must hear of its grant.
        if ((uint)(broadcast.LastWinner - members.First) < members.Count)
        {
            _toAsk.Add(broadcast.LastWinner - members.First);
        }
    }

    /// <returns>The highest ceiling among the pairs that stay unasked.</returns>
    private double Choose(in Broadcast broadcast, double level, Shortlist shortlist)
    {
        ReadOnlySpan<double> ceilings = shortlist.CeilingsAt(_slot);
        for (; Reaches(ceilings[_askedPlaces], level); _askedPlaces++)
        {
            int member = shortlist.OwnersAt(_slot)[_askedPlaces];
            if (members.First + member != broadcast.LastWinner)
            {
                _toAsk.Add(member);
            }
        }

        return ceilings[_askedPlaces];
    }

    private static bool Reaches(double ceiling, double level) => ceiling >= level && ceiling > double.NegativeInfinity;

    [SuppressMessage("Reliability", "CA2012", Justification = "Each call is awaited once; a Task per pair would double the cost.")]
    private async Task AskAsync(int count, Broadcast broadcast, bool takeCensus)
    {
        ValueTask<Signal>[] pending = ArrayPool<ValueTask<Signal>>.Shared.Rent(count);
        for (int index = 0; index < count; index++)
        {
            pending[index] = members.Call(_hasAskedAll ? index : _toAsk[index]).BidAsync(broadcast);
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

    private Gathering Reply(double level, double unheard)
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
        return new Gathering([.. sent], unheard, _census, members.DrainCalls());
    }

    private double LastSparePriority()
    {
        if (_heard.Count <= SpareBids)
        {
            return double.NegativeInfinity;
        }

        var strongest = new Shortlist(_slot, slots: 1, SpareBids);
        foreach (ref readonly Signal signal in CollectionsMarshal.AsSpan(_heard))
        {
            strongest.Offer(new Chance(0, signal.Bid.Priority), owner: 0);
        }

        return strongest.Ceilings[^1];
    }
}
