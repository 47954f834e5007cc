using D2DActors.Coordinator.Reports;

namespace D2DActors.Coordinator.Comparisons;

/// <summary>The plots that set schedulers side by side, at one size or across sizes.</summary>
internal static class ComparisonFigures
{
    private const string IntervalNote = "Error bars are 95% intervals.";
    private const string AirNote = "Reports, broadcasts and contention signals together. The emulation's grain calls are not among them.";

    private static readonly FigureAxis Pairs = new("Pairs N") { IsLogarithmic = true, IsWhole = true };
    private static readonly FigureAxis SumRate = new("Sum rate", Units.Rate) { Minimum = 0 };
    private static readonly FigureAxis Messages = new("Air messages", "per slot") { IsLogarithmic = true };

    public static Figure RateAgainstPairs(Comparison comparison)
    {
        FigurePoint[] optimum = [.. comparison.Of(comparison.Names[0]).Select(run => run.Summary)
            .Where(run => run.Optimum is not null).Select(run => new FigurePoint(run.Pairs, run.Optimum!.SumRate))];
        FigureSeries[] bound = optimum.Length == 0 ? [] : [new("Optimum (theory)", optimum) { Style = SeriesStyle.Line, IsDashed = true, Look = Palette.Neutral }];
        return new("rate-against-pairs", "Sum rate against the number of pairs", Pairs, SumRate)
        {
            Series = [.. Curves(comparison, run => new(run.Summary.Pairs, run.SumRate.Mean, run.SumRate.HalfWidth)), .. bound],
            Caption = $"{IntervalNote} Lines only join the sizes that were run.",
        };
    }

    public static Figure MessagesAgainstPairs(Comparison comparison) => new("messages-against-pairs", "Air messages against the number of pairs", Pairs, Messages)
    {
        Series = [.. Curves(comparison, run => new(run.Summary.Pairs, run.Summary.Air.MessagesPerSlot))],
        Caption = AirNote,
    };

    public static Figure BitsAgainstPairs(Comparison comparison) =>
        new("bits-against-pairs", "Bits on the air against the number of pairs", Pairs, new("Signalling", "bits per slot") { IsLogarithmic = true })
        {
            Series = [.. Curves(comparison, run => new(run.Summary.Pairs, run.Summary.Air.BitsPerSlot))],
            Caption = AirNote,
        };

    public static Figure Rates(IReadOnlyList<ReportedRun> runs) => new("rate", "Sum rate", RunFigures.Schedulers(runs), SumRate)
    {
        Series = [.. runs.Select((run, index) => Bar(run, new(index, run.SumRate.Mean, run.SumRate.HalfWidth)))],
        Lines = RunFigures.OptimumLine(runs[0]),
        Caption = IntervalNote,
    };

    public static Figure AirMessages(IReadOnlyList<ReportedRun> runs) => new("messages", "Air messages", RunFigures.Schedulers(runs), Messages)
    {
        Series = [.. runs.Select((run, index) => Bar(run, new(index, run.Summary.Air.MessagesPerSlot)))],
        Caption = AirNote,
    };

    public static Figure Interference(IReadOnlyList<ReportedRun> runs) =>
        new("interference", "Mean interference against γ", RunFigures.Schedulers(runs), new("Mean interference at the eNB", Units.Interference))
        {
            Series = [.. runs.Select((run, index) => Bar(run, new(index, run.Interference.Mean, run.Interference.HalfWidth)))],
            Lines = [RunFigures.GammaLine(runs[0])],
            Caption = IntervalNote,
        };

    private static FigureSeries Bar(ReportedRun run, FigurePoint point) => run.AsSeries([point], SeriesStyle.Bars);

    private static IEnumerable<FigureSeries> Curves(Comparison comparison, Func<ReportedRun, FigurePoint> point) =>
        comparison.Names.Select(comparison.Of).Select(runs => runs[0].AsSeries(runs.Select(point), SeriesStyle.LineWithMarkers));
}
