namespace D2DActors.Inputs;

/// <summary>Finds the word that a typo stands for.</summary>
internal static class Suggestions
{
    private const int LongestWord = 100;
    private const int ShortestPart = 3;
    private const int MaxEdits = 3;
    private const int LettersPerEdit = 3;

    /// <summary>
    /// " Did you mean 'gamma'?", with its leading space, to append to a sentence; empty when nothing is close.
    /// </summary>
    public static string DidYouMean(string word, IEnumerable<string> candidates)
    {
        string typed = UserText.AsKey(word);
        string? closest = typed.Length > LongestWord ? null : candidates
            .Where(candidate => candidate.Length is > 0 and <= LongestWord)
            .Select(candidate => (candidate, Cost: Cost(typed, UserText.AsKey(candidate))))
            .Where(match => match.Cost < int.MaxValue)
            .OrderBy(match => match.Cost)
            .Select(match => match.candidate)
            .FirstOrDefault();
        return closest is null ? "" : $" Did you mean {UserText.Quote(closest)}?";
    }

    private static int Cost(string typed, string candidate)
    {
        int edits = Edits(typed, candidate);
        bool isPart = Math.Min(typed.Length, candidate.Length) >= ShortestPart
            && (candidate.Contains(typed, StringComparison.Ordinal)
                || typed.Contains(candidate, StringComparison.Ordinal));
        int allowedEdits = Math.Min(MaxEdits, Math.Max(typed.Length, candidate.Length) / LettersPerEdit);
        return isPart || edits <= allowedEdits ? edits : int.MaxValue;
    }

    /// <summary>Insertions, deletions, changes and swaps of neighbours.</summary>
    private static int Edits(string from, string to)
    {
        int[] older = [], previous = [.. Enumerable.Range(0, to.Length + 1)];
        for (int row = 1; row <= from.Length; row++)
        {
            int[] current = new int[to.Length + 1];
            current[0] = row;
            for (int column = 1; column <= to.Length; column++)
            {
                int changed = previous[column - 1] + (from[row - 1] == to[column - 1] ? 0 : 1);
                bool swapped =
                    row > 1 && column > 1 && from[row - 1] == to[column - 2] && from[row - 2] == to[column - 1];
                int insertedOrDeleted = Math.Min(previous[column], current[column - 1]) + 1;
                int fewest = Math.Min(changed, insertedOrDeleted);
                current[column] = swapped ? Math.Min(fewest, older[column - 2] + 1) : fewest;
            }

            (older, previous) = (previous, current);
        }

        return previous[^1];
    }
}
