using D2DActors.Model.Nodes;
using D2DActors.Model.Scheduling;
using D2DActors.Model.Topology;

namespace D2DActors.Model.Medium;

/// <summary>What one pair puts on the air, as a multiple of its full power.</summary>
internal readonly record struct Tone(int Place, double Power);

/// <summary>The tones of one mini-slot, or a slot's data.</summary>
/// <param name="Tones">At least all that the listeners can hear one by one.</param>
/// <param name="Total">The power of all pairs together.</param>
internal sealed record SentTones(Tone[] Tones, double Total)
{
    public static SentTones None { get; } = Of([]);

    public static SentTones Of(Tone[] tones)
    {
        double total = 0;
        foreach (Tone tone in tones)
        {
            total += tone.Power;
        }

        return new SentTones(tones, total);
    }
}

/// <summary>
/// Adds up what a run of pairs hears of the others: contention signals, tones, and the interference to data. What a
/// pair hears does not depend on the run that it is in, so an engine can cut the places as it likes.
/// </summary>
internal abstract class Hearing(int first, int count)
{
    /// <summary>Of all sources, those that are out of range and were not added too.</summary>
    protected double TotalPower { get; private set; }

    /// <summary>The place of the first listener.</summary>
    protected int First => first;

    public static Hearing Of(Setup setup, Listeners listeners, int first, int count) => setup.Gains.SendersCollide
        ? new SharedHearing(setup.Errors, first, count)
        : new GainHearing(setup, listeners, first, count);

    /// <param name="slot">Decides the fading.</param>
    /// <param name="miniSlot">Decides which tones are missed; null if none is.</param>
    public void Hear(long slot, int? miniSlot, SentTones sent)
    {
        Clear(slot, miniSlot);
        TotalPower = sent.Total;
        foreach (Tone tone in sent.Tones)
        {
            Add(tone);
        }
    }

    /// <summary>One more in the same mini-slot.</summary>
    public void HearAlso(Tone tone)
    {
        TotalPower += tone.Power;
        Add(tone);
    }

    /// <summary>Σ p_j·G_ij at the receiver of each sender in the run, in the order of the data.</summary>
    public double[] InterferenceTo(long slot, SentTones data)
    {
        Hear(slot, miniSlot: null, data);
        Tone[] own = Array.FindAll(data.Tones, tone => (uint)(tone.Place - first) < count);
        return Array.ConvertAll(own, tone => At(tone.Place).Sum);
    }

    /// <param name="listener">A place in the run.</param>
    public abstract Tones At(int listener);

    protected abstract void Clear(long slot, int? miniSlot);

    protected abstract void Add(Tone tone);
}
