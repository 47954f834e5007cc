using System.Numerics;

namespace D2DActors.Model.Learning;

/// <summary>
/// When a pair makes a new table, and from which samples: after 1, 2, 4, … slots, and then at a fixed period.
/// Slots count from the one in which the pair joined.
/// </summary>
/// <param name="memory">How many of the latest slots a table is made from; null for all.</param>
internal sealed class RefreshSchedule(int? memory = null)
{
    private const long PeriodWithoutForgetting = 4096;
    private const int RefreshesPerMemory = 4;

    /// <summary>More samples would teach nothing, and overflow the counts.</summary>
    private const long MaxSamples = 1 << 30;

    private readonly long _period = memory is int slots
        ? 1L << BitOperations.Log2((uint)(slots / RefreshesPerMemory))
        : PeriodWithoutForgetting;

    /// <summary>The first slot after <paramref name="slot"/> that starts with a new table.</summary>
    public long NextAfter(long slot)
    {
        if (slot < _period)
        {
            return (long)BitOperations.RoundUpToPowerOf2((ulong)slot + 1);
        }

        return memory is not null || slot < MaxSamples ? ((slot / _period) + 1) * _period : long.MaxValue;
    }

    /// <summary>
    /// The first slot whose sample is in the table that is made at the start of <paramref name="slot"/>.
    /// </summary>
    public long OldestSampleAt(long slot) => Math.Max(0, slot - memory ?? 0);

    /// <summary>How many samples a pair takes in at the start of a slot, at most.</summary>
    public long SamplesTakenAt(long slot) =>
        slot > 0 && NextAfter(slot - 1) == slot ? Math.Min(slot, memory ?? _period) : 0;
}
