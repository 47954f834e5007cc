using D2DActors.Model.Nodes;

namespace D2DActors.Model.Lookahead;

/// <summary>A slot, counted from its window's start, in which a pair's bid may reach <paramref name="Ceiling"/>.</summary>
internal readonly record struct Chance(int Offset, double Ceiling);

/// <summary>
/// A pair's look at its own future. Its fading is a function of the slot, its queue can only be lower than if it
/// never won, and Z falls by at most γ a slot. That bounds its bid in every slot of a window.
/// </summary>
internal static class Screening
{
    /// <summary>Keeps the bounds on Q and Z safe from a window's rounding.</summary>
    private const double Margin = 1e-9;

    private const int MaxStretchWhileGrowing = 32;

    /// <summary>The slots of the window that starts at the broadcast in which the pair's ceiling is above the slot's floor.</summary>
    public static Chance[] Screen(Pair pair, in Broadcast broadcast, ReadOnlySpan<double> floors)
    {
        pair.Hear(broadcast);
        pair.AllowSilenceUntil(broadcast.Slot + floors.Length);
        var lookahead = (ILookahead)pair.Protocol.Scheduler;
        Span<int> offsets = stackalloc int[floors.Length];
        Span<Chance> chances = stackalloc Chance[floors.Length];
        int count = 0;
        double backlog = pair.Backlog;
        for (int first = 0; first < floors.Length;)
        {
            var bound = new BacklogBound(pair.Flow, backlog);
            int length = StretchLength(backlog, bound.Growth, floors.Length - first);
            double leastRate = lookahead.LeastRate(pair, bound.After(length - 1) * (1 + Margin), Lowest(floors.Slice(first, length)));
            double leastGain = leastRate > 0 ? 0.999 * (Math.Exp(leastRate) - 1 - 1e-15) / pair.Protocol.Power : 0;
            foreach (int found in offsets[..pair.Direct.FindAtLeast(leastGain, broadcast.Slot + first, offsets[..length])])
            {
                int offset = first + found;
                double leastQueue = Math.Max(0, (broadcast.InterferenceQueue * (1 - Margin)) - (pair.Protocol.Gamma * offset));
                double ceiling = lookahead.Ceiling(new Prospect(pair, broadcast.Slot + offset, bound.After(found) * (1 + Margin), leastQueue));
                if (ceiling > floors[offset])
                {
                    chances[count++] = new Chance(offset, ceiling);
                }
            }

            backlog = bound.After(length);
            first += length;
        }

        return [.. chances[..count]];
    }

    /// <summary>Slots that share one least rate and one straight bound on Q: many while Q hardly moves.</summary>
    private static int StretchLength(double backlog, double growth, int remaining) => growth * remaining <= 0.002 * backlog
        ? remaining
        : Math.Min(remaining, (int)Math.Clamp(0.03 * backlog / growth, 1, MaxStretchWhileGrowing));

    private static double Lowest(ReadOnlySpan<double> floors)
    {
        double lowest = floors[0];
        foreach (double floor in floors)
        {
            if (floor < lowest)
            {
                lowest = floor;
            }
        }

        return lowest;
    }

    /// <summary>
    /// Bounds Q in later slots, given that it is at most <c>backlog</c> now. A win leaves a lower queue, which admits
    /// more and can overshoot. But Q + A(Q) is convex once A is below Amax, so it peaks at that corner or at the bound.
    /// </summary>
    private readonly struct BacklogBound
    {
        private readonly double _now;
        private readonly double _next;

        public BacklogBound(in FlowControl flow, double backlog)
        {
            Growth = flow.Admit(backlog);
            _now = backlog;
            _next = Math.Max(backlog + Growth, Math.Min(backlog, flow.SaturatedBacklog) + flow.MaxAdmission);
        }

        /// <summary>A falls as Q rises, so the bound grows by no more than this in a slot.</summary>
        public double Growth { get; }

        public double After(int slots) => slots == 0 ? _now : _next + ((slots - 1) * Growth);
    }
}
