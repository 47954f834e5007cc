using D2DActors.Model.Scheduling;

namespace D2DActors.Model.Medium;

/// <summary>
/// Adds up what a run of pairs hears of the others on one sub-channel: contention signals, tones, and the interference
/// to data. What a pair hears does not depend on the run that it is in, so an engine can cut the places as it likes.
/// </summary>
internal abstract class Hearing
{
    /// <summary>Of all sources, those that are out of range and were not added too.</summary>
    protected double TotalPower { get; private set; }

    /// <summary>Starts a mini-slot, whose tones have this power in all. <see cref="Add"/> then takes them.</summary>
    public void Begin(long slot, int? miniSlot, double totalPower)
    {
        TotalPower = totalPower;
        Clear(slot, miniSlot);
    }

    /// <summary>A tone that the mini-slot did not begin with.</summary>
    public void HearAlso(Tone tone)
    {
        TotalPower += tone.Power;
        Add(tone);
    }

    public abstract void Add(Tone tone);

    /// <param name="listener">A place in the run.</param>
    public abstract Tones At(int listener);

    protected abstract void Clear(long slot, int? miniSlot);
}
