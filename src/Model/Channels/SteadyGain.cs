namespace D2DActors.Model.Channels;

/// <summary>A link without fading.</summary>
internal sealed class SteadyGain(GainLaw law) : ILinkGain
{
    public double At(long slot) => law.Mean;
}
