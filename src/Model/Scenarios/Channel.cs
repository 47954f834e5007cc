using System.Collections.Immutable;
using D2DActors.Model.Channels;

namespace D2DActors.Model.Scenarios;

/// <summary>
/// How one kind of gain varies over the pairs and the slots. A channel answers every question about itself, so a new
/// kind is one new type.
/// </summary>
public abstract record Channel
{
    private protected Channel()
    {
    }

    /// <summary>The measured columns that it reads; empty if it reads none.</summary>
    internal virtual ImmutableArray<Trace> Traces => [];

    /// <summary>Whether the slots follow the rows of a file in their order.</summary>
    internal virtual bool IsReplayed => false;

    /// <summary>The slots in one Doppler period, over which the gain forgets its past; 0 if it has none.</summary>
    internal virtual double DopplerPeriod => 0;

    /// <summary>Whether another seed gives other gains.</summary>
    internal abstract bool FollowsSeed { get; }

    /// <summary>After how many pairs their laws repeat; <see cref="int.MaxValue"/> if they never do.</summary>
    internal abstract int LawPeriod { get; }

    /// <summary>In a few words, for a report.</summary>
    /// <param name="hasOwnMeans">Whether the pairs have means of their own, which replace the channel's.</param>
    /// <param name="number">Formats a number.</param>
    internal abstract string Describe(bool hasOwnMeans, Func<double, string> number);

    /// <summary>Why it cannot be used, with the key to blame; null if it can.</summary>
    internal abstract (string Key, string Message)? Problem(string key);

    /// <param name="pair">From 0.</param>
    /// <param name="ownMean">The pair's own mean, if it has one.</param>
    /// <param name="draw">Uniform, for a mean that is drawn from a range.</param>
    internal abstract GainLaw LawOf(int pair, double? ownMean, double draw);

    /// <summary>A pair's gain in every slot. <paramref name="law"/> is what <see cref="LawOf"/> gave for it.</summary>
    internal abstract ILinkGain GainOf(GainLaw law, long seed, int pair, Purpose purpose);

    /// <summary>The mean gain over all pairs, when this is the scenario's direct channel.</summary>
    internal abstract double MeanOverPairs(Scenario scenario);
}
