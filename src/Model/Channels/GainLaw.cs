namespace D2DActors.Model.Channels;

/// <summary>The distribution of one pair's gain in a slot: a <see cref="FadingLaw"/> or a <see cref="Trace"/>.</summary>
public abstract class GainLaw
{
    private protected GainLaw()
    {
    }

    public abstract double Mean { get; }

    /// <summary>P(X &gt; gain).</summary>
    public abstract double Survival(double gain);

    /// <summary>The gain that is exceeded with probability <paramref name="tail"/>, in (0, 1).</summary>
    public abstract double Exceeded(double tail);
}
