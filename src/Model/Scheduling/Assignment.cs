namespace D2DActors.Model.Scheduling;

/// <summary>
/// One sender of a slot. The second step of a slot, deciding, ends in a list of these under every scheduler: the
/// <i>allocation</i>.
/// </summary>
/// <param name="Power">A share of its full power, above 0 and at most 1.</param>
internal readonly record struct Assignment(int Pair, double Power = 1)
{
    /// <summary>Why an allocation among so many pairs cannot be carried; null if it can.</summary>
    internal static string? ProblemOf(Assignment[] allocation, int pairs)
    {
        HashSet<int> seen = [];
        return allocation.Select(Problem).FirstOrDefault(problem => problem is not null);

        string? Problem(Assignment one) =>
            one.Pair < 0 || one.Pair >= pairs ? $"{one} must name a pair from 0 to {pairs - 1}."
            : one.Power is not (> 0 and <= 1) ? $"{one} must have a power above 0 and at most 1."
            : seen.Add(one.Pair) ? null
            : $"{one} names a pair for the second time.";
    }
}
