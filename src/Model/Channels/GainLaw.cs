namespace D2DActors.Model.Channels;

/// <summary>The distribution of one pair's gain in a slot.</summary>
public abstract class GainLaw
{
    private protected GainLaw()
    {
    }

    public abstract double Mean { get; }

    /// <summary>The equally likely values of an empirical law, ascending. Empty for a continuous law.</summary>
    internal virtual ReadOnlySpan<double> Sorted => [];

    /// <summary>Whether the law is a list of values, so that two draws can be equal.</summary>
    internal virtual bool IsEmpirical => false;

    /// <summary>Equal for two laws of one channel that are the same law.</summary>
    internal abstract object Identity { get; }

    /// <summary>P(X &gt; gain).</summary>
    public abstract double Survival(double gain);

    /// <summary>The gain that is exceeded with probability <paramref name="tail"/>, in (0, 1).</summary>
    public abstract double Exceeded(double tail);

    /// <summary><see cref="Exceeded"/> for many tails, in place. See <see cref="ILinkGain.Fill"/>.</summary>
    internal virtual void ToGains(Span<double> tails, bool mayRound)
    {
        foreach (ref double tail in tails)
        {
            tail = Exceeded(tail);
        }
    }
}
