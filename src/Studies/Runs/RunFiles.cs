using D2DActors.Model.Nodes;
using D2DActors.Model.Results;
using D2DActors.Model.Scenarios;
using D2DActors.Model.Topology;
using D2DActors.Reports.Files;
using D2DActors.Reports.Html;
using D2DActors.Reports.Results;
using D2DActors.Reports.Runs;
using D2DActors.Studies.Checkpoints;
using D2DActors.Studies.Plans;

namespace D2DActors.Studies.Runs;

/// <summary>The files of a finished run.</summary>
internal static class RunFiles
{
    public const string ScenarioName = "scenario.yaml";
    public const string SeriesName = "series.csv";

    private const string PairsName = "pairs.csv";

    private static readonly string[] RadioColumns = ["rate_mbps"];
    private static readonly string[] LayoutColumns = ["tx_x", "tx_y", "rx_x", "rx_y", "snr_db", "enb_dbm"];
    private static readonly string[] PowerColumns = ["mean_power"];
    private static readonly string[] EnergyColumns = ["mean_power_dbm", "bits_per_joule"];
    private static readonly string[] WeightedColumns = ["weighted_rate"];

    public static bool AreIn(ResultFolder folder) =>
        Array.TrueForAll([Summary.FileName, ScenarioName, PairsName, SeriesName], folder.Holds);

    /// <summary>Whether a path, relative to the run folder, is one that the run itself writes.</summary>
    public static bool IsReserved(string path) =>
        path.Split(Path.DirectorySeparatorChar)[0]
            is Summary.FileName or ScenarioName or PairsName or SeriesName or HtmlReport.FileName
                or HtmlReport.PlotFolder or CheckpointStore.FolderName or Study.KindFileName;

    /// <summary>Writes the results, and removes the checkpoints.</summary>
    /// <param name="yaml">The effective scenario, with paths relative to where the folder will end up.</param>
    public static void Publish(ResultFolder folder, Scenario scenario, string yaml, RunResult result, Summary summary)
    {
        folder.Publish(staging => Write(staging, scenario, yaml, result, summary));
        CheckpointStore.Clear(folder);
    }

    private static void Write(string folder, Scenario scenario, string yaml, RunResult result, Summary summary)
    {
        AtomicFile.WriteText(Path.Combine(folder, ScenarioName), yaml);
        CsvFile.Write(
            Path.Combine(folder, PairsName),
            [
                "pair", "name", "direct_mean", "interference_mean", "weight", "rate", "admitted_rate", "queue_mean",
                "interference", "wins",
                .. scenario.Radio is null ? [] : RadioColumns,
                .. scenario.Layout is null ? [] : LayoutColumns,
                .. ShowsPower(scenario) ? PowerColumns : [],
                .. scenario.Layout is null ? [] : EnergyColumns,
                .. scenario.Weights == Weights.Fixed ? WeightedColumns : [],
            ],
            result.Pairs.Select((pair, index) => PairRow(scenario, index, pair)));
        CsvFile.Write(
            Path.Combine(folder, SeriesName),
            ["slot", "phase", "queue_mean", "z", "sum_rate", "interference"],
            result.Series.Select(point => SeriesRow(point, result.Warmup)));
        RunReport.Write(folder, scenario, result, summary);
        AtomicFile.WriteText(Path.Combine(folder, Summary.FileName), SummaryJson.Write(summary));
    }

    private static object?[] PairRow(Scenario scenario, int index, PairResult pair)
    {
        var profile = PairProfile.Of(scenario, index);
        return
        [
            index + 1, PairProfile.NameOf(scenario, index), profile.Direct.Mean, profile.Interference.Mean,
            profile.Weight,
            pair.Rate, pair.AdmittedRate, pair.QueueMean, pair.Interference, pair.Wins,
            .. scenario.Radio is Radio radio ? [radio.ToMbps(pair.Rate)] : Array.Empty<object>(),
            .. scenario.Layout is null ? [] : LayoutCells(SiteMap.Of(scenario), index),
            .. ShowsPower(scenario) ? [pair.MeanPower] : Array.Empty<object>(),
            .. scenario.Layout is null ? [] : EnergyCells(scenario, pair),
            .. scenario.Weights == Weights.Fixed ? [profile.Weight * pair.Rate] : Array.Empty<object>(),
        ];
    }

    /// <summary>Elsewhere a pair's mean power is just its share of the slots.</summary>
    private static bool ShowsPower(Scenario scenario) =>
        scenario.HasCrossGains || Setup.Of(scenario).Scheduler.PicksSeveral;

    private static object?[] EnergyCells(Scenario scenario, PairResult pair) =>
    [
        Summary.PowerInDbm(scenario, pair.MeanPower),
        pair.MeanPower > 0 ? SiteMap.Of(scenario).Radio.BitsPerJoule(pair.Rate, pair.MeanPower) : null,
    ];

    private static object[] LayoutCells(SiteMap map, int pair)
    {
        (double txX, double txY, double rxX, double rxY) = map.Links[pair];
        return [txX, txY, rxX, rxY, Radio.ToDb(map.OwnPower(pair)), map.Radio.ToDbm(map.EnbPower(pair))];
    }

    private static object?[] SeriesRow(SeriesPoint point, long warmup) =>
    [
        point.Slot, point.Slot > warmup ? "measured" : "warmup", point.QueueMean, point.InterferenceQueue,
        point.SumRate, point.Interference,
    ];
}
