using System.Text.Json;
using D2DActors.Model.Scenarios;
using D2DActors.Reports.Results;
using D2DActors.Reports.Text;

namespace D2DActors.Reports.Overhead;

/// <summary>The result of <c>d2d overhead</c>.</summary>
/// <param name="inputWarnings">Those that concern no one run.</param>
internal sealed class OverheadFindings(GridAnswer[] answers, bool isRough, string[] inputWarnings) : IShownResult
{
    private const int JsonFormat = 1;

    /// <summary>A mean interference above this multiple of γ is more than a short run's chance.</summary>
    private const double KeptLimit = 1.05;

    /// <summary>An adaptive Z moves by 0.2% in a slot at most, and may have to fall a thousandfold.</summary>
    private const int SlotsForPrice = 4000;

    /// <summary>Below this share of γ, the price has never held a sender back.</summary>
    private const double NoLoad = 1e-6;

    public IReadOnlyList<GridAnswer> Answers => answers;

    public IEnumerable<string> Warnings =>
    [
        .. isRough ? ["These runs were cut short by --rough. Don't quote their figures or verdicts."] : (string[])[],
        .. inputWarnings,
        .. answers.Select(OverLimit).OfType<string>(),
        .. answers.Where(HasShortWarmup).Select(answer =>
            $"{answer.Name} has an adaptive price and a warm-up of under {Numbers.Count(SlotsForPrice)} slots. Z may "
            + "not have settled, which can move a lead by some percent. Set warmup: auto."),
    ];

    /// <summary>Each kind of warning that a reported run gave, once.</summary>
    public IEnumerable<string> RunWarnings =>
        from answer in answers
        let runs =
            answer.Contests.SelectMany(contest => contest.Entries).SelectMany(entry => entry.Runs).Distinct().ToArray()
        from alike in runs.SelectMany(run => run.Warnings).GroupBy(Findings.KindOf)
        select $"{answer.Name}, in {Numbers.Count(alike.Count())} of {Numbers.Count(runs.Length, "run")}: "
            + alike.First();

    /// <summary>One for each scheduler in each contest, with the columns of overhead.csv.</summary>
    public IEnumerable<OrderedDictionary<string, object?>> Rows =>
        from answer in answers
        from contest in answer.Contests
        from entry in contest.Entries
        let isBest = entry == contest.Centralized || entry == contest.Distributed
        select new OrderedDictionary<string, object?>
        {
            ["scenario"] = answer.Name,
            ["case"] = answer.Grid.DescribeCell(contest.Cell),
            ["pairs"] = entry.Scenario.Pairs,
            ["side_m"] = entry.Scenario is { Layout: { } layout, HasPositions: false } ? layout.SideM : null,
            ["tariff"] = contest.Change?.Label ?? "as given",
            ["side"] = entry.IsCentralized ? "centralized" : "distributed",
            ["scheduler"] = entry.Scheduler,
            ["settings"] = string.Join(' ', entry.Settings),
            ["best_of_side"] = isBest,
            ["first_seed"] = entry.Runs[0].Seed,
            ["layouts"] = entry.Runs.Length,
            ["score"] = entry.Score.Mean,
            ["score_ci95"] = entry.Score.Estimate.HalfWidth,
            ["sum_rate_mbps"] = entry.Mbps,
            ["data_airtime"] = entry.Airtime,
            ["interference_over_gamma"] = entry.Load,
            ["distributed_lead"] = isBest ? contest.Lead.Mean : null,
            ["distributed_lead_ci95"] = isBest ? contest.Lead.HalfWidth : null,
            ["winner"] = isBest ? contest.Winner : null,
            ["first_fingerprint"] = entry.Runs[0].Fingerprint,
        };

    public void WriteText(ITextPage page)
    {
        foreach (GridAnswer answer in answers)
        {
            ReportTable table = OverheadTables.Leads(answer);
            page.WriteWrapped($"{answer.Title}: {OverheadTables.Tariff(answer)}");
            page.WriteTable(table.Rows.Prepend(table.Header));
            page.WriteWrapped(table.Note);
            page.WriteLine();
        }

        page.WriteLine("Conclusion");
        foreach (string paragraph in answers.SelectMany(OverheadConclusion.Of))
        {
            page.WriteWrapped("- " + paragraph, indent: "  ");
        }
    }

    public void WriteJson(TextWriter writer)
    {
        var content =
            new { Format = JsonFormat, Rough = isRough, Conclusion = answers.SelectMany(OverheadConclusion.Of), Rows };
        writer.WriteLine(JsonSerializer.Serialize(content, SummaryJson.Options));
    }

    private static bool HasShortWarmup(GridAnswer answer) => answer.AsGiven.Select(contest => contest.Centralized)
        .Any(entry => entry is { Scenario: { Price: PriceRule.Adaptive, Warmup: < SlotsForPrice }, Load: > NoLoad });

    private static string? OverLimit(GridAnswer answer)
    {
        string[] over =
        [
            .. from contest in answer.AsGiven
               from entry in (Entry[])[contest.Centralized, contest.Distributed]
               where entry.Load > KeptLimit
               select $"{entry.Scheduler} at {answer.Where(contest)} ({Numbers.Measured(entry.Load, digits: 3)} γ)",
        ];
        return over is []
            ? null
            : $"Mean interference is above γ for {string.Join("; ", over)}, which flatters the score. "
                + "Raise warmup and slots.";
    }
}
