using D2DActors.Model.Channels;

namespace D2DActors.Model.Scenarios;

/// <summary>
/// The gains between all pairs, in place of a <see cref="Layout"/>. They are given as matrices, or else drawn from
/// <see cref="Scenario.Direct"/> and <see cref="Scenario.Cross"/>, which is the Gaussian interference channel.
/// </summary>
public sealed record Gains
{
    /// <summary>
    /// Linear power gains, by slot, sub-channel, receiver and sender, the last running fastest. Slot t uses matrix t
    /// modulo their number. Null draws the gains.
    /// </summary>
    public Trace? Matrices { get; init; }

    /// <summary>The rows of a matrix. Fewer <see cref="Scenario.Pairs"/> take its top left block.</summary>
    public int Size { get; init; }

    /// <summary>The matrices of one slot: one for each sub-channel, or one that they all share.</summary>
    public int Subchannels { get; init; } = 1;

    /// <summary>Of the whole band, in the scale of <see cref="Scenario.Power"/> times a matrix's gain.</summary>
    public double Noise { get; init; } = 1;

    /// <summary>Γ, in place of the radio's.</summary>
    public double GapDb { get; init; }

    /// <summary>After how many slots the matrices repeat.</summary>
    internal int Period => Matrices!.Gains.Length / (Subchannels * Size * Size);

    internal double At(long slot, int subchannel, int receiver, int sender)
    {
        // A late report asks for a slot before the first.
        long matrix = (((slot % Period) + Period) % Period * Subchannels) + (subchannel % Subchannels);
        return Matrices!.Gains[(int)((((matrix * Size) + receiver) * Size) + sender)];
    }
}
