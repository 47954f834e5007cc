using D2DActors.Model.Engines;
using D2DActors.Model.Scenarios;
using D2DActors.Reports.Results;
using D2DActors.Reports.Sweeps;

namespace D2DActors.Coordinator.Tests.Sweeps;

/// <summary>Points whose sum rate a test chooses.</summary>
internal static class Records
{
    private static readonly Scenario Tiny = new() { Pairs = 1, Slots = 10, Warmup = 0 };
    private static readonly Summary Template = Summary.Of(
        Tiny, DirectEngine.Run(Tiny), new RuntimeSummary("direct", 0, 0, 0, 1, 10, 0), []);

    public static PointRecord Of(int point, double sumRate, params string[] warnings) =>
        new(point, Template with { SumRate = sumRate, Warnings = warnings }, [sumRate], null);
}
