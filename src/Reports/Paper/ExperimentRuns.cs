using System.Collections.Immutable;
using D2DActors.Reports.Sweeps;

namespace D2DActors.Reports.Paper;

/// <summary>One run of an experiment: the values of the keys that vary, and what it measured.</summary>
internal sealed record ExperimentRun(
    IReadOnlyDictionary<string, AxisValue> Values, double SumRate, double Utility, IReadOnlyList<double> PairRates)
{
    public double this[string key] => Values[key].Number!.Value;
}

/// <summary>
/// The runs of one of the paper's experiments, as a table that claims and figures narrow down to one cell.
/// </summary>
internal sealed class ExperimentRuns(IEnumerable<ExperimentRun> runs)
{
    public const string Centralized = "centralized";
    public const string Optimal = "cads-optimal";
    public const string Uniform = "cads-uniform";
    public const string Linear = "cads-linear";
    public const string Irds = "irds";

    private readonly ImmutableArray<ExperimentRun> _runs = [.. runs];

    public IEnumerable<string> Schedulers => _runs.Select(run => run.Values["scheduler"].Label).Distinct();

    public Replicates Rate => Measure(run => run.SumRate);

    public static ExperimentRuns Of(SweepResults results) =>
        new(results.Points.Select(record => new ExperimentRun(
            ValuesAt(results.Grid, record.Point), record.Summary!.SumRate, Metric.Utility.Of(record.Summary),
            record.PairRates)));

    public static Dictionary<string, AxisValue> ValuesAt(Grid grid, int point) =>
        grid.Axes.Select(axis => axis.Key).Zip(grid.ValuesOf(grid.CellOf(point))).ToDictionary();

    /// <summary>In rising order.</summary>
    public double[] Values(string key) => [.. _runs.Select(run => run[key]).Distinct().Order()];

    public ExperimentRuns At(string key, double value) => new(_runs.Where(run => run[key] == value));

    public ExperimentRuns Under(string scheduler) =>
        new(_runs.Where(run => run.Values["scheduler"].Label == scheduler));

    /// <summary>A scheduler's sum rate as a share of the centralized one's.</summary>
    public Replicates Share(string scheduler) => Under(scheduler).Rate / Under(Centralized).Rate;

    public Replicates Measure(Func<ExperimentRun, double> measure) =>
        _runs.Select(run => string.Join('\n', run.Values.Values)).Distinct().Count() == 1
            ? new Replicates(_runs.Select(measure))
            : throw new InvalidOperationException("A measurement needs exactly one cell of its experiment.");
}
