using D2DActors.Model.Scheduling;

namespace D2DActors.Model.Nodes;

/// <summary>All that a pair learns from outside at the start of a slot. The last slot's outcome rides on it.</summary>
/// <param name="Slot">From 0, warm-up included.</param>
/// <param name="InterferenceQueue">Z.</param>
/// <param name="LastWinner">The pair that sent in the slot before, or <see cref="Outcome.Nobody"/>.</param>
/// <param name="LastAirtime">The share of that slot that was left for data.</param>
/// <param name="Memory">What the scheduler carried over from that slot.</param>
public readonly record struct Broadcast(
    long Slot, double InterferenceQueue, int LastWinner, double LastAirtime, SchedulerMemory Memory)
{
    /// <summary>
    /// The first measured slot, or <see cref="long.MaxValue"/> while unknown. It is the observer's, and not on the air.
    /// </summary>
    internal long MeasureFrom { get; init; }

    /// <summary>
    /// How many of the pairs are off. The eNB sends the number that are on to the schedulers that use it.
    /// </summary>
    internal int PairsOff { get; init; }
}
