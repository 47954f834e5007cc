using D2DActors.Reports.Results;
using D2DActors.Reports.Text;

namespace D2DActors.Reports.Comparisons;

/// <summary>
/// Between which sizes a scheduler overtakes another. Only a size at which their intervals are apart decides anything,
/// so an overlap widens the bracket. The lead can change more than once: uniform CADS collapses when N is far above M.
/// </summary>
internal static class Crossover
{
    /// <summary>
    /// How <paramref name="name"/> stands against the best row that pays for its reports, size by size.
    /// </summary>
    public static IReadOnlyList<(int Pairs, Standing Standing)> Standings(Comparison comparison, string name) =>
    [
        .. comparison.Of(name).Select(run =>
            (run.Summary.Pairs, run.SumRate.Against(comparison.BestPaid(run.Summary.Pairs)!.SumRate))),
    ];

    /// <summary>
    /// What follows the scheduler's name in a sentence, such as "overtakes it between 10 and 100 pairs".
    /// </summary>
    /// <param name="standings">The smallest size first.</param>
    public static string Describe(IReadOnlyList<(int Pairs, Standing Standing)> standings)
    {
        var decided = standings.Where(size => size.Standing != Standing.Undecided).ToArray();
        int[] close = [.. standings.Except(decided).Select(size => size.Pairs)];
        if (decided.Length == 0)
        {
            return $"is too close to call at {Sizes(close)}";
        }

        var clauses = decided.Zip(decided.Skip(1))
            .Where(step => step.First.Standing != step.Second.Standing)
            .Select(step =>
                $"{(step.Second.Standing == Standing.Above ? "overtakes it" : "falls behind")} between "
                    + $"{Sizes([step.First.Pairs, step.Second.Pairs])}")
            .ToList();
        if (clauses.Count == 0 || decided[0].Standing == Standing.Above)
        {
            IEnumerable<int> opening = decided.TakeWhile(size => size.Standing == decided[0].Standing)
                .Select(size => size.Pairs);
            clauses.Insert(
                0, $"is {(decided[0].Standing == Standing.Above ? "ahead" : "behind")} at {Sizes([.. opening])}");
        }

        return string.Join(", and ", clauses) + (close.Length > 0 ? $" (too close to call at {Sizes(close)})" : "");
    }

    public static string Sizes(IReadOnlyList<int> sizes) =>
        $"{Findings.Listed(sizes.Select(size => Numbers.Count(size)))} {(sizes is [1] ? "pair" : "pairs")}";
}
