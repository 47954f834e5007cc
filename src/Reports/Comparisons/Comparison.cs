using D2DActors.Model.Scenarios;
using D2DActors.Model.Scheduling;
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
    public const string MaxWeight = RowName.MaxWeight;

    public IReadOnlyList<ReportedRun> Runs => runs;

    public IReadOnlyList<Summary> Summaries { get; } = [.. runs.Select(run => run.Summary)];

    public IReadOnlyList<int> Sizes { get; } = [.. runs.Select(run => run.Summary.Pairs).Distinct()];

    public IReadOnlyList<string> Names { get; } = [.. runs.Select(run => run.Name).Distinct()];

    /// <summary>On the keys without effect. Each names its rows itself.</summary>
    public IReadOnlyList<string> KeyWarnings { get; init; } = [];

    /// <summary>On the schedulers that were left out.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>The settings that the rows share. A free row has left the tariff out of its own.</summary>
    public Scenario Scenario => (runs.FirstOrDefault(run => run.Summary.Tariff is not null) ?? runs[0]).Scenario;

    public bool HasTariff => Scenario.Control.Cost == ControlCost.Radio;

    /// <summary>The distributed rows that can be ranked: not those whose control could not be counted.</summary>
    public IEnumerable<string> DistributedNames =>
        Names.Where(name => IsDistributed(name) && !Of(name)[0].Summary.DeclaresCost);

    public bool HasCrossGains => runs[0].Scenario.HasCrossGains;

    /// <summary>Whether the rows are ranked by the weighted sum rate.</summary>
    public bool IsWeighted => runs[0].Summary.WeightedSumRate is not null;

    /// <summary>False too if a plug-in has taken that name.</summary>
    public bool HasMaxWeight => Names.Contains(FreeIfThere(MaxWeight)) && SchedulerCatalog.IsBuiltIn(MaxWeight);

    /// <summary>The row whose rate the others are shares of.</summary>
    public string Baseline => FreeIfThere(HasMaxWeight ? MaxWeight : Centralized);

    public IReadOnlyList<string> PaidNames => [.. Names.Where(IsPaid)];

    /// <summary>The rows that choose their power.</summary>
    public IReadOnlyList<string> ContinuousNames { get; } =
        [.. runs.Where(RowPower.IsContinuous).Select(run => run.Name).Distinct()];

    public bool MixesPowers => ContinuousNames.Count > 0 && ContinuousNames.Count < Names.Count;

    public IEnumerable<ReportTable> Tables => RunTables.Of(
        Summaries,
        new TableColumn(
            Baseline == Centralized ? "of central" : $"of {Baseline}",
            run => ShareOf(Baseline, run) is double share ? Numbers.Percent(share) : null),
        new TableColumn(
            "power",
            run => !MixesPowers ? null
                : ContinuousNames.Contains(run.Scheduler) ? PowerOption.Continuous
                : PowerOption.OnOff));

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

    /// <summary>Whether it is a centralized row that pays for its reports.</summary>
    public bool IsPaid(string name) =>
        RowName.Of(name) is { IsPaid: true }
            || (HasTariff && RowName.Of(name) is { TakesReports: true, IsFree: false });

    public void WriteText(ITextPage page) => ComparisonReport.Print(this, page);

    public void WriteJson(TextWriter writer) => writer.Write(SummaryJson.Write(Summaries));

    public IReadOnlyList<ReportedRun> At(int pairs) => [.. runs.Where(run => run.Summary.Pairs == pairs)];

    public IReadOnlyList<ReportedRun> Of(string name) => [.. runs.Where(run => run.Name == name)];

    public ReportedRun? Find(string name, int pairs) =>
        runs.FirstOrDefault(run => run.Name == name && run.Summary.Pairs == pairs);

    /// <summary>Of the rows that pay for their reports, the one with the highest rate; null if there is none.</summary>
    public ReportedRun? BestPaid(int pairs) =>
        At(pairs).Where(run => IsPaid(run.Name)).MaxBy(run => run.Score.Mean);

    /// <summary>
    /// By <see cref="ReportedRun.Score"/>. Null when the row of that name was left out, or delivered nothing.
    /// </summary>
    public double? ShareOf(string name, Summary run) =>
        Find(name, run.Pairs)?.Score.Mean is double whole and > 0
            ? (run.WeightedSumRate ?? run.SumRate) / whole
            : null;

    public string Label(ReportedRun run) =>
        Sizes.Count > 1 ? $"{run.Name} at {Numbers.Count(run.Summary.Pairs, "pair")}" : run.Name;

    private string FreeIfThere(string name) =>
        Names.FirstOrDefault(row => RowName.Of(row) == new RowName(name, IsFree: true)) ?? name;
}
