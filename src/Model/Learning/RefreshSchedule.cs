using System.Numerics;

namespace D2DActors.Model.Learning;

/// <summary>
/// When a pair makes a new table from what it has seen: after 1, 2, 4, … slots, and then at a fixed period.
/// </summary>
internal sealed class RefreshSchedule
{
    private const long Period = 4096;

    /// <summary>More samples would teach nothing, and overflow the counts.</summary>
    private readonly long _lastRefresh = 1 << 30;

    /// <summary>The first slot after <paramref name="slot"/> that starts with a new table.</summary>
    public long NextAfter(long slot)
    {
        if (slot < Period)
        {
            return (long)BitOperations.RoundUpToPowerOf2((ulong)slot + 1);
        }

        return slot < _lastRefresh ? ((slot / Period) + 1) * Period : long.MaxValue;
    }

    /// <summary>How many samples a pair takes in at the start of a slot, at most.</summary>
    public long SamplesTakenAt(long slot) => slot > 0 && NextAfter(slot - 1) == slot ? Math.Min(slot, Period) : 0;
}
