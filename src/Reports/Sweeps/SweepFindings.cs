using D2DActors.Model.Results;
using D2DActors.Reports.Results;
using D2DActors.Reports.Text;

namespace D2DActors.Reports.Sweeps;

/// <summary>What people should hear about a sweep, in words whose number does not grow with its points.</summary>
internal sealed class SweepFindings : IShownResult
{
    private const int MaxListed = 8;
    private const int MaxRows = 60;
    private const int MaxWarningKinds = 40;

    private static readonly (string Header, Metric Metric)[] AddedColumns =
    [
        (Units.Mbps, Metric.Mbps), ("delay", Metric.PacketDelay), ("p99", Metric.PacketDelayP99),
        ("weighted sum", Metric.WeightedSumRate),
    ];

    private readonly SweepResults _results;
    private readonly List<string> _failures = [];
    private readonly OrderedDictionary<string, (string First, int Count)> _warnings = [];

    public SweepFindings(SweepResults results)
    {
        _results = results;
        foreach (PointRecord record in results.Points)
        {
            if (record.Summary is null && ++FailedPoints <= MaxListed)
            {
                _failures.Add(Failure(results.Grid, record));
            }

            foreach (string warning in record.Summary?.Warnings.Except(results.Sweep.Warnings) ?? [])
            {
                CountWarning(record.Point, warning);
            }
        }
    }

    public int FailedPoints { get; }

    /// <summary>The first few.</summary>
    public IReadOnlyList<string> Failures => _failures;

    /// <summary>Each kind of warning that the runs gave, once.</summary>
    public IEnumerable<string> Warnings => _results.Warnings.Concat(_warnings.Values.Select(kind => kind.Count == 1
        ? $"At {kind.First}"
        : $"At {Numbers.Count(kind.Count, "point")}, such as {kind.First}"));

    public static string Failure(Grid grid, PointRecord record) =>
        $"No result for {grid.DescribePoint(record.Point)}. {record.Error}";

    /// <summary>Such as "30 points: 3 values of gamma × 10 replications".</summary>
    public static string Shape(Grid grid) => $"{Numbers.Count(grid.Points, "point")}: " + string.Join(
        " × ",
        grid.Axes.Select(axis => $"{Numbers.Count(axis.Values.Length, "value")} of {axis.Key}")
            .Append(Numbers.Count(grid.Replications, "replication")));

    public static string IntervalNote(ISweep sweep)
    {
        string means = $"Means of {sweep.Grid.Replications} replications";
        int fixedCells = sweep.CellsWithFixedGains.Count;
        return sweep.Grid.Replications == 1
            ? "One run each, with 95% intervals from batch means where a run gives them."
            : fixedCells == 0 ? $"{means}, with 95% Student intervals."
            : fixedCells < sweep.Grid.Cells ? $"{means}, with 95% Student intervals where their gains differ."
            : $"{means} on the same gains, which give no interval.";
    }

    public void WriteJson(TextWriter writer) => SweepFiles.WriteJson(writer, _results);

    public void WriteText(ITextPage page)
    {
        ReportTable table = Table();
        page.WriteTable(table.Rows.Prepend(table.Header), new string('l', _results.Grid.Axes.Length) + "r");
        page.WriteLine();
        page.WriteLine(table.Note);
    }

    public IEnumerable<string> Conclusion()
    {
        if (FailedPoints > 0)
        {
            yield return $"{Numbers.Count(FailedPoints)} of {Numbers.Count(_results.Grid.Points, "point")} failed, "
                + "and are left out of the means.";
        }

        IEnumerable<CellMeans> cells = _results.Cells.Where(means => means.Replications > 0);
        (Metric rate, string name) = cells.All(means => double.IsFinite(means[Metric.WeightedSumRate].Mean))
            ? (Metric.WeightedSumRate, "weighted sum rate")
            : (Metric.SumRate, "sum rate");
        (CellMeans? lowest, CellMeans? highest) = (null, null);
        foreach (CellMeans means in cells)
        {
            lowest = lowest is null || means[rate].Mean < lowest[rate].Mean ? means : lowest;
            highest = highest is null || means[rate].Mean > highest[rate].Mean ? means : highest;
        }

        if (lowest is not null && highest is not null)
        {
            yield return lowest == highest
                ? $"The {name} is {Show(highest[rate])} {Units.Rate}."
                : $"The {name} is highest at {_results.Grid.DescribeCell(highest.Cell)}, "
                    + $"with {Show(highest[rate])} {Units.Rate}, "
                    + $"and lowest at {_results.Grid.DescribeCell(lowest.Cell)}, with {Show(lowest[rate])}.";
        }
    }

    public ReportTable Table()
    {
        Grid grid = _results.Grid;
        string more = grid.Cells > MaxRows
            ? $" These are the first {MaxRows} of the {Numbers.Count(grid.Cells)} rows of {SweepFiles.MeansName}."
            : "";
        CellMeans[] cells = [.. _results.Cells.Take(MaxRows)];
        (string Header, Metric Metric)[] added = Array.FindAll(AddedColumns, column => column.Metric.IsIn(cells));
        string delays = Metric.PacketDelay.IsIn(cells) ? ", and packets' delays in slots" : "";
        return new ReportTable(
            [
                .. grid.Axes.Select(axis => axis.Key),
                "sum rate", "utility", "backlog", "interference", "messages/slot",
                .. added.Select(column => column.Header),
            ],
            [.. cells.Select(Row)])
        {
            Note = $"Rates in {Units.Rate}{delays}. {IntervalNote(_results.Sweep)}{more}",
        };

        string[] Row(CellMeans means) =>
        [
            .. grid.ValuesOf(means.Cell).Select(value => value.Label),
            Show(means[Metric.SumRate]),
            Numbers.Measured(means[Metric.Utility].Mean),
            Numbers.Measured(means[Metric.Backlog].Mean),
            Show(means[Metric.Interference]),
            Numbers.MeanCount(means[Metric.Messages].Mean),
            .. added.Select(column => Show(means[column.Metric])),
        ];
    }

    private static string Show(Estimate estimate) => Numbers.Interval(estimate.Mean, estimate.HalfWidth);

    private void CountWarning(int point, string warning)
    {
        string kind = Findings.KindOf(warning);
        if (_warnings.TryGetValue(kind, out (string First, int Count) seen))
        {
            _warnings[kind] = (seen.First, seen.Count + 1);
        }
        else if (_warnings.Count < MaxWarningKinds)
        {
            _warnings[kind] = ($"{_results.Grid.DescribePoint(point)}: {warning}", 1);
        }
    }
}
