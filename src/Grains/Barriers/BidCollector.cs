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

    /// <summary>The members that must be asked in this slot, whatever their ceilings. They are asked first.</summary>
    private readonly List<int> _required = [];

    private readonly double[] _strongest = new double[SpareBids];
    private List<Signal> _heard = [];
    private long _slot = -1;
    private int _askedRanks;
    private bool _hasAskedAll;
    private Census _census;

    /// <param name="start">Of the slot.</param>
    /// <param name="level">Every bid of this priority or more is wanted.</param>
    /// <param name="takeCensus">Whether the reply must have the slot's census.</param>
    /// <param name="plan">Null in lockstep.</param>
    public async Task<CollectedBids> CollectAsync(SlotStart start, double level, bool takeCensus, LeafPlan? plan)
    {
        _toAsk.Clear();
        if (start.Slot != _slot)
        {
            BeginSlot(start, takeCensus, plan);
        }

        if (_hasAskedAll)
        {
            return Reply(level, double.NegativeInfinity);
        }

        // Without a plan, or when pairs off its list could reach the level, everyone is asked.
        if (plan is null || Reaches(plan.Top.CeilingsAt(_slot)[^1], level))
        {
            (_hasAskedAll, _census) = (true, default);
            _heard.Clear();
            await AskAsync(members.Count, start, countInCensus: takeCensus ? members.Count : 0);
            return Reply(level, double.NegativeInfinity);
        }

        int required = _toAsk.Count;
        double unasked = Choose(level, plan.Top);
        await AskAsync(_toAsk.Count, start, countInCensus: takeCensus ? required : 0);
        return Reply(level, unasked);
    }

    private static bool Reaches(double ceiling, double level) => ceiling >= level && ceiling > double.NegativeInfinity;

    private void BeginSlot(SlotStart start, bool takeCensus, LeafPlan? plan)
    {
        // Asking everyone is rare under lookahead, and the room for it would cost every pair memory.
        _heard = plan is not null && _hasAskedAll ? [] : _heard;
        _heard.Clear();
        _required.Clear();
        (_slot, _askedRanks, _hasAskedAll, _census) = (start.Slot, 0, false, default);
        if (plan is null)
        {
            return;
        }

        // The last senders must hear what they delivered.
        foreach (int sender in start.LastSendersAmong(members.First, members.Count))
        {
            _required.Add(sender - members.First);
            plan.Senders.Add(sender - members.First);
        }

        if (takeCensus)
        {
            _required.Clear();
            _required.AddRange(plan.Senders);
            _census = plan.CensusOfSilentPairs(_slot);
        }

        _toAsk.AddRange(_required);
    }

    /// <returns>The highest ceiling among the pairs that stay unasked.</returns>
    private double Choose(double level, TopCeilings top)
    {
        ReadOnlySpan<double> ceilings = top.CeilingsAt(_slot);
        for (; Reaches(ceilings[_askedRanks], level); _askedRanks++)
        {
            int member = top.OwnersAt(_slot)[_askedRanks];
            if (!_required.Contains(member))
            {
                _toAsk.Add(member);
            }
        }

        return ceilings[_askedRanks];
    }

    /// <param name="count">Of all members, or of those to ask.</param>
    /// <param name="start">Of the slot.</param>
    /// <param name="countInCensus">How many of the first replies are added to the census.</param>
    [SuppressMessage("Reliability", "CA2012", Justification = Members.AwaitedOnce)]
    private async Task AskAsync(int count, SlotStart start, int countInCensus)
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
            if (index < countInCensus)
            {
                _census += Census.Of(signal);
            }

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
        int count = 0;
        foreach (ref readonly Signal signal in CollectionsMarshal.AsSpan(_heard))
        {
            count += signal.Bid.Priority >= cut ? 1 : 0;
        }

        var sent = new Signal[count];
        count = 0;
        foreach (ref readonly Signal signal in CollectionsMarshal.AsSpan(_heard))
        {
            if (signal.Bid.Priority >= cut)
            {
                sent[count++] = signal;
            }
            else if (signal.Bid.Priority > unheard)
            {
                unheard = signal.Bid.Priority;
            }
        }

        // Asking everyone has kept their order.
        if (!_hasAskedAll)
        {
            Array.Sort(sent, static (left, right) => left.Bid.Pair.CompareTo(right.Bid.Pair));
        }

        return new CollectedBids(sent, unheard, _census, members.DrainCalls());
    }

    /// <summary>Bids of +∞ are always sent, and take none of the spare places.</summary>
    private double LastSparePriority()
    {
        Array.Fill(_strongest, double.NegativeInfinity);
        foreach (ref readonly Signal signal in CollectionsMarshal.AsSpan(_heard))
        {
            double priority = double.IsPositiveInfinity(signal.Bid.Priority)
                ? double.NegativeInfinity
                : signal.Bid.Priority;
            for (int rank = 0; rank < SpareBids && priority > _strongest[^1]; rank++)
            {
                (_strongest[rank], priority) =
                    (Math.Max(priority, _strongest[rank]), Math.Min(priority, _strongest[rank]));
            }
        }

        return _strongest[^1];
    }
}
