using D2DActors.Coordinator.Tests.Cli;
using D2DActors.Inputs.Scenarios;
using D2DActors.Reports;
using D2DActors.Reports.Figures;
using D2DActors.Reports.Sweeps;
using D2DActors.Studies.Plans;
using D2DActors.Studies.Sweeps;

namespace D2DActors.Coordinator.Tests.Sweeps;

public sealed class SweepResultsTests : IDisposable
{
    private readonly D2d _d2d = new();

    public void Dispose() => _d2d.Dispose();

    [Fact]
    public void A_failed_point_has_a_row_with_its_error_and_is_left_out_of_the_means()
    {
        var results = new SweepResults(
            SweepOf(3, "v=1,2"),
            point => point is 0 or 2 ? Records.Of(point, point) : PointRecord.Failed(point, "It broke,\nbadly."));
        var findings = new SweepFindings(results);

        SweepFiles.Write(_d2d.Folder, results);
        SweepReport.Write(_d2d.Folder, results, findings);

        var failed = CsvRows.Parse(_d2d.Read("points.csv"))[1];
        Assert.Equal(("failed", "", "It broke, badly."), (failed["status"], failed["sum_rate"], failed["error"]));
        Assert.Equal(
            [("2", "1"), ("0", "")],
            CsvRows.Parse(_d2d.Read("means.csv")).Select(row => (row["replications"], row["sum_rate"])));
        Assert.Contains("4 of 6 points failed", _d2d.Read("report.html"), StringComparison.Ordinal);
        Assert.Contains(
            "4 points failed",
            Assert.Throws<RunFailedException>(() => StudyOutcome.RequireNoFailure(findings.FailedPoints)).Message,
            StringComparison.Ordinal);
    }

    [Fact]
    public void Warnings_that_differ_only_in_their_figures_are_said_once()
    {
        var findings = new SweepFindings(
            new SweepResults(
                SweepOf(1, "v=1..50"), point => Records.Of(point, 1, $"Collisions take {point}% of slots.")));

        Assert.Equal(["At 50 points, such as point 1 (v = 1): Collisions take 0% of slots."], findings.Warnings);
    }

    [Fact]
    public void Every_plotted_value_stands_at_its_own_keys()
    {
        Sweep sweep = SweepOf(1, "pairs=1,2", "v=30,10,20", "scheduler=irds,splitting");
        var results = new SweepResults(
            sweep,
            point =>
                sweep.ScenarioOf(point, out _) is var run
                    ? Records.Of(point, run.V + run.Pairs + (run.Scheduler == "irds" ? 0.5 : 0))
                    : null!);

        Figure second = SweepFigures.Of(results).Single(figure => figure.Name == "sum_rate-2");

        Assert.Equal("Sum rate against v, at pairs = 2", second.Title);
        Assert.Equal(["irds", "splitting"], second.Series.Select(series => series.Name));
        Assert.Equal([(10, 12.5), (20, 22.5), (30, 32.5)], second.Series[0].Points.Select(point => (point.X, point.Y)));
    }

    [Fact]
    public void A_grid_too_large_to_read_is_thinned_and_says_so()
    {
        Figure figure = SweepFigures.Of(
            new SweepResults(SweepOf(1, "v=1..100", "gamma=1..10"), point => Records.Of(point, 1))).First();

        Assert.Equal(
            (8, "gamma = 10", 100), (figure.Series.Count, figure.Series[^1].Name, figure.Series[0].Points[^1].X));
        Assert.Contains("even sample", figure.Caption, StringComparison.Ordinal);
    }

    private Sweep SweepOf(int replications, params string[] flags) =>
        new(
            ScenarioSource.FromYaml("", _d2d.Folder),
            flags.Select(flag => Axis.ParseFlag(flag, _d2d.Folder)),
            replications,
            cancellation: TestContext.Current.CancellationToken);
}
