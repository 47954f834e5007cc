using D2DActors.Model.Schedulers;
using D2DActors.Model.Scheduling;
using D2DActors.Reports.Results;
using D2DActors.Reports.Text;

namespace D2DActors.Reports.Overhead;

/// <summary>Which side wins where, and whether that holds under other tariffs: in words, from the data.</summary>
internal static class OverheadConclusion
{
    /// <summary>A paragraph each.</summary>
    public static IEnumerable<string> Of(GridAnswer answer)
    {
        string?[] standings =
        [
            Wins(answer, Standing.Above, contest => contest.Distributed),
            Wins(answer, Standing.Below, contest => contest.Centralized),
            Cases(answer, Standing.Undecided) is [_, ..] close
                ? $"It is too close to call at {Places(answer, close)}."
                : null,
        ];
        yield return $"{answer.Title}, by {answer.ScoreName}: {string.Join(' ', standings.OfType<string>())}";
        yield return UnderOtherTariffs(answer);
        if (MiniSlots(answer) is string miniSlots)
        {
            yield return miniSlots;
        }
    }

    private static Contest[] Cases(GridAnswer answer, Standing standing) =>
        [.. answer.AsGiven.Where(contest => contest.Standing == standing)];

    private static string Wins(GridAnswer answer, Standing standing, Func<Contest, Entry> side)
    {
        string name = standing == Standing.Above ? "The distributed side" : "The centralized side";
        if (Cases(answer, standing) is not [_, ..] won)
        {
            return $"{name} wins nowhere.";
        }

        string leads = Range(won.Select(contest => Math.Abs(contest.Lead.Mean)), Percent);
        string schedulers = Findings.Listed(won.Select(contest => side(contest).Scheduler).Distinct());
        return $"{name} ({schedulers}) wins by {leads} at {Places(answer, won)}.";
    }

    /// <summary>A value of the first axis stands for all its cells, if they are all meant.</summary>
    private static string Places(GridAnswer answer, Contest[] contests)
    {
        if (answer.Grid.Axes.Length < 2)
        {
            return string.Join("; ", contests.Select(answer.Where));
        }

        int cellsPerValue = answer.Grid.Cells / answer.Grid.Axes[0].Values.Length;
        return string.Join("; ", contests.GroupBy(contest => contest.Cell / cellsPerValue).SelectMany(alike =>
            alike.Count() == cellsPerValue ? [answer.Parts(alike.First().Cell).First()] : alike.Select(answer.Where)));
    }

    private static string UnderOtherTariffs(GridAnswer answer)
    {
        const string Opening = "With s, n and η each halved and doubled, this conclusion holds in";
        (Contest Contest, string Shift)[] shifted =
        [
            .. from contest in answer.Contests
               let before = answer.Under(change: null, contest.Cell)
               where contest.Standing != before.Standing
               orderby contest.Cell
               select (contest, Shift(before, contest)),
        ];
        int holding = answer.Grid.Cells - shifted.DistinctBy(one => one.Contest.Cell).Count();
        IEnumerable<string> shifts = shifted.GroupBy(one => one.Shift, one => one.Contest)
            .Select(alike => $" {alike.Key} at {Changes(answer, alike)}.");
        return shifted is []
            ? $"{Opening} every case."
            : $"{Opening} {holding} of {Numbers.Count(answer.Grid.Cells, "case")}.{string.Concat(shifts)}";
    }

    private static string Shift(Contest before, Contest after) =>
        before.Standing == Standing.Undecided ? $"A close case goes to the {after.Winner} side"
        : after.Standing == Standing.Undecided ? $"A win of the {before.Winner} side becomes too close to call"
        : $"The {after.Winner} side wins instead";

    /// <summary>Such as "5 pairs, 3 km/h (s × 2, η × 2)".</summary>
    private static string Changes(GridAnswer answer, IEnumerable<Contest> contests) => string.Join(
        "; ",
        contests.GroupBy(answer.Where, contest => contest.Change!.Label)
            .Select(labels => $"{labels.Key} ({string.Join(", ", labels)})"));

    private static string? MiniSlots(GridAnswer answer)
    {
        (Entry Cads, Entry Centralized)[] cases =
        [
            .. from contest in answer.AsGiven
               from best in contest.Entries.Where(entry => SchedulerCatalog.Find(entry.Scheduler) is Cads).Take(1)
               where contest.Centralized.Score.Mean > 0
               select (best, contest.Centralized),
        ];
        if (cases is [])
        {
            return null;
        }

        string counts = Range(cases.Select(one => (double)one.Cads.Scenario.MiniSlots), Numbers.Plain);
        string shares = Range(cases.Select(one => one.Cads.Score.Mean / one.Centralized.Score.Mean), Percent);
        return $"A mini-slot takes {Percent(cases[0].Cads.Scenario.MiniSlotShare)} of a slot, so the best form of "
            + $"CADS can afford {counts} of them. It then has {shares} of the centralized {answer.ScoreName}.";
    }

    private static string Percent(double share) => Numbers.Percent(share);

    private static string Range(IEnumerable<double> values, Func<double, string> show) =>
        string.Join(" to ", new[] { values.Min(), values.Max() }.Select(show).Distinct());
}
