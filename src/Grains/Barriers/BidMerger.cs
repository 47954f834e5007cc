using D2DActors.Model.Lookahead;
using D2DActors.Model.Nodes;
using D2DActors.Model.Observing;

namespace D2DActors.Grains.Barriers;

/// <summary>Calls those child barriers whose bids can matter, and merges their replies.</summary>
internal sealed class BidMerger(ChildBarriers children)
{
    /// <summary>The ceilings kept for each slot. They only guide the root to a level, so a few suffice.</summary>
    public const int KeptCeilings = 64;

    private readonly ChildBids[] _bids = [.. children.Spans.Select(_ => new ChildBids())];
    private readonly List<int> _due = [];
    private long _planStart;
    private long _planEnd;
    private long _slot = -1;

    public async Task<WindowCeilings> PlanAsync(SlotStart start, Broadcast[] past, int slots, double floor)
    {
        var top = new TopCeilings(start.Slot, slots, KeptCeilings, floor);
        Census census = default;
        (_planStart, _planEnd) = (start.Slot, start.Slot + slots);
        await children.CallAsync(children.All, async (grain, child) =>
        {
            WindowCeilings reply = await grain.PlanAsync(start, past, slots, floor);
            census += reply.Census;
            _bids[child].HighestCeilings = Merge(reply.Ceilings, top);
            return reply.Calls;
        });
        return new WindowCeilings(top.Ceilings, census, children.DrainCalls());
    }

    public async Task<CollectedBids> CollectAsync(SlotStart start, double level, bool takeCensus)
    {
        if (start.Slot != _slot)
        {
            BeginSlot(start, takeCensus);
        }

        ChooseDue(level);
        await children.CallAsync(_due, async (grain, child) =>
        {
            CollectedBids reply = await grain.CollectAsync(start, level, takeCensus);
            (_bids[child].Reply, _bids[child].Unheard) = (reply, reply.Unheard);
            return reply.Calls;
        });
        return MergeReplies();
    }

    /// <returns>The child's highest ceiling in each slot.</returns>
    private static double[] Merge(double[] ceilings, TopCeilings top)
    {
        double[] highest = new double[top.Slots];
        int depth = ceilings.Length / top.Slots;
        for (int offset = 0; offset < highest.Length; offset++)
        {
            highest[offset] = ceilings[offset * depth];
            foreach (double ceiling in ceilings.AsSpan(offset * depth, depth))
            {
                // One +∞ says that the child must be called. More would crowd out the ceilings that guide the level.
                bool isRepeatedInfinity =
                    double.IsPositiveInfinity(ceiling) && top.CeilingsAt(top.FirstSlot + offset)[0] == ceiling;
                if (!isRepeatedInfinity && !top.Offer(new SlotCeiling(offset, ceiling), owner: 0))
                {
                    break;
                }
            }
        }

        return highest;
    }

    private void BeginSlot(SlotStart start, bool takeCensus)
    {
        _slot = start.Slot;
        for (int child = 0; child < _bids.Length; child++)
        {
            BarrierSpan span = children.Spans[child];
            bool mustBeCalled =
                takeCensus || _slot >= _planEnd || !start.LastSendersAmong(span.First, span.Count).IsEmpty;
            _bids[child].Reply = null;
            _bids[child].Unheard = mustBeCalled
                ? double.PositiveInfinity
                : _bids[child].HighestCeilings[_slot - _planStart];
        }
    }

    private void ChooseDue(double level)
    {
        _due.Clear();
        for (int child = 0; child < _bids.Length; child++)
        {
            if (_bids[child].Unheard >= level && _bids[child].Unheard > double.NegativeInfinity)
            {
                _due.Add(child);
            }
        }
    }

    private CollectedBids MergeReplies()
    {
        // With a few hundred pairs or fewer there is one child, and nothing to merge.
        if (_bids is [{ Reply: CollectedBids only }])
        {
            return only with { Calls = children.DrainCalls() };
        }

        List<Signal> signals = [];
        double unheard = double.NegativeInfinity;
        Census census = default;
        foreach (ChildBids child in _bids)
        {
            unheard = child.Unheard > unheard ? child.Unheard : unheard;
            if (child.Reply is CollectedBids reply)
            {
                signals.AddRange(reply.Signals);
                census += reply.Census;
            }
        }

        return new CollectedBids([.. signals], unheard, census, children.DrainCalls());
    }

    private sealed class ChildBids
    {
        public double[] HighestCeilings { get; set; } = [];

        /// <summary>Its latest reply in this slot.</summary>
        public CollectedBids? Reply { get; set; }

        public double Unheard { get; set; }
    }
}
