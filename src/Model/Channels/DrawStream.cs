namespace D2DActors.Model.Channels;

/// <summary>What a draw is for. The numbers decide every result, so they never change.</summary>
internal enum Purpose
{
    DirectGain = 1,
    InterferenceGain = 2,
    Profile = 3,
    RankInTie = 4,
    ReplayOffset = 5,
    ReportLoss = 6,
    DownlinkLoss = 7,
    SignalMiss = 8,
    Arrivals = 9,
    Churn = 10,
    Position = 11,
    Shadowing = 12,
    LineOfSight = 13,
    CrossGain = 14,

    /// <summary>The first of a scheduler's 256 streams.</summary>
    Scheduler = 16,
}

/// <summary>
/// Counter-based random numbers: a draw is a pure function of (seed, pair, purpose, slot). So no result
/// depends on threads or placement, a checkpoint holds no generator, and a pair can read its own future.
/// </summary>
internal readonly struct DrawStream
{
    public const ulong GoldenRatio = 0x9E3779B97F4A7C15;

    /// <summary>A draw keeps this many of its 64 bits, which a double holds exactly even with a half added.</summary>
    private const int Bits = 52;

    private readonly ulong _key;

    public DrawStream(long seed, int pair, Purpose purpose) =>
        _key = Mix(Mix(Mix((ulong)seed + GoldenRatio) + ((ulong)pair * GoldenRatio)) + (ulong)purpose);

    private DrawStream(ulong key) => _key = key;

    /// <summary>The SplitMix64 finaliser, a bijection in which every input bit moves every output bit.</summary>
    public static ulong Mix(ulong value)
    {
        value = (value ^ (value >> 30)) * 0xBF58476D1CE4E5B9;
        value = (value ^ (value >> 27)) * 0x94D049BB133111EB;
        return value ^ (value >> 31);
    }

    /// <summary>Uniform, and never exactly 0 or 1.</summary>
    public double Uniform(long slot) =>
        ((long)(Mix(_key + ((ulong)slot * GoldenRatio)) >> (64 - Bits)) + 0.5) * (1.0 / (1L << Bits));

    /// <summary>An independent stream for each number, for a purpose that needs many draws in a slot.</summary>
    public DrawStream Branch(long number) => new(Mix(Mix(_key) + ((ulong)(number + 1) * GoldenRatio)));

    /// <summary>Finds the slots from <paramref name="first"/> whose draw may be at most <paramref name="limit"/>.</summary>
    /// <returns>How many offsets from the first slot were written.</returns>
    public int FindAtMost(double limit, long first, Span<int> offsets)
    {
        ulong highest = (ulong)(limit * (1L << Bits)), counter = _key + ((ulong)first * GoldenRatio);
        int found = 0;
        for (int offset = 0; offset < offsets.Length; offset++, counter += GoldenRatio)
        {
            if (Mix(counter) >> (64 - Bits) <= highest)
            {
                offsets[found++] = offset;
            }
        }

        return found;
    }
}
