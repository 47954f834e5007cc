using System.Text.Json;
using System.Text.Json.Nodes;
using D2DActors.Model.Results;
using D2DActors.Reports.Files;
using D2DActors.Reports.Results;

namespace D2DActors.Reports.Sweeps;

/// <summary>
/// A sweep for machines, written a row at a time. The tables hold no timing, so the same sweep always gives the same
/// bytes.
/// </summary>
internal static class SweepFiles
{
    public const string PointsName = "points.csv";
    public const string MeansName = "means.csv";
    public const string PairsName = "pairs.csv";

    /// <summary>What tells rows apart when the tables of several sweeps are stacked.</summary>
    private static readonly (string Name, Func<Summary, object> Of)[] Basics =
    [
        ("seed", run => run.Seed), ("scheduler", run => run.Scheduler), ("pairs", run => run.Pairs),
        ("slots", run => run.Slots),
    ];

    public static void Write(string folder, SweepResults results)
    {
        WritePoints(Path.Combine(folder, PointsName), results);
        WriteMeans(Path.Combine(folder, MeansName), results);
        if (results.Sweep.KeepsPairRates)
        {
            WritePairs(Path.Combine(folder, PairsName), results);
        }
    }

    /// <summary>
    /// The summaries of the points that have one, each with a "sweep" key that says which point it is.
    /// </summary>
    public static void WriteJson(TextWriter writer, SweepResults results)
    {
        Grid grid = results.Grid;
        string separator = "\n";
        writer.Write('[');
        foreach (PointRecord record in results.Points.Where(record => record.Summary is not null))
        {
            JsonNode summary = JsonSerializer.SerializeToNode(record.Summary, SummaryJson.Options)!;
            var values = grid.Axes.Zip(grid.ValuesOf(grid.CellOf(record.Point)))
                .ToDictionary(pair => pair.First.Key, pair => pair.Second.Datum);
            summary["sweep"] = JsonSerializer.SerializeToNode(
                new { Point = record.Point + 1, Replication = grid.ReplicationOf(record.Point) + 1, Values = values },
                SummaryJson.Options);
            writer.Write(separator + summary.ToJsonString(SummaryJson.Options));
            separator = ",\n";
        }

        writer.Write("\n]\n");
    }

    private static void WritePoints(string path, SweepResults results)
    {
        var basics = Array.FindAll(Basics, basic => !results.Grid.Varies(basic.Name));
        (string Name, Func<Summary, object?> Of)[] columns =
        [
            .. basics,
            ("warmup_slots", run => run.Warmup),
            .. Metric.Basic.SelectMany(ColumnsOf),
            ("fingerprint", run => run.Fingerprint),
            ("warnings", run => string.Join(" | ", run.Warnings)),
        ];
        CsvFile.Write(
            path,
            [
                .. PlaceHeader(results.Grid), "status", .. columns.Select(column => column.Name), "error",
                .. Metric.Added.Select(metric => metric.Name),
            ],
            results.Points.Select(record => (object?[])
            [
                .. PlaceOf(results.Grid, record.Point),
                record.Summary is null ? "failed" : "ok",
                .. columns.Select(column => record.Summary is null ? null : column.Of(record.Summary)),
                record.Error?.ReplaceLineEndings(" "),
                .. Metric.Added.Select(metric => record.Summary is null ? null : (object)metric.Of(record.Summary)),
            ]));
    }

    private static (string, Func<Summary, object?>)[] ColumnsOf(Metric metric) => metric.HalfWidthOf is null
        ? [(metric.Name, run => metric.Of(run))]
        : [(metric.Name, run => metric.Of(run)), ($"{metric.Name}_ci95", run => metric.HalfWidthOf(run))];

    private static void WriteMeans(string path, SweepResults results) => CsvFile.Write(
        path,
        [
            .. results.Grid.Axes.Select(axis => axis.Key),
            "replications",
            .. Metric.All.SelectMany(metric => new[] { metric.Name, $"{metric.Name}_ci95" }),
        ],
        results.Cells.Select(means => (object?[])
        [
            .. results.Grid.ValuesOf(means.Cell).Select(value => value.Datum),
            means.Replications,
            .. Metric.All.Select(metric => means[metric])
                .SelectMany((Estimate estimate) => new object?[] { estimate.Mean, estimate.HalfWidth }),
        ]));

    private static void WritePairs(string path, SweepResults results) => CsvFile.Write(
        path,
        [.. PlaceHeader(results.Grid), "pair", "rate"],
        results.Points.SelectMany(record =>
            record.PairRates.Select((rate, pair) =>
                (object?[])[.. PlaceOf(results.Grid, record.Point), pair + 1, rate])));

    private static string[] PlaceHeader(Grid grid) => ["point", .. grid.Axes.Select(axis => axis.Key), "replication"];

    private static object[] PlaceOf(Grid grid, int point) =>
        [point + 1, .. grid.ValuesOf(grid.CellOf(point)).Select(value => value.Datum), grid.ReplicationOf(point) + 1];
}
