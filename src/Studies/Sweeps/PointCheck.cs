using System.Collections.Concurrent;
using D2DActors.Model.Scenarios;
using D2DActors.Reports.Results;
using D2DActors.Reports.Sweeps;
using D2DActors.Theory;

namespace D2DActors.Studies.Sweeps;

/// <summary>Gives a sweep's point the warning that a run gets when it is short of theory's optimum.</summary>
internal sealed class PointCheck(Sweep sweep)
{
    /// <summary>Theory takes up to 0.2 s a cell, which in a larger grid of short points would dwarf the runs.</summary>
    private const int MaxCells = 1_000;

    private readonly ConcurrentDictionary<int, Lazy<double?>> _optimalRates = [];

    /// <summary>Safe to call from any thread.</summary>
    public PointRecord Check(PointRecord record)
    {
        if (sweep.Grid.Cells > MaxCells || record.Summary is not { Ci95.SumRate: not null } run
            || !OptimumCheck.IsExact(run.Scheduler))
        {
            return record;
        }

        Scenario scenario = sweep.ScenarioOf(record.Point, out _);
        if (!IdealNetwork.Bounds(scenario) || IdealNetwork.Omissions(scenario).Any())
        {
            return record;
        }

        // Replications share their optimum, unless the seed draws the pairs' means or weights.
        bool drawsPairs = !scenario.Weight.IsFixed || scenario.Layout is not null
            || Math.Max(scenario.Direct.LawPeriod, scenario.Interference.LawPeriod) == int.MaxValue;
        double? optimalRate = drawsPairs
            ? Solve(scenario)
            : _optimalRates.GetOrAdd(sweep.Grid.CellOf(record.Point), _ => new(() => Solve(scenario))).Value;
        return optimalRate is double rate && OptimumCheck.Warning(scenario, run, rate) is string warning
            ? record with { Summary = run with { Warnings = [.. run.Warnings, warning] } }
            : record;
    }

    private static double? Solve(Scenario scenario) => Optimum.TryQuick(scenario)?.SumRate;
}
