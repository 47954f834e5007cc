using System.Runtime.InteropServices;
using D2DActors.Model.Lookahead;
using D2DActors.Model.Nodes;
using D2DActors.Model.Observing;

namespace D2DActors.Model.Barriers;

/// <summary>
/// A leaf's part in the search for bids: whom it has asked in the current slot, and the bids that it holds.
/// </summary>
internal sealed class BidCollector(Setup setup, Windows windows, Members members) : IBidBarrier
{
    /// <summary>Sent up even if below the level, because they nearly always spare a second round.</summary>
    private const int SpareBids = 4;

    /// <summary>The members picked in this slot, first those that are asked whatever their ceilings.</summary>
    private readonly List<int> _picked = [];

    private readonly double[] _strongest = new double[SpareBids];
    private List<PairStatus> _heard = [];
    private LeafPlan? _plan;
    private long _slot = -1;
    private int _askedRanks;
    private bool _hasAskedAll;
    private Census _census;

    public ValueTask<WindowCeilings> PlanAsync(Pause pause, int slots, double floor)
    {
        var top = new TopCeilings(pause.Next.Slot, slots, windows.DepthFor(members.Count), floor);
        _plan = new LeafPlan(top, windows.LaterCensuses(top.FirstSlot, slots), members);
        return _plan.ScreenAsync(pause);
    }

    public async ValueTask<CollectedBids> CollectAsync(SlotStart start, double level, bool takeCensus)
    {
        int asked = start.Slot == _slot ? _picked.Count : 0;
        if (start.Slot != _slot)
        {
            BeginSlot(start, takeCensus);
        }

        // Without a plan, or when pairs off its list could reach the level, everyone is asked.
        if (!_hasAskedAll && (_plan is null || Reaches(_plan.Top.CeilingsAt(_slot)[^1], level)))
        {
            (_hasAskedAll, _census) = (true, default);
            _heard.Clear();
            await AskAsync(start, members.Count, member => member, inCensus: takeCensus ? members.Count : 0);
        }

        if (_hasAskedAll)
        {
            return Reply(level, double.NegativeInfinity);
        }

        int required = _picked.Count - asked;
        double unasked = Pick(level, _plan!.Top);
        await AskAsync(start, _picked.Count - asked, number => _picked[asked + number], takeCensus ? required : 0);
        return Reply(level, unasked);
    }

    private static bool Reaches(double ceiling, double level) => ceiling >= level && ceiling > double.NegativeInfinity;

    private void BeginSlot(SlotStart start, bool takeCensus)
    {
        // Asking everyone is rare under lookahead, and the room for it would cost every pair memory.
        _plan = _plan?.Top.Covers(start.Slot) == true ? _plan : null;
        _heard = _plan is not null && _hasAskedAll ? [] : _heard;
        _heard.Clear();
        _picked.Clear();
        (_slot, _askedRanks, _hasAskedAll, _census) = (start.Slot, 0, false, default);
        if (_plan is null)
        {
            return;
        }

        // The last senders must hear what they delivered.
        foreach (int sender in start.LastSendersAmong(members.First, members.Count))
        {
            _picked.Add(sender - members.First);
            _plan.Senders.Add(sender - members.First);
        }

        if (takeCensus)
        {
            _picked.Clear();
            _picked.AddRange(_plan.Senders);
            _census = _plan.CensusOfSilentPairs(_slot);
        }
    }

    /// <returns>The highest ceiling among the pairs that stay unasked.</returns>
    private double Pick(double level, TopCeilings top)
    {
        ReadOnlySpan<double> ceilings = top.CeilingsAt(_slot);
        for (; Reaches(ceilings[_askedRanks], level); _askedRanks++)
        {
            int member = top.OwnersAt(_slot)[_askedRanks];
            if (!_picked.Contains(member))
            {
                _picked.Add(member);
            }
        }

        return ceilings[_askedRanks];
    }

    /// <param name="inCensus">How many of the first replies are added to the census.</param>
    private ValueTask AskAsync(SlotStart start, int count, Func<int, int> memberAt, int inCensus) => Members.CallAsync(
        count,
        number => members.Call(memberAt(number)).BidAsync(members.ViewOf(memberAt(number), start)),
        (number, status) =>
        {
            _census = number < inCensus ? _census + Census.Of(status) : _census;
            if (!status.Bid.IsNone)
            {
                _heard.Add(status);
            }
        });

    private CollectedBids Reply(double level, double unheard)
    {
        double cut = Math.Min(level, LastSparePriority());
        List<PairStatus> sent = [];
        foreach (ref readonly PairStatus status in CollectionsMarshal.AsSpan(_heard))
        {
            if (status.Bid.Priority >= cut || MissesFirstSignal(status.Pair))
            {
                sent.Add(status);
            }
            else if (status.Bid.Priority > unheard)
            {
                unheard = status.Bid.Priority;
            }
        }

        sent.Sort(static (left, right) => left.Pair - right.Pair);
        return new CollectedBids([.. sent], unheard, _census);
    }

    /// <summary>Such a pair may send however weak its bid.</summary>
    private bool MissesFirstSignal(int pair) => setup.MissesFirstSignals && setup.Errors.MissesAll(pair, _slot, 1);

    private double LastSparePriority()
    {
        Array.Fill(_strongest, double.NegativeInfinity);
        foreach (ref readonly PairStatus status in CollectionsMarshal.AsSpan(_heard))
        {
            double priority = status.Bid.Priority;
            for (int rank = 0; rank < SpareBids && priority > _strongest[^1]; rank++)
            {
                (_strongest[rank], priority) =
                    (Math.Max(priority, _strongest[rank]), Math.Min(priority, _strongest[rank]));
            }
        }

        return _strongest[^1];
    }
}
