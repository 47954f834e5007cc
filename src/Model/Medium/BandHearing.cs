using D2DActors.Model.Nodes;
using D2DActors.Model.Scheduling;
using D2DActors.Model.Topology;

namespace D2DActors.Model.Medium;

/// <summary>What one pair puts on the air, as a multiple of its full power.</summary>
/// <param name="IsCut">Whether the pair asked for more than a radio can send.</param>
internal readonly record struct Tone(int Place, double Power, int Subchannel = 0, bool IsCut = false);

/// <summary>The tones of one mini-slot, or a slot's data.</summary>
/// <param name="Tones">At least all that the listeners can hear one by one.</param>
/// <param name="Totals">For each sub-channel, the power of all pairs together.</param>
internal sealed record SentTones(Tone[] Tones, double[] Totals)
{
    public static SentTones Of(Tone[] tones, int subchannels)
    {
        double[] totals = new double[subchannels];
        foreach (ref readonly Tone tone in tones.AsSpan())
        {
            totals[tone.Subchannel] += tone.Power;
        }

        return new SentTones(tones, totals);
    }
}

/// <summary>What a run of pairs hears on every sub-channel. Nothing leaks from one into another.</summary>
internal sealed class BandHearing(Setup setup, Listeners listeners, int first, int count)
{
    private readonly Hearing[] _subchannels = [.. Enumerable.Range(0, setup.Protocol.Subchannels).Select(subchannel =>
        setup.Gains.SendersCollide
            ? (Hearing)new SharedHearing(setup.Errors, first, count)
            : new GainHearing(setup, new NearLinks(setup, listeners, subchannel, first, count), first, count))];

    public Hearing On(int subchannel) => _subchannels[subchannel];

    /// <param name="slot">Decides the fading.</param>
    /// <param name="miniSlot">Decides which tones are missed; null if none is.</param>
    /// <param name="sent">Null for silence.</param>
    public void Hear(long slot, int? miniSlot, SentTones? sent)
    {
        for (int subchannel = 0; subchannel < _subchannels.Length; subchannel++)
        {
            _subchannels[subchannel].Begin(slot, miniSlot, sent?.Totals[subchannel] ?? 0);
        }

        foreach (Tone tone in sent?.Tones ?? [])
        {
            _subchannels[tone.Subchannel].Add(tone);
        }
    }

    /// <summary>K·Σ p_j·G_ij at the receiver of each sender in the run, in the order of the data.</summary>
    public double[] InterferenceTo(long slot, SentTones data)
    {
        Hear(slot, miniSlot: null, data);
        Tone[] own = Array.FindAll(data.Tones, tone => (uint)(tone.Place - first) < count);
        return Array.ConvertAll(own, tone => On(tone.Subchannel).At(tone.Place).Sum);
    }
}
