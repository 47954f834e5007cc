using System.Collections.Immutable;
using D2DActors.Model.Results;
using D2DActors.Reports.Figures;
using D2DActors.Reports.Text;

namespace D2DActors.Reports.Runs;

/// <summary>The distributions of packets' delay, of SINR and of the pairs' rates, for one run or several.</summary>
internal static class DistributionFigures
{
    public const string DelayName = "delay";
    public const string SinrName = "sinr";
    public const string RatesName = "rate-distribution";

    private const int MaxPoints = 200;

    /// <summary>Those that the runs have.</summary>
    public static IEnumerable<Figure> Of(IReadOnlyList<ReportedRun> runs)
    {
        if (runs.Any(run => !run.DelayTail.IsEmpty))
        {
            yield return Delay(runs);
        }

        if (runs.Any(run => !run.SinrCdf.IsEmpty))
        {
            yield return Sinr(runs);
            yield return Rates(runs);
        }
    }

    /// <summary>The share at or above each value, which unlike the share above it ends on a log axis too.</summary>
    public static ImmutableArray<FigurePoint> Tail(Distribution? distribution) => distribution?.Points is { } points
        ? Thin([.. points.Select((point, at) => new FigurePoint(point.Value, at == 0 ? 1 : 1 - points[at - 1].Share))])
        : [];

    /// <summary>In percent, rising from 0, so that a single value shows as an upright line.</summary>
    public static ImmutableArray<FigurePoint> Cdf(Distribution? distribution) => distribution?.Points is { } points
        ? Thin([new(points[0].Value, 0), .. points.Select(point => new FigurePoint(point.Value, 100 * point.Share))])
        : [];

    private static Figure Delay(IReadOnlyList<ReportedRun> runs) => new(
        DelayName,
        "The delay of packets",
        new("Delay", "slots") { IsWhole = true, Minimum = 0 },
        new("Share of packets with at least this delay") { IsLogarithmic = true })
    {
        Series = [.. runs.Select(run => run.AsSeries(run.DelayTail, SeriesStyle.Line))],
        Lines = runs[0].Scenario.Traffic.DeadlineSlots is long deadline ? [new("Deadline", deadline, IsOnX: true)] : [],
        Caption = "Of the delivered packets. The 99th percentile is where a curve crosses 0.01. "
            + "A curve's end rests on a few packets."
            + (runs[0].Scenario.Radio is { } radio ? $" A slot is {Numbers.Plain(radio.SlotMs)} ms." : ""),
    };

    private static Figure Sinr(IReadOnlyList<ReportedRun> runs) =>
        new(SinrName, "The SINR of transmissions", new("SINR", "dB"), Percent("Transmissions at or below"))
        {
            Series = [.. runs.Select(run => run.AsSeries(run.SinrCdf, SeriesStyle.Line))],
            Caption = "One value for each sender in each measured slot, in steps of 0.25 dB.",
        };

    private static Figure Rates(IReadOnlyList<ReportedRun> runs) => new(
        RatesName,
        "The distribution of the pairs' rates",
        new("Delivered rate", runs[0].Scenario.Radio is null ? Units.Rate : Units.Mbps) { Minimum = 0 },
        Percent("Pairs at or below"))
    {
        Series =
        [
            .. runs.Select(run => run.AsSeries(
                run.RankedRates.Reverse().Select(ranked => new FigurePoint(
                    run.Scenario.Radio?.ToMbps(ranked.Y) ?? ranked.Y,
                    100 * (run.Summary.Pairs + 1 - ranked.X) / run.Summary.Pairs)),
                SeriesStyle.Line)),
        ],
        Caption = "Each pair's mean over the measured slots. A curve that rises at 0 has pairs that never send.",
    };

    private static FigureAxis Percent(string label) => new(label, "%") { Minimum = 0, Maximum = 100 };

    private static ImmutableArray<FigurePoint> Thin(FigurePoint[] points)
    {
        int stride = (points.Length / MaxPoints) + 1;
        return [.. points.Where((_, index) => index % stride == 0 || index == points.Length - 1)];
    }
}
