using D2DActors.Model.Lookahead;
using D2DActors.Model.Nodes;
using D2DActors.Model.Observing;

namespace D2DActors.Model.Barriers;

/// <summary>Calls those child barriers whose bids can matter, and merges their replies.</summary>
internal sealed class BidMerger(ChildBarriers children) : IBidBarrier
{
    /// <summary>The ceilings kept for each slot. They only guide the root to a level, so a few suffice.</summary>
    public const int KeptCeilings = 64;

    private readonly ChildBids[] _bids = [.. children.All.Select(_ => new ChildBids())];
    private readonly List<int> _due = [];
    private long _planStart;
    private long _planEnd;
    private long _slot = -1;

    public async ValueTask<WindowCeilings> PlanAsync(Pause pause, int slots, double floor)
    {
        (_planStart, _planEnd) = (pause.Next.Slot, pause.Next.Slot + slots);
        var top = new TopCeilings(_planStart, slots, KeptCeilings, floor);
        Census census = default;
        await children.CallAsync(
            due: null,
            (barrier, _) => barrier.PlanAsync(pause, slots, floor),
            (child, reply) =>
            {
                census += reply.Census;
                _bids[child].HighestCeilings = Merge(reply.Ceilings, top);
            });
        return new WindowCeilings(top.Ceilings, census);
    }

    public async ValueTask<CollectedBids> CollectAsync(SlotStart start, double level, bool takeCensus)
    {
        if (start.Slot != _slot)
        {
            BeginSlot(start, takeCensus);
        }

        ChooseDue(level);
        await children.CallAsync(
            _due,
            (barrier, _) => barrier.CollectAsync(start, level, takeCensus),
            (child, reply) => (_bids[child].Reply, _bids[child].Unheard) = (reply, reply.Unheard));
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
            Child span = children.All[child];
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
            return only;
        }

        List<PairStatus> bidders = [];
        double unheard = double.NegativeInfinity;
        Census census = default;
        foreach (ChildBids child in _bids)
        {
            unheard = child.Unheard > unheard ? child.Unheard : unheard;
            if (child.Reply is CollectedBids reply)
            {
                bidders.AddRange(reply.Bidders);
                census += reply.Census;
            }
        }

        // On a map the children's places do not follow the order of the pairs.
        bidders.Sort(static (left, right) => left.Pair - right.Pair);
        return new CollectedBids([.. bidders], unheard, census);
    }

    private sealed class ChildBids
    {
        public double[] HighestCeilings { get; set; } = [];

        /// <summary>Its latest reply in this slot.</summary>
        public CollectedBids? Reply { get; set; }

        public double Unheard { get; set; }
    }
}
