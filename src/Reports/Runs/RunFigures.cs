using D2DActors.Model.Results;
using D2DActors.Model.Scenarios;
using D2DActors.Reports.Figures;
using D2DActors.Reports.Results;
using D2DActors.Reports.Text;

namespace D2DActors.Reports.Runs;

/// <summary>The plots of one run, or of several runs of the same size drawn together.</summary>
internal static class RunFigures
{
    /// <summary>Up to this many pairs get a named bar each.</summary>
    public const int MaxNamedPairs = 30;

    /// <summary>
    /// Many pairs are sampled rarely, and a bare line would pass for what happened between the samples.
    /// </summary>
    private const int MaxMarkedSamples = 24;

    private const int MaxTimePoints = 256;
    private const int MaxBlocks = 80;
    private const string StretchNote = "The line joins means over short stretches of slots. "
        + "The circle is the mean after the warm-up, with its 95% interval.";

    private static readonly FigureAxis Slots = new("Time", "slots") { IsWhole = true, Minimum = 0 };

    public static Figure Backlog(IReadOnlyList<ReportedRun> runs) => OverTime(
        runs, "backlog", "Backlog over time", new("Backlog Q", Units.Backlog), point => point.QueueMean,
        "The queue of a pair, averaged over the pairs. It should be level once the warm-up ends.");

    public static Figure InterferenceQueue(IReadOnlyList<ReportedRun> runs) => OverTime(
        runs, "interference-queue", "The interference queue Z over time", new("Z", Units.InterferenceQueue),
        point => point.InterferenceQueue,
        "Z is the price that pairs pay for interference. It rises until the mean meets γ, "
            + "and stays low if γ does not bind.");

    public static Figure InterferenceOverTime(ReportedRun run) =>
        new("interference", "Interference against γ", Slots, new("Interference", Units.Interference) { Minimum = 0 })
        {
            Series =
            [
                run.AsSeries(BlockMeans(run.Series, point => point.Interference), SeriesStyle.Line),
                Measured(run, run.Interference),
            ],
            Lines = GammaLine(run),
            Spans = Warmup(0, run.Summary.Warmup),
            Caption = StretchNote
                + (run.HasFlowControl ? " γ limits the long-run mean, so single stretches may lie above it." : ""),
        };

    public static Figure RateOverTime(ReportedRun run) =>
        new("rate", "Sum rate over time", Slots, new("Sum rate", Units.Rate) { Minimum = 0 })
        {
            Series =
            [
                run.AsSeries(BlockMeans(run.Series, point => point.SumRate), SeriesStyle.Line),
                Measured(run, run.SumRate),
            ],
            Lines = OptimumLine(run),
            Spans = Warmup(0, run.Summary.Warmup),
            Caption = StretchNote,
        };

    public static Figure NamedRates(ReportedRun run, RunResult result) => new(
        "pair-rates", "Rates per pair",
        new("Pair") { Categories = [.. result.Pairs.Select((_, pair) => PairProfile.NameOf(run.Scenario, pair))] },
        new("Delivered rate", Units.Rate))
    {
        Series =
            [run.AsSeries(result.Pairs.Select((pair, index) => new FigurePoint(index, pair.Rate)), SeriesStyle.Bars)],
        Caption = ChanceNote(run.Summary),
    };

    public static Figure RankedRates(IReadOnlyList<ReportedRun> runs) => new(
        "pair-rates", "Rates per pair", RankAxis(runs[0].Summary), new("Delivered rate", Units.Rate) { Minimum = 0 })
    {
        Series =
        [
            .. runs.Select(run =>
                run.AsSeries(
                    run.RankedRates,
                    run.Summary.Pairs > MaxNamedPairs ? SeriesStyle.Line : SeriesStyle.LineWithMarkers)),
        ],
        Caption = $"A level line means equal rates. {ChanceNote(runs[0].Summary)}",
    };

    public static Figure SlotUse(IReadOnlyList<ReportedRun> runs)
    {
        FigureSeries Part(string name, Look look, Func<Summary, double> share) =>
            new(name, [.. runs.Select((run, index) => new FigurePoint(index, 100 * share(run.Summary)))])
            {
                Style = SeriesStyle.Bars,
                Look = look,
            };

        static double Signalling(Summary run) => Math.Max(
            0,
            1 - run.Air.UsedAirtime - run.CollisionFraction - run.IdleFraction
                - (run.DataCollisionFraction ?? 0) - (run.UnusedGrantFraction ?? 0));

        FigureSeries[] lost = !runs.Any(run => run.Summary.HasLostSlots) ? [] :
        [
            Part("Data collision", Palette.At(4), summary => summary.DataCollisionFraction ?? 0),
            Part("Unused grant", Palette.At(5), summary => summary.UnusedGrantFraction ?? 0),
        ];
        return new("slot-use", "Where the slots went", Schedulers(runs), new("Share of time", "%") { Maximum = 100 })
        {
            Series =
            [
                Part("Data", Palette.At(0), summary => summary.Air.UsedAirtime),
                Part("Signalling", Palette.At(3), Signalling),
                Part("Collision", Palette.At(1), summary => summary.CollisionFraction),
                .. lost,
                Part("Idle", new Look("#CCCCCC"), summary => summary.IdleFraction),
            ],
            Caption = "A slot with a winner is split into signalling and data. Any other slot counts whole, "
                + (lost is [] ? "as a collision or as idle." : "by the way it ended."),
        };
    }

