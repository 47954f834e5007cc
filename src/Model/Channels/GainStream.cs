using D2DActors.Model.Scenarios;

namespace D2DActors.Model.Channels;

/// <summary>One gain of one pair, as a function of the slot.</summary>
internal readonly struct GainStream
{
    private const double GoldenSection = 0.6180339887498949;
    private const long Shuffled = -1;

    /// <summary>Far more than the tables of a fading law can disagree by between their two directions.</summary>
    private const double SearchMargin = 0.999;

    private readonly DrawStream _draws;
    private readonly long _firstRow;

    public GainStream(GainLaw law, Channel channel, long seed, int pair, Purpose purpose)
    {
        Law = law;
        _draws = new DrawStream(seed, pair, purpose);

        // Golden-section offsets are well spread for any number of pairs, and a pair's own doesn't depend on that number.
        _firstRow = channel is TraceChannel { Order: TraceOrder.Replay } replay
            ? (long)(pair / replay.Columns.Length * GoldenSection % 1 * ((Trace)law).Gains.Length)
            : Shuffled;
    }

    public GainLaw Law { get; }

    public double At(long slot)
    {
        if (Law is FadingLaw fading)
        {
            return fading.Exceeded(_draws.Uniform(slot));
        }

        ReadOnlySpan<double> gains = ((Trace)Law).Gains;
        return gains[_firstRow == Shuffled ? (int)(_draws.Uniform(slot) * gains.Length) : (int)((_firstRow + slot) % gains.Length)];
    }

    /// <summary>
    /// Finds the slots from <paramref name="first"/> whose gain may reach <paramref name="gain"/>. For a fading law
    /// it compares the raw draws, and so spares the logarithms that are most of a draw's cost.
    /// </summary>
    /// <returns>How many offsets from <paramref name="first"/> it wrote to <paramref name="offsets"/>, whose length is that of the search.</returns>
    public int FindAtLeast(double gain, long first, Span<int> offsets)
    {
        gain *= SearchMargin;
        if (Law is FadingLaw fading)
        {
            return _draws.FindAtMost(fading.Survival(gain), first, offsets);
        }

        int found = 0;
        for (int offset = 0; offset < offsets.Length; offset++)
        {
            if (At(first + offset) >= gain)
            {
                offsets[found++] = offset;
            }
        }

        return found;
    }
}
