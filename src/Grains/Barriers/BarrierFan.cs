using D2DActors.Grains.Placement;
using D2DActors.Model.Lookahead;
using D2DActors.Model.Nodes;
using D2DActors.Model.Observing;

namespace D2DActors.Grains.Barriers;

/// <summary>An inner node's side of <see cref="IBarrier"/>: it calls those of its child barriers that can matter, and merges their replies.</summary>
internal sealed class BarrierFan
{
    /// <summary>The ceilings kept for each slot. They only guide the root to a level, so a few suffice.</summary>
    public const int LadderRungs = 64;

    private readonly Child[] _children;
    private readonly List<Child> _due = [];
    private readonly int _lanes;
    private long _planStart;
    private long _planEnd;
    private long _slot = -1;
    private CallCount _calls;

    public BarrierFan(IGrainFactory grains, string ownKey, BarrierSpan[] children)
    {
        SiloAddress own = Pinned.SiloOf(ownKey);
        _children = [.. children.Select(span => new Child(
            span.IsLeaf ? grains.GetGrain<ILeafBarrierGrain>(span.Key) : grains.GetGrain<IBranchBarrierGrain>(span.Key), span, !Pinned.SiloOf(span.Key).Equals(own)))];

        // All remote children at once, but only enough local ones to fill the cores: a million calls in flight would outlive gen 0.
        _lanes = _children.Count(child => child.IsRemote) + (2 * Environment.ProcessorCount);
    }

    public async Task<Forecast> PlanAsync(Broadcast broadcast, int slots)
    {
        var ladder = new Shortlist(broadcast.Slot, slots, LadderRungs);
        Census census = default;
        (_planStart, _planEnd) = (broadcast.Slot, broadcast.Slot + slots);
        await CallAsync([.. _children], async child =>
        {
            Forecast forecast = await child.Grain.PlanAsync(broadcast, slots);
            _calls += forecast.Calls;
            census += forecast.Census;
            child.TopCeilings = Merge(forecast.Ceilings, ladder);
        });
        return new Forecast(ladder.Ceilings, census, CallCount.Drain(ref _calls));
    }

    public async Task<Gathering> GatherAsync(Broadcast broadcast, double level, bool takeCensus)
    {
        ChooseDue(broadcast, level);
        await CallAsync(_due, async child =>
        {
            Gathering reply = await child.Grain.GatherAsync(broadcast, level, takeCensus);
            _calls += reply.Calls;
            (child.Reply, child.Unheard) = (reply, reply.Unheard);
        });
        return MergeReplies();
    }

    /// <returns>The child's highest ceiling in each slot.</returns>
    private static double[] Merge(double[] ceilings, Shortlist ladder)
    {
        double[] tops = new double[ladder.Slots];
        int depth = ceilings.Length / ladder.Slots;
        for (int offset = 0; offset < tops.Length; offset++)
        {
            tops[offset] = ceilings[offset * depth];
            foreach (double ceiling in ceilings.AsSpan(offset * depth, depth))
            {
                if (!ladder.Offer(new Chance(offset, ceiling), owner: 0))
                {
                    break;
                }
            }
        }

        return tops;
    }

    private void ChooseDue(in Broadcast broadcast, double level)
    {
        bool isNewSlot = broadcast.Slot != _slot;
        _slot = broadcast.Slot;
        _due.Clear();
        foreach (Child child in _children)
        {
            if (isNewSlot)
            {
                bool mustBeCalled = _slot >= _planEnd || (uint)(broadcast.LastWinner - child.First) < child.Count;
                (child.Reply, child.Unheard) = (null, mustBeCalled ? double.PositiveInfinity : child.TopCeilings[_slot - _planStart]);
            }

            if (child.Unheard >= level && child.Unheard > double.NegativeInfinity)
            {
                _due.Add(child);
            }
        }
    }

    private Gathering MergeReplies()
    {
        List<Signal> signals = [];
        double unheard = double.NegativeInfinity;
        Census census = default;
        foreach (Child child in _children)
        {
            unheard = child.Unheard > unheard ? child.Unheard : unheard;
            if (child.Reply is Gathering reply)
            {
                signals.AddRange(reply.Signals);
                census += reply.Census;
            }
        }

        return new Gathering([.. signals], unheard, census, CallCount.Drain(ref _calls));
    }

    /// <summary>The lanes all run on the calling grain's scheduler, one turn at a time, so they share state without locks.</summary>
    private Task CallAsync(List<Child> children, Func<Child, Task> call)
    {
        // From the end, where the remote children are, so that they work while the local ones do.
        int next = children.Count;
        return next == 1 ? LaneAsync() : Task.WhenAll(Enumerable.Range(0, Math.Min(_lanes, next)).Select(_ => LaneAsync()));

        async Task LaneAsync()
        {
            while (next > 0)
            {
                Child child = children[--next];
                _calls += CallCount.One(child.IsRemote);
                await call(child);
            }
        }
    }

    private sealed class Child(IBarrier grain, BarrierSpan span, bool isRemote)
    {
        public IBarrier Grain => grain;

        public int First { get; } = span.First;

        public int Count { get; } = span.Count;

        public bool IsRemote => isRemote;

        public double[] TopCeilings { get; set; } = [];

        /// <summary>Its latest reply in this slot.</summary>
        public Gathering? Reply { get; set; }

        public double Unheard { get; set; }
    }
}