    /// <summary>Of the runs under a tariff; none if there is none.</summary>
    public static Figure[] ChannelUses(IEnumerable<ReportedRun> all)
    {
        ReportedRun[] runs = [.. all.Where(run => run.Summary.ChannelUses is not null)];
        FigureSeries Part((string Name, Func<ChannelUseSummary, double> Of) part, int index) => new(
            ChannelUseSummary.Label(part.Name),
            [.. runs.Select((run, row) => new FigurePoint(row, part.Of(run.Summary.ChannelUses!)))])
        {
            Style = SeriesStyle.Bars,
            Look = part.Name == "data" ? new Look("#CCCCCC") : Palette.At(index),
        };

        return runs is [] ? [] :
        [
            new(
                "channel-uses",
                "Where a slot's channel uses went",
                Schedulers(runs),
                new("Channel uses", "per slot") { Maximum = runs[0].Summary.ChannelUses!.Slot })
            {
                Series = [.. ChannelUseSummary.Parts.Select(Part)],
                Caption =
                    $"Data is what control leaves, used or not. The tariff: {ScenarioText.TariffOf(runs[0].Scenario)}.",
            },
        ];
    }

    public static FigureAxis Schedulers(IReadOnlyList<ReportedRun> runs) =>
        new("Scheduler") { Categories = [.. runs.Select(run => run.Name)] };

    public static ReferenceLine[] GammaLine(ReportedRun run) => run.HasFlowControl
        ? [new($"Limit {ScenarioText.Limit("γ", run.Scenario.Gamma, run.Scenario)}", run.Scenario.Gamma)]
        : [];

    public static ReferenceLine[] OptimumLine(ReportedRun run) =>
        run.Summary.Optimum is { } optimum ? [new(OptimumName(run), optimum.SumRate)] : [];

    public static string OptimumName(ReportedRun run) =>
        run.Scenario is { HasChurn: false, Traffic.HasPackets: false } && run.Scenario.Control == new Control()
            ? "Optimum (theory)"
            : "Optimum of the ideal network";

    /// <summary>Q and Z over time; none under equal weights.</summary>
    public static Figure[] Queues(IReadOnlyList<ReportedRun> runs) =>
        runs[0].HasFlowControl ? [Backlog(runs), InterferenceQueue(runs)] : [];

    /// <summary>Runs differ in the length of their warm-up, so several are aligned where it ends.</summary>
    private static Figure OverTime(
        IReadOnlyList<ReportedRun> runs, string name, string title, FigureAxis axis, Func<SeriesPoint, double> value,
        string caption)
    {
        bool isAligned = runs.Count > 1;
        long warmup = runs.Max(run => run.Summary.Warmup);
        FigureSeries Course(ReportedRun run) => run.AsSeries(
            run.Series.Take(1).Concat(Stretches(run.Series, MaxTimePoints).Select(stretch => stretch[^1])).Distinct()
                .Select(point => new FigurePoint(point.Slot - (isAligned ? run.Summary.Warmup : 0), value(point))),
            run.Series.Length > MaxMarkedSamples ? SeriesStyle.Line : SeriesStyle.LineWithMarkers);

        return new(
            name,
            title,
            isAligned ? new("Time since the end of the warm-up", "slots") { IsWhole = true, Minimum = -warmup } : Slots,
            axis with { Minimum = 0 })
        {
            Series = [.. runs.Select(Course)],
            Spans = isAligned ? Warmup(-warmup, 0) : Warmup(0, warmup),
            Caption = caption + (isAligned ? " Curves that coincide hide one another." : ""),
        };
    }

    private static IEnumerable<SeriesPoint[]> Stretches(IReadOnlyCollection<SeriesPoint> series, int maxCount) =>
        series.Chunk((series.Count / maxCount) + 1);

    /// <summary>
    /// The series' own means cover too few slots to read, so they are pooled, each by its number of slots.
    /// </summary>
    private static IEnumerable<FigurePoint> BlockMeans(IEnumerable<SeriesPoint> series, Func<SeriesPoint, double> mean)
    {
        long end = 0;
        foreach (SeriesPoint[] stretch in Stretches([.. series.Where(point => point.Slot > 0)], MaxBlocks))
        {
            (long start, double total) = (end, 0);
            foreach (SeriesPoint point in stretch)
            {
                total += mean(point) * (point.Slot - end);
                end = point.Slot;
            }

            yield return new FigurePoint((start + end) / 2.0, total / (end - start));
        }
    }

    private static FigureSeries Measured(ReportedRun run, Estimate estimate) =>
        new("Measured mean", [new(run.Summary.Warmup + (run.Summary.Slots / 2.0), estimate.Mean, estimate.HalfWidth)])
        {
            Style = SeriesStyle.Markers,
            Look = Palette.At(4) with { IsHollow = true },
        };

    /// <summary>
    /// With fewer slots than pairs most never send, and on a linear axis the others would be a sliver.
    /// </summary>
    private static FigureAxis RankAxis(Summary summary) =>
        new("Pairs, from fastest to slowest") { IsWhole = true, IsLogarithmic = summary.Slots < summary.Pairs };

    private static MarkedSpan[] Warmup(long from, long to) => from < to ? [new("Warm-up", from, to)] : [];

    private static string ChanceNote(Summary summary) =>
        $"Measured over {Numbers.Count(summary.Slots, "slot")} for {Numbers.Count(summary.Pairs, "pair")}. "
            + "The fewer slots a pair wins, the more its rate owes to chance.";
}
