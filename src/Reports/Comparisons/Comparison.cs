using D2DActors.Reports.Figures;
using D2DActors.Reports.Results;
using D2DActors.Reports.Runs;
using D2DActors.Reports.Text;

namespace D2DActors.Reports.Comparisons;

/// <summary>The finished runs of a comparison: every scheduler at every size, the smallest size first.</summary>
internal sealed class Comparison(IReadOnlyList<ReportedRun> runs) : IShownResult
{
    public const string Centralized = "centralized";
    public const string Paid = Palette.PaidCentralized;

    public IReadOnlyList<ReportedRun> Runs => runs;

    public IReadOnlyList<Summary> Summaries { get; } = [.. runs.Select(run => run.Summary)];

    public IReadOnlyList<int> Sizes { get; } = [.. runs.Select(run => run.Summary.Pairs).Distinct()];

    public IReadOnlyList<string> Names { get; } = [.. runs.Select(run => run.Name).Distinct()];

    public IEnumerable<string> DistributedNames => Names.Where(IsDistributed);

    public IEnumerable<ReportTable> Tables => RunTables.Of(Summaries, ShareOfCentralized);

    /// <summary>
    /// A warning that every run shares stands alone. Others name their runs, once for all that differ only in numbers.
    /// </summary>
    public IEnumerable<string> Warnings
    {
        get
        {
            string[] shared =
                [.. runs[0].Summary.Warnings.Where(warning => runs.All(run => run.Summary.Warnings.Contains(warning)))];
            return shared.Concat(runs
                .SelectMany(run => run.Summary.Warnings.Except(shared), (run, text) => (Run: run, Text: text))
                .GroupBy(warning => Findings.WithoutFigures(warning.Text), (_, alike) => alike.ToArray())
                .Select(alike => $"{Label(alike[0].Run)}: {alike[0].Text}"
                    + (alike.Length > 1
                        ? $" Similarly for {Findings.Listed(alike.Skip(1).Select(warning => Label(warning.Run)))}."
                        : "")));
        }
    }

    public static bool IsDistributed(string name) => name is not (Centralized or Paid);

    public void WriteText(ITextPage page) => ComparisonReport.Print(this, page);

    public void WriteJson(TextWriter writer) => writer.Write(SummaryJson.Write(Summaries));

    public IReadOnlyList<ReportedRun> At(int pairs) => [.. runs.Where(run => run.Summary.Pairs == pairs)];

    public IReadOnlyList<ReportedRun> Of(string name) => [.. runs.Where(run => run.Name == name)];

    public ReportedRun? Find(string name, int pairs) =>
        runs.FirstOrDefault(run => run.Name == name && run.Summary.Pairs == pairs);

    /// <summary>Null when the centralized scheduler was left out, or delivered nothing.</summary>
    public double? ShareOfCentralized(Summary run) =>
        Find(Centralized, run.Pairs)?.Summary.SumRate is double centralized and > 0 ? run.SumRate / centralized : null;

    public string Label(ReportedRun run) =>
        Sizes.Count > 1 ? $"{run.Name} at {Numbers.Count(run.Summary.Pairs, "pair")}" : run.Name;
}
