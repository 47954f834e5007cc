namespace D2DActors.Model.Scheduling;

/// <summary>One sender of a slot. Every scheduler ends in a list of these, the <i>allocation</i>.</summary>
/// <param name="Pair">From 0. In an <see cref="AllocationScheduler"/> it is the number of the pair's report.</param>
/// <param name="Power">A share of its full power, above 0 and at most 1.</param>
/// <param name="Subchannel">From 0.</param>
public readonly record struct Assignment(int Pair, double Power = 1, int Subchannel = 0)
{
    /// <summary>Why an allocation among so many pairs cannot be carried; null if it can.</summary>
    internal static string? ProblemOf(Assignment[] allocation, int pairs, int subchannels)
    {
        HashSet<int> seen = [];
        return allocation.Select(one => one.Problem(pairs, subchannels)
                ?? (seen.Add(one.Pair) ? null : $"{one} names a pair for the second time."))
            .FirstOrDefault(problem => problem is not null);
    }

    internal string? Problem(int pairs, int subchannels) =>
        Pair < 0 || Pair >= pairs ? $"{this} must name a pair from 0 to {pairs - 1}."
        : Power is not (> 0 and <= 1) ? $"{this} must have a power above 0 and at most 1."
        : Subchannel < 0 || Subchannel >= subchannels ? $"{this} must name a sub-channel from 0 to {subchannels - 1}."
        : null;
}
