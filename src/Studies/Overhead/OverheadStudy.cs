using D2DActors.Model.Scenarios;
using D2DActors.Reports.Files;
using D2DActors.Reports.Overhead;
using D2DActors.Reports.Results;
using D2DActors.Reports.Text;
using D2DActors.Studies.Engines;
using D2DActors.Studies.Plans;
using D2DActors.Studies.Sweeps;

namespace D2DActors.Studies.Overhead;

/// <summary>
/// Centralized or distributed? In each cell every scheduler searches for its best settings, and is then measured on
/// other layouts. The best of each side does the same again under each change of the tariff.
/// </summary>
internal sealed class OverheadStudy(ResultFolder folder, OverheadPlan plan, Question[] questions, bool isNew = true)
    : Study(folder, isNew)
{
    public const string Name = "study of overhead";

    public override string Kind => Name;

    public override Execution Execution => plan.Questions[0].Sweep.Execution;

    public override bool RunsPoints => true;

    protected override IEnumerable<string> Schedulers => questions.SelectMany(question => question.Schedulers);

    protected override IEnumerable<string> EarlyWarnings => questions.SelectMany(question => question.Warnings);

    protected override string Saved => SweepStudy.PointsAreSaved;

    private Scenario Largest => questions
        .SelectMany(question => question.Cells.SelectMany(cell => question.Schedulers.Select(name =>
            question.Load(cell, name, []).Scenario)))
        .MaxBy(scenario => MemoryCheck.BytesFor(scenario, EngineName.Direct))!;

    public static bool IsIn(ResultFolder folder) => folder.Holds(OverheadPlan.FileName);

    public static OverheadStudy Reopen(ResultFolder folder, CancellationToken cancellation)
    {
        var plan = OverheadPlan.Read(folder);
        return new(folder, plan, [.. plan.Questions.Select(one => one.Reopen(folder, cancellation))], isNew: false);
    }

    protected override Task CheckMemoryAsync(Runner runner) =>
        runner.IsRemote ? Task.CompletedTask : runner.CheckMemoryAsync([Largest]);

    protected override void SavePlan()
    {
        SweepStudy.ForgetEarlierWork(Folder);
        Disk.TryRemove(() => Directory.Delete(Folder.PathOf(RunBook.FolderName), recursive: true));
        SummaryJson.Save(Folder.PathOf(OverheadPlan.FileName), plan);
    }

    protected override async Task<StudyOutcome> RunAsync(Runner runner, CancellationToken interruption)
    {
        var book = new RunBook(Folder, plan.Digest(), runner, Largest);
        Lineup[] asGiven =
        [
            .. from question in questions
               from cell in question.Cells
               let entrants =
                   question.ContendersIn(cell).Select(contender => new Entrant(question, cell, contender, book))
               select new Lineup(question, cell, Change: null, [.. entrants]),
        ];
        Caller.Note($"Step 1 of 3: each scheduler chooses its settings in {Numbers.Count(asGiven.Length, "case")}.");
        await TuneAsync(book, asGiven, interruption);

        Caller.Note("Step 2 of 3: the best of each side chooses again, with s, n and η each halved and doubled.");
        Lineup[] changed = [.. asGiven.SelectMany(lineup => TariffChange.All.Select(lineup.Under))];
        await TuneAsync(book, changed, interruption);

        Caller.Note("Step 3 of 3: all are measured on other layouts.");
        Lineup[] all = [.. asGiven, .. changed];
        IEnumerable<PlannedPoint> reported =
            all.SelectMany(lineup => lineup.Entrants).SelectMany(one => one.ReportedRuns);
        await book.RunAsync(reported, "measuring", interruption);

        ILookup<Question, Contest> contests = all.ToLookup(lineup => lineup.Question, lineup => lineup.ToContest());
        var findings = new OverheadFindings(
            [.. contests.Select(question => question.Key.AnswerOf(question))],
            plan.Rough,
            [.. EarlyWarnings, .. Builds.Warnings(book.SavedBuilds)]);
        return new StudyOutcome(findings, () => Folder.Publish(staging => OverheadReport.Write(staging, findings)));
    }

    /// <summary>All searches take their next step in one batch, which keeps every core busy.</summary>
    private static async Task TuneAsync(RunBook book, Lineup[] lineups, CancellationToken interruption)
    {
        List<IEnumerator<PlannedPoint[]>> searches =
            [.. lineups.SelectMany(lineup => lineup.Entrants).Distinct().Select(one => one.Tuning().GetEnumerator())];
        for (int step = 1; ; step++)
        {
            searches.RemoveAll(search => !search.MoveNext());
            if (searches is [])
            {
                return;
            }

            await book.RunAsync(searches.SelectMany(search => search.Current), $"search, round {step}", interruption);
        }
    }

    /// <summary>Who takes part in one cell under one tariff.</summary>
    private sealed record Lineup(Question Question, int Cell, TariffChange? Change, Entrant[] Entrants)
    {
        private IEnumerable<Entrant> BestFirst => Entrants.OrderByDescending(entrant => entrant.TunedScore);

        public Lineup Under(TariffChange change) => this with
        {
            Change = change,
            Entrants = [.. BestFirst.DistinctBy(entrant => entrant.IsCentralized).Select(best => best.Under(change))],
        };

        public Contest ToContest() => new(Cell, Change, [.. BestFirst.Select(entrant => entrant.ToEntry())]);
    }
}
