using D2DActors.Reports.Figures;
using D2DActors.Reports.Results;
using D2DActors.Reports.Runs;
using D2DActors.Reports.Text;

namespace D2DActors.Reports.Comparisons;

/// <summary>The finished runs of a comparison: every scheduler at every size, the smallest size first.</summary>
internal sealed class Comparison(IReadOnlyList<ReportedRun> runs) : IShownResult
{
    public const string Centralized = RowName.Centralized;
    public const string Paid = Palette.PaidCentralized;

    private const string FpLinq = "fplinq";

    public IReadOnlyList<ReportedRun> Runs => runs;

    public IReadOnlyList<Summary> Summaries { get; } = [.. runs.Select(run => run.Summary)];

    public IReadOnlyList<int> Sizes { get; } = [.. runs.Select(run => run.Summary.Pairs).Distinct()];

    public IReadOnlyList<string> Names { get; } = [.. runs.Select(run => run.Name).Distinct()];

    /// <summary>On the keys without effect. Each names its rows itself.</summary>
    public IReadOnlyList<string> KeyWarnings { get; init; } = [];

    public IEnumerable<string> DistributedNames => Names.Where(IsDistributed);

    public bool HasLayout => runs[0].Scenario.Layout is not null;

    /// <summary>The row whose rate the others are shares of. On a layout the field's yardstick is FPLinQ.</summary>
    public string Baseline => Names.Contains(FpLinq) ? FpLinq : Centralized;

    public IReadOnlyList<string> PaidNames => [.. Names.Where(name => RowName.Of(name).IsPaid)];

    public IEnumerable<ReportTable> Tables => RunTables.Of(
        Summaries,
        new TableColumn(
            Baseline == Centralized ? "of central" : $"of {Baseline}",
            run => ShareOf(Baseline, run) is double share ? Numbers.Percent(share) : null));

    /// <summary>
    /// A warning that every run shares stands alone. Others name their runs, once for all that differ only in numbers.
    /// </summary>
    public IEnumerable<string> Warnings
    {
        get
        {
            string[] shared =
            [
                .. runs[0].Summary.Warnings
                    .Where(warning => runs.All(run => run.Summary.Warnings.Contains(warning)))
                    .Union(KeyWarnings),
            ];
            return shared.Concat(runs
                .SelectMany(run => run.Summary.Warnings.Except(shared), (run, text) => (Run: run, Text: text))
                .GroupBy(warning => Findings.WithoutFigures(warning.Text), (_, alike) => alike.ToArray())
                .Select(alike => $"{Label(alike[0].Run)}: {alike[0].Text}"
                    + (alike.Length > 1
                        ? $" Similarly for {Findings.Listed(alike.Skip(1).Select(warning => Label(warning.Run)))}."
                        : "")));
        }
    }

    public static bool IsDistributed(string name) => !RowName.Of(name).TakesReports;

    public void WriteText(ITextPage page) => ComparisonReport.Print(this, page);

    public void WriteJson(TextWriter writer) => writer.Write(SummaryJson.Write(Summaries));

    public IReadOnlyList<ReportedRun> At(int pairs) => [.. runs.Where(run => run.Summary.Pairs == pairs)];

    public IReadOnlyList<ReportedRun> Of(string name) => [.. runs.Where(run => run.Name == name)];

    public ReportedRun? Find(string name, int pairs) =>
        runs.FirstOrDefault(run => run.Name == name && run.Summary.Pairs == pairs);

    /// <summary>Of the rows that pay for their reports, the one with the highest rate; null if there is none.</summary>
    public ReportedRun? BestPaid(int pairs) =>
        At(pairs).Where(run => RowName.Of(run.Name).IsPaid).MaxBy(run => run.SumRate.Mean);

    /// <summary>Null when the row of that name was left out, or delivered nothing.</summary>
    public double? ShareOf(string name, Summary run) =>
        Find(name, run.Pairs)?.Summary.SumRate is double whole and > 0 ? run.SumRate / whole : null;

    public string Label(ReportedRun run) =>
        Sizes.Count > 1 ? $"{run.Name} at {Numbers.Count(run.Summary.Pairs, "pair")}" : run.Name;
}
