using System.Collections.Immutable;
using CsvHelper;
using D2DActors.Inputs;
using D2DActors.Model.Results;
using D2DActors.Reports.Comparisons;
using D2DActors.Reports.Figures;
using D2DActors.Reports.Files;
using D2DActors.Reports.Html;
using D2DActors.Reports.Results;
using D2DActors.Reports.Runs;
using D2DActors.Studies.Runs;

namespace D2DActors.Studies.Comparisons;

/// <summary>
/// The files of a comparison. Its plan and its runs stay under unfinished/ until all have ended, so an interruption
/// loses no run, and the results that --overwrite replaces stay whole until then.
/// </summary>
internal sealed class ComparisonFolder(ResultFolder folder)
{
    /// <summary>Not every comparison has these, so those of one that is overwritten may be left over.</summary>
    private static readonly string[] OptionalPlots =
    [
        "*-against-pairs", "backlog", "interference-queue",
        DistributionFigures.DelayName, DistributionFigures.SinrName, DistributionFigures.RatesName,
    ];

    private readonly string _unfinished = folder.PathOf("unfinished");
    private readonly string _runs = folder.PathOf("runs");

    public bool IsUnfinished => File.Exists(PlanPath);

    public bool IsFinished =>
        File.Exists(folder.PathOf(ComparisonCsv.FileName)) && File.Exists(folder.PathOf(Summary.FileName));

    private string PlanPath => Path.Combine(_unfinished, "comparison.json");

    /// <summary>As deep as the run's final place, so that the paths in its scenario.yaml hold in both.</summary>
    public string WorkPathOf(PlannedRun run) => Path.Combine(_unfinished, run.FolderName);

    public ComparisonPlan ReadPlan() => SummaryJson.Read<ComparisonPlan>(PlanPath, ComparisonPlan.CurrentFormat);

    /// <summary>
    /// Drops what an abandoned comparison left, so that none of its runs is taken for one of this plan's.
    /// </summary>
    public void Begin(ComparisonPlan plan)
    {
        if (IsUnfinished)
        {
            Directory.Delete(_unfinished, recursive: true);
        }

        SummaryJson.Save(PlanPath, plan);
    }

    /// <summary>What an earlier process finished; null if the run is still to do.</summary>
    public static ReportedRun? ReadRun(ResultFolder runFolder, PlannedRun run)
    {
        if (!RunFiles.AreIn(runFolder)
            || File.ReadAllText(runFolder.PathOf(RunFiles.ScenarioName)) != run.Loaded.ToYaml(runFolder.Path))
        {
            return null;
        }

        try
        {
            double[] rates = [.. Rows(runFolder.PathOf("pairs.csv"), row => row.Parse<double>("rate"))];
            SeriesPoint[] series = [.. Rows(runFolder.PathOf("series.csv"), row => new SeriesPoint(
                row.Parse<long>("slot"), row.Parse<double>("queue_mean"), row.Parse<double>("z"),
                row.Parse<double>("sum_rate"), row.Parse<double>("interference")))];
            Summary summary = SummaryJson.Read(runFolder.PathOf(Summary.FileName));
            return rates.Length != run.Loaded.Scenario.Pairs
                ? null
                : ReportedRun.Of(run.Loaded.Scenario, summary, [.. series], rates) with
                {
                    DelayTail = summary.DelaySlots is null ? [] : Curve(runFolder, DistributionFigures.DelayName),
                    SinrCdf = summary.SinrDb is null ? [] : Curve(runFolder, DistributionFigures.SinrName),
                };
        }
        catch (Exception exception) when (IsDamage(exception))
        {
            // Running it again gives the very same numbers.
            return null;
        }
    }

    public void Publish(ComparisonPlan plan, IEnumerable<PlannedRun> runs, Comparison comparison)
    {
        string[] replaced = [.. EarlierRuns().Concat(runs.Select(run => run.FolderName))];
        HtmlReport report = ComparisonReport.Html(comparison, plan.Command());
        folder.Publish(staging =>
        {
            AtomicFile.WriteText(Path.Combine(staging, RunFiles.ScenarioName), plan.Scenario);
            ComparisonCsv.Write(staging, comparison);
            report.SaveTo(staging);
            AtomicFile.WriteText(Path.Combine(staging, Summary.FileName), SummaryJson.Write(comparison.Summaries));
        });

        foreach (string earlier in Directory.CreateDirectory(_runs).GetDirectories()
            .Where(earlier => replaced.Contains(earlier.Name)).Select(earlier => earlier.FullName))
        {
            Directory.Delete(earlier, recursive: true);
        }

        foreach (PlannedRun run in runs)
        {
            Directory.Move(WorkPathOf(run), Path.Combine(_runs, run.FolderName));
        }

        Array.ForEach(
            [
                .. OptionalPlots.SelectMany(name =>
                    Directory.GetFiles(folder.PathOf(HtmlReport.PlotFolder), $"{name}.*"))
                    .Where(plot => !report.Shows(Path.GetFileNameWithoutExtension(plot))),
            ],
            File.Delete);

        File.Delete(PlanPath);
        Disk.TryRemove(() => Directory.Delete(_unfinished, recursive: false));
    }

    /// <summary>
    /// The runs of the comparison that is being overwritten. Left in place, they would pass for this one's.
    /// </summary>
    private string[] EarlierRuns()
    {
        try
        {
            return IsFinished
                ? [
                    .. Rows(
                        folder.PathOf(ComparisonCsv.FileName),
                        row => PlannedRun.FolderNameOf(row.GetString("scheduler"), row.Parse<int>("pairs"))),
                ]
                : [];
        }
        catch (Exception exception) when (IsDamage(exception))
        {
            return [];
        }
    }

    private static bool IsDamage(Exception exception) => exception is
        CsvFormatException or FormatException or OverflowException or KeyNotFoundException or ArgumentException
            or FileNotFoundException or DirectoryNotFoundException or BadInputException;

    /// <summary>The points of one of a run's plots, whose CSV has the columns series, x and y.</summary>
    private static ImmutableArray<FigurePoint> Curve(ResultFolder runFolder, string plot) =>
    [
        .. Rows(
            runFolder.PathOf(Path.Combine(HtmlReport.PlotFolder, $"{plot}.csv")),
            row => new FigurePoint(row.Parse<double>(1), row.Parse<double>(2))),
    ];

    private static IEnumerable<T> Rows<T>(string path, Func<CsvReader, T> read)
    {
        using var csv = CsvReader.FromFile(path);
        while (csv.Read())
        {
            yield return read(csv);
        }
    }
}
