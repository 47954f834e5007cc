using D2DActors.Model.Nodes;
using D2DActors.Model.Observing;

namespace D2DActors.Grains.Barriers;

/// <summary>
/// Carries a slot's start down to a range of pairs, and the strongest bids back up. With lookahead it calls only the
/// pairs that can matter, and always says how strong the others could be, so the root can prove that they would not
/// have changed the outcome. docs/architecture.md works through an example.
/// </summary>
internal interface IBarrier : IRoundBarrier
{
    /// <summary>Screens every pair for the window of <paramref name="slots"/> that starts now.</summary>
    /// <param name="past">The broadcasts since the last window began.</param>
    /// <param name="floor">Lower ceilings need not be found.</param>
    Task<WindowCeilings> PlanAsync(SlotStart start, [Immutable] Broadcast[] past, int slots, double floor);

    /// <summary>
    /// Fetches at least every bid of priority <paramref name="level"/> or more. It may be called again for a slot,
    /// with a lower level. Outside a planned window, the first call of a slot asks every pair.
    /// </summary>
    Task<CollectedBids> CollectAsync(SlotStart start, double level, bool takeCensus);
}

/// <param name="Ceilings">For each slot of the window, the same number of highest ceilings, best first.</param>
/// <param name="Census">Of the window's first slot.</param>
/// <param name="Calls">Made below this barrier since its last reply.</param>
[GenerateSerializer, Immutable]
internal sealed record WindowCeilings(double[] Ceilings, Census Census, CallCount Calls);

/// <param name="Signals">In the order of their pairs, unless a layout orders the places otherwise.</param>
/// <param name="Unheard">No other pair's bid is stronger than this; −∞ if no other pair bids.</param>
/// <param name="Census">Complete only if it was asked for.</param>
/// <param name="Calls">Made below this barrier since its last reply.</param>
[GenerateSerializer, Immutable]
internal sealed record CollectedBids(Signal[] Signals, double Unheard, Census Census, CallCount Calls);

/// <summary>The barrier with this key serves <paramref name="Count"/> places from <paramref name="First"/>.</summary>
[GenerateSerializer, Immutable]
internal sealed record BarrierSpan(string Key, int First, int Count, bool IsLeaf);
