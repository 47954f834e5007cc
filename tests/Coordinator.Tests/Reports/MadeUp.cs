using D2DActors.Model.Results;
using D2DActors.Model.Scenarios;
using D2DActors.Reports.Results;
using D2DActors.Reports.Runs;

namespace D2DActors.Coordinator.Tests.Reports;

/// <summary>
/// Results with chosen numbers, for cases that an engine would take long to reach, or reach only by luck.
/// </summary>
internal static class MadeUp
{
    public static RunResult Result { get; } = new()
    {
        Warmup = 1000,
        SumRate = new(2, 0.01),
        AdmittedRate = 2,
        Utility = 1.5,
        Fairness = 1,
        QueueMean = 100,
        MeanDelaySlots = 500,
        Interference = new(0.8, 0.01),
        InterferencePeak = 7,
        CollisionFraction = 0.2,
        IdleFraction = 0.1,
        Air = new(0, 1, 1.25, 0, 16, DataAirtime: 0.9, UsedAirtime: 0.63, 0),
        WeightShare = null,
        Fingerprint = "0123456789abcdef",
        Warnings = [],
        Pairs = [new(1, 1, 100, 0.4, 7), new(1, 1, 100, 0.4, 7)],
        Series = [.. Enumerable.Range(0, 1024).Select(point => new SeriesPoint(point * 20, point, 5, 2, 0.8))],
    };

    public static Summary SummaryOf(Scenario scenario, RunResult result) =>
        Summary.Of(scenario, result, new RuntimeSummary("direct", 0, 0, 0, 1, 1, 0), []);

    public static ReportedRun Run(string name, int pairs, RunResult result)
    {
        var scenario = new Scenario { Scheduler = name, Pairs = pairs };
        return ReportedRun.Of(scenario, result, SummaryOf(scenario, result));
    }
}
