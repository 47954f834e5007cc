using System.Collections.Immutable;
using D2DActors.Model.Results;
using D2DActors.Model.Scenarios;
using D2DActors.Model.Scheduling;
using D2DActors.Reports.Figures;
using D2DActors.Reports.Results;
using D2DActors.Reports.Text;

namespace D2DActors.Reports.Runs;

/// <summary>What reports need of a run. Its size does not grow with the pairs, so a comparison can hold many.</summary>
/// <param name="Scenario">What ran.</param>
/// <param name="Summary">What it measured.</param>
/// <param name="Series">Its course over time.</param>
/// <param name="RankedRates">Rate against rank, the fastest pair first, at a few hundred ranks at most.</param>
internal sealed record ReportedRun(
    Scenario Scenario, Summary Summary, ImmutableArray<SeriesPoint> Series, ImmutableArray<FigurePoint> RankedRates)
{
    private const int RankSteps = 100;

    /// <summary>Empty without packets. See <see cref="DistributionFigures.Tail"/>.</summary>
    public ImmutableArray<FigurePoint> DelayTail { get; init; } = [];

    /// <summary>Empty without gains between the pairs.</summary>
    public ImmutableArray<FigurePoint> SinrCdf { get; init; } = [];

    /// <summary>Equal and fixed weights have no queues, no Z and no γ.</summary>
    public bool HasFlowControl => Scenario.Weights == Weights.Backlog;

    public string Name => Summary.Scheduler;

    public Estimate SumRate => new(Summary.SumRate, Summary.Ci95.SumRate);

    /// <summary>What ranks it: the sum rate, or under fixed weights the weighted one, which has no interval.</summary>
    public Estimate Score => Summary.WeightedSumRate is double weighted ? new(weighted, null) : SumRate;

    public Estimate Interference => new(Summary.InterferenceMean, Summary.Ci95.InterferenceMean);

    /// <summary>Null where γ does not apply.</summary>
    public Standing? AgainstGamma => HasFlowControl ? Interference.Against(new Estimate(Scenario.Gamma, 0)) : null;

    /// <summary>The sum rate with its interval and unit, and in Mbit/s where there is a radio.</summary>
    public string RateText => $"{Numbers.Interval(SumRate.Mean, SumRate.HalfWidth)} {Units.Rate}"
        + (Summary.SumRateMbps is double mbps ? $" ({Numbers.Measured(mbps)} {Units.Mbps})" : "")
        + (Summary.WeightedSumRate is double weighted ? $", or {Numbers.Measured(weighted)} weighted" : "");

    /// <summary>What to change if the mean interference is above γ, as a sentence without its full stop.</summary>
    public string HowToKeepGamma =>
        SchedulerCatalog.Find(Scenario.Scheduler) is { IgnoresPrice: true } ? $"{Name} takes no notice of Z"
        : Scenario.Price == PriceRule.Paper ? "Z has not risen far enough: set price: adaptive, or raise warmup"
        : "The limit holds only in the long run: raise warmup and slots";

    public static ReportedRun Of(Scenario scenario, RunResult result, Summary summary) =>
        Of(scenario, summary, result.Series, result.Pairs.Select(pair => pair.Rate)) with
        {
            DelayTail = DistributionFigures.Tail(result.Packets?.DelaySlots),
            SinrCdf = DistributionFigures.Cdf(result.SinrDb),
        };

    public static ReportedRun Of(
        Scenario scenario, Summary summary, ImmutableArray<SeriesPoint> series, IEnumerable<double> pairRates)
    {
        double[] rates = [.. pairRates.Order()];

        // Even steps alone would miss the few pairs that get to send in a short run of many pairs.
        IEnumerable<int> ranks = Enumerable.Range(0, RankSteps + 1)
            .Select(step => (double)step / RankSteps)
            .SelectMany(share => new[] { 1 + (share * (rates.Length - 1)), Math.Pow(rates.Length, share) })
            .Select(rank => (int)Math.Round(rank));
        return new(
            scenario,
            summary,
            series,
            [.. ranks.Distinct().Order().Select(rank => new FigurePoint(rank, rates[^rank]))]);
    }

    public FigureSeries AsSeries(IEnumerable<FigurePoint> points, SeriesStyle style) =>
        new(Name, [.. points]) { Style = style, Look = Palette.Of(Name), IsDashed = Palette.IsDashed(Name) };
}
