namespace D2DActors.Model.Channels;

/// <summary>What a draw is for. The numbers decide every result, so they never change.</summary>
internal enum Purpose
{
    DirectGain = 1,
    InterferenceGain = 2,
    Profile = 3,
    RankInTie = 4,
    ReplayOffset = 5,
    Scheduler = 16,
}

/// <summary>
/// Counter-based random numbers: a draw is a pure function of (seed, pair, purpose, slot). So no result
/// depends on threads or placement, a checkpoint holds no generator, and a pair can read its own future.
/// </summary>
internal readonly struct DrawStream(long seed, int pair, Purpose purpose)
{
    public const ulong GoldenRatio = 0x9E3779B97F4A7C15;

    private readonly ulong _key = Mix(Mix(Mix((ulong)seed + GoldenRatio) + ((ulong)pair * GoldenRatio)) + (ulong)purpose);

    /// <summary>The SplitMix64 finaliser, a bijection in which every input bit moves every output bit.</summary>
    public static ulong Mix(ulong value)
    {
        value = (value ^ (value >> 30)) * 0xBF58476D1CE4E5B9;
        value = (value ^ (value >> 27)) * 0x94D049BB133111EB;
        return value ^ (value >> 31);
    }

    /// <summary>Uniform, and never exactly 0 or 1.</summary>
    public double Uniform(long slot) => ((long)(Mix(_key + ((ulong)slot * GoldenRatio)) >> 12) + 0.5) * (1.0 / (1L << 52));

    /// <summary>Writes the offsets from <paramref name="first"/> of every draw up to <paramref name="limit"/>, and returns their number.</summary>
    public int FindAtMost(double limit, long first, Span<int> offsets)
    {
        ulong highest = (ulong)(limit * (1L << 52)), counter = _key + ((ulong)first * GoldenRatio);
        int found = 0;
        for (int offset = 0; offset < offsets.Length; offset++, counter += GoldenRatio)
        {
            if (Mix(counter) >> 12 <= highest)
            {
                offsets[found++] = offset;
            }
        }

        return found;
    }
}
