namespace D2DActors.Model.Channels;

/// <summary>A gain that is drawn anew in every slot: the block fading of the paper's Section III-A.</summary>
internal sealed class IndependentFading(GainLaw law, DrawStream draws) : ILinkGain
{
    public double At(long slot) => law.Exceeded(draws.Uniform(slot));

    public void Fill(long first, Span<double> gains, bool mayRound)
    {
        draws.FillUniform(first, gains);
        law.ToGains(gains, mayRound);
    }

    /// <summary>Compares the raw draws, and so spares the logarithms that are most of a gain's cost.</summary>
    public int FindAtLeast(double gain, long first, Span<int> offsets) =>
        draws.FindAtMost(law.Survival(gain), first, offsets);
}
