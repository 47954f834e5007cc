using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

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
    ToneNoise = 15,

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

    private const ulong FirstMultiplier = 0xBF58476D1CE4E5B9;
    private const ulong SecondMultiplier = 0x94D049BB133111EB;

    private readonly ulong _key;

    public DrawStream(long seed, int pair, Purpose purpose) =>
        _key = Mix(Mix(Mix((ulong)seed + GoldenRatio) + ((ulong)pair * GoldenRatio)) + (ulong)purpose);

    private DrawStream(ulong key) => _key = key;

    private static int Lanes => Vector<ulong>.Count;

    private static ulong CounterStep => (ulong)Lanes * GoldenRatio;

    /// <summary>The SplitMix64 finaliser, a bijection in which every input bit moves every output bit.</summary>
    public static ulong Mix(ulong value)
    {
        value = (value ^ (value >> 30)) * FirstMultiplier;
        value = (value ^ (value >> 27)) * SecondMultiplier;
        return value ^ (value >> 31);
    }

    /// <summary>A seed of its own for each number, where a draw belongs to two pairs.</summary>
    public static long SeedOf(long seed, int number) => (long)Mix((ulong)seed + (GoldenRatio * (ulong)(number + 1)));

    /// <summary>Uniform, and never exactly 0 or 1.</summary>
    public double Uniform(long slot) =>
        ((long)(Mix(_key + ((ulong)slot * GoldenRatio)) >> (64 - Bits)) + 0.5) * (1.0 / (1L << Bits));

    /// <summary>An independent stream for each number, for a purpose that needs many draws in a slot.</summary>
    public DrawStream Branch(long number) => new(Mix(Mix(_key) + ((ulong)(number + 1) * GoldenRatio)));

    /// <summary>
    /// Finds the slots from <paramref name="first"/> whose draw may be at most <paramref name="limit"/>.
    /// </summary>
    /// <returns>How many offsets from the first slot were written.</returns>
    public int FindAtMost(double limit, long first, Span<int> offsets)
    {
        ulong highest = (ulong)(limit * (1L << Bits));
        var highests = new Vector<long>((long)highest);
        Vector<ulong> counters = CountersFrom(first);
        int found = 0;
        for (int offset = 0; offset < offsets.Length; offset += Lanes, counters += new Vector<ulong>(CounterStep))
        {
            uint hits = LanesOf(Vector.LessThanOrEqual(RawDraws(counters), highests));
            for (; hits != 0; hits &= hits - 1)
            {
                if (offset + BitOperations.TrailingZeroCount(hits) is int hit && hit < offsets.Length)
                {
                    offsets[found++] = hit;
                }
            }
        }

        return found;
    }

    /// <summary>
    /// <see cref="Uniform"/> for the slots from <paramref name="first"/>. Their number is a multiple of 8.
    /// </summary>
    public void FillUniform(long first, Span<double> draws)
    {
        Vector<ulong> counters = CountersFrom(first);
        for (int offset = 0; offset < draws.Length; offset += Lanes, counters += new Vector<ulong>(CounterStep))
        {
            Vector<double> raw = Vector.ConvertToDouble(RawDraws(counters));
            ((raw + new Vector<double>(0.5)) * (1.0 / (1L << Bits))).CopyTo(draws[offset..]);
        }
    }

    /// <summary><see cref="Mix"/> on several counters at once, cut to the bits of a draw.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<long> RawDraws(Vector<ulong> values)
    {
        values = (values ^ (values >> 30)) * FirstMultiplier;
        values = (values ^ (values >> 27)) * SecondMultiplier;
        return Vector.AsVectorInt64((values ^ (values >> 31)) >> (64 - Bits));
    }

    /// <summary>A bit for each lane in which a comparison held.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint LanesOf(Vector<long> mask) => Lanes switch
    {
        2 => mask.AsVector128().ExtractMostSignificantBits(),
        4 => mask.AsVector256().ExtractMostSignificantBits(),
        _ => (uint)mask.AsVector512().ExtractMostSignificantBits(),
    };

    private Vector<ulong> CountersFrom(long slot) =>
        Vector.CreateSequence(_key + ((ulong)slot * GoldenRatio), GoldenRatio);
}
