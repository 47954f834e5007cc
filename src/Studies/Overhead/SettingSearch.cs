namespace D2DActors.Studies.Overhead;

/// <summary>
/// Finds the best values of some knobs. It turns one knob for as long as that helps, then the next, until none does.
/// </summary>
internal sealed class SettingSearch(Knob[] knobs)
{
    /// <summary>A smaller share of the score is within the noise of short runs, and not worth more of them.</summary>
    private const double LeastGain = 0.001;

    /// <summary>For each knob, the number of its value.</summary>
    public int[] Best { get; private set; } = [.. knobs.Select(knob => knob.Start)];

    /// <summary>
    /// Gives each choice before it asks for its score, so that the caller can run many searches at once.
    /// </summary>
    public IEnumerable<int[]> Climb(Func<int[], double> scoreOf)
    {
        yield return Best;

        // Where control takes the whole slot, or all slots collide, every small step scores 0 too.
        if (scoreOf(Best) == 0 && knobs is [Knob first, ..])
        {
            int[][] far = [new int[knobs.Length], .. first.Values.Select((_, value) => (int[])[value, .. Best[1..]])];
            foreach (int[] choice in far)
            {
                yield return choice;
            }

            Best = far.MaxBy(scoreOf)!;
        }

        for (int knob = 0, atBest = 0; atBest < knobs.Length; knob = (knob + 1) % knobs.Length)
        {
            int[] before = Best;
            foreach (int direction in (int[])[-1, 1])
            {
                while (Turned(knob, direction) is int[] next)
                {
                    yield return next;
                    if (scoreOf(next) <= (1 + LeastGain) * scoreOf(Best))
                    {
                        break;
                    }

                    Best = next;
                }
            }

            atBest = Best == before ? atBest + 1 : 1;
        }
    }

    private int[]? Turned(int knob, int direction)
    {
        int[] choice = [.. Best];
        choice[knob] += direction;
        return (uint)choice[knob] < knobs[knob].Values.Length ? choice : null;
    }
}
