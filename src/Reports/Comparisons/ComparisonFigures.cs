using D2DActors.Reports.Figures;
using D2DActors.Reports.Results;
using D2DActors.Reports.Runs;
using D2DActors.Reports.Text;

namespace D2DActors.Reports.Comparisons;

/// <summary>The plots that set schedulers side by side, at one size or across sizes.</summary>
internal static class ComparisonFigures
{
    private const string IntervalNote = "Error bars are 95% intervals.";
    private const string AirNote =
        "Reports, broadcasts and contention signals together. The emulation's grain calls are not among them.";

    /// <summary>A share below this does not widen the close-up.</summary>
    private const double LowestPercent = 80;

    private static readonly FigureAxis Pairs = new("Pairs N") { IsLogarithmic = true, IsWhole = true };
    private static readonly FigureAxis SumRate = new("Sum rate", Units.Rate) { Minimum = 0 };
    private static readonly FigureAxis Messages = new("Air messages", "per slot") { IsLogarithmic = true };
    private static readonly FigureAxis Bits = new("Signalling", "bits per slot") { IsLogarithmic = true };

    public static Figure RateAgainstPairs(Comparison comparison)
    {
        FigurePoint[] optimum = [.. comparison.Of(comparison.Names[0]).Select(run => run.Summary)
            .Where(run => run.Optimum is not null).Select(run => new FigurePoint(run.Pairs, run.Optimum!.SumRate))];
        FigureAxis rate = RateAxis(comparison.Runs[0]);
        string name = RunFigures.OptimumName(comparison.Runs[0]);
        FigureSeries[] bound = optimum.Length == 0
            ? []
            : [new(name, optimum) { Style = SeriesStyle.Line, IsDashed = true, Look = Palette.Neutral }];
        return new("rate-against-pairs", $"{rate.Label} against the number of pairs", Pairs, rate)
        {
            Series =
            [
                .. Curves(comparison, run => new(run.Summary.Pairs, run.Score.Mean, run.Score.HalfWidth)),
                .. bound,
            ],
            Caption = $"{IntervalNote} Lines only join the sizes that were run.",
        };
    }

    /// <summary>
    /// The leaders lie within a few percent of each other, so only a close-up shows where they cross. Null without
    /// the baseline.
    /// </summary>
    public static Figure? ShareAgainstPairs(Comparison comparison)
    {
        if (comparison.Summaries.Any(run => comparison.ShareOf(comparison.Baseline, run) is null))
        {
            return null;
        }

        FigureSeries[] curves = [.. Curves(comparison, run =>
        {
            double percentPerRate = 100 / comparison.Find(comparison.Baseline, run.Summary.Pairs)!.Score.Mean;
            return new(run.Summary.Pairs, run.Score.Mean * percentPerRate, run.Score.HalfWidth * percentPerRate);
        })];
        double[] shares = [.. curves.SelectMany(curve => curve.Points).Select(point => point.Y)];
        double floor = Math.Floor(shares.Where(share => share >= LowestPercent).Min()) - 2;
        string[] hidden =
            [.. curves.Where(curve => curve.Points.All(point => point.Y < floor)).Select(curve => curve.Name)];
        return new(
            "share-against-pairs",
            "Where the schedulers cross",
            Pairs,
            new($"Share of the {comparison.Baseline} rate", "%") { Minimum = floor })
        {
            Series = [.. curves.Where(curve => !hidden.Contains(curve.Name))],
            Caption = "A close-up. Error bars are each rate's own 95% interval, on the same scale."
                + (hidden.Length > 0 ? $" Below the plot at every size: {Findings.Listed(hidden)}." : ""),
        };
    }

    public static Figure MessagesAgainstPairs(Comparison comparison) =>
        AirAgainstPairs(
            comparison, "messages-against-pairs", "Air messages against the number of pairs", Messages,
            air => air.MessagesPerSlot);

    public static Figure BitsAgainstPairs(Comparison comparison) =>
        AirAgainstPairs(
            comparison,
            "bits-against-pairs",
            "Bits on the air against the number of pairs",
            Bits,
            air => air.BitsPerSlot);

    public static Figure Rates(IReadOnlyList<ReportedRun> runs) =>
        new("rate", RateAxis(runs[0]).Label, RunFigures.Schedulers(runs), RateAxis(runs[0]))
        {
            Series = [.. runs.Select((run, index) => Bar(run, new(index, run.Score.Mean, run.Score.HalfWidth)))],
            Lines = RunFigures.OptimumLine(runs[0]),
            Caption = IntervalNote,
        };

    public static Figure AirMessages(IReadOnlyList<ReportedRun> runs) =>
        new("messages", "Air messages", RunFigures.Schedulers(runs), Messages)
        {
            Series = [.. runs.Select((run, index) => Bar(run, new(index, run.Summary.Air.MessagesPerSlot)))],
            Caption = AirNote,
        };

    public static Figure Interference(IReadOnlyList<ReportedRun> runs) =>
        new(
            "interference",
            "Mean interference against γ",
            RunFigures.Schedulers(runs),
            new("Mean interference at the eNB", Units.Interference))
        {
            Series =
            [
                .. runs.Select((run, index) => Bar(run, new(index, run.Interference.Mean, run.Interference.HalfWidth))),
            ],
            Lines = RunFigures.GammaLine(runs[0]),
            Caption = IntervalNote,
        };

    private static Figure AirAgainstPairs(
        Comparison comparison, string name, string title, FigureAxis axis, Func<AirSummary, double> amount)
    {
        // A paid row sends the same messages as its free one, and one curve would hide the other.
        string[] twins = [.. comparison.Names.Where(name =>
            RowName.Of(name) is { IsPaid: true } paid && comparison.Names.Contains(paid.Scheduler))];
        double least = comparison.Summaries.Select(run => amount(run.Air)).Where(value => value > 0).DefaultIfEmpty(1)
            .Min();
        return new(name, title, Pairs, axis with { Minimum = double.Exp10(Math.Ceiling(Math.Log10(least)) - 1) })
        {
            Series =
            [
                .. Curves(comparison, run => new(run.Summary.Pairs, amount(run.Summary.Air)))
                    .Where(curve => !twins.Contains(curve.Name)),
            ],
            Caption = AirNote
                + (axis == Bits && comparison.Summaries.Any(run => run.HasTones) ? $" {RunTables.ToneNote}" : "")
                + string.Concat(twins.Select(paid => $" {paid} sends the same as {RowName.Of(paid).Scheduler}.")),
        };
    }

    private static FigureAxis RateAxis(ReportedRun run) =>
        run.Summary.WeightedSumRate is null ? SumRate : SumRate with { Label = "Weighted sum rate" };

    private static FigureSeries Bar(ReportedRun run, FigurePoint point) => run.AsSeries([point], SeriesStyle.Bars);

    private static IEnumerable<FigureSeries> Curves(Comparison comparison, Func<ReportedRun, FigurePoint> point) =>
        comparison.Names.Select(comparison.Of)
            .Select(runs => runs[0].AsSeries(runs.Select(point), SeriesStyle.LineWithMarkers));
}
