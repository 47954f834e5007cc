using System.Text.Json;
using D2DActors.Coordinator.Tests.Cli;
using D2DActors.Model.Engines;
using D2DActors.Model.Results;
using D2DActors.Model.Scenarios;

namespace D2DActors.Coordinator.Tests.Sweeps;

public sealed class SweepCommandTests : IDisposable
{
    private const string Short = "--slots 300 --warmup 50";

    private readonly D2d _d2d = new();

    public void Dispose() => _d2d.Dispose();

    [Fact]
    public async Task Each_row_is_the_run_that_its_columns_describe_and_the_means_follow_from_the_rows()
    {
        Outcome outcome = await _d2d.RunAsync(
            $"sweep --vary Gamma=0.1,2 --vary scheduler=centralized,irds --replications 3 --seed 7 --pairs 3 {Short} "
            + "--out s --json");

        var rows = CsvRows.Parse(_d2d.Read("s/points.csv"));
        var pairs = CsvRows.Parse(_d2d.Read("s/pairs.csv"));
        JsonElement[] summaries = [.. outcome.Json.EnumerateArray()];
        Scenario[] expected =
        [
            .. from gamma in new[] { 0.1, 2 }
               from scheduler in new[] { "centralized", "irds" }
               from seed in new[] { 7, 8, 9 }
               select new Scenario
               {
                   Gamma = gamma,
                   Scheduler = scheduler,
                   Seed = seed,
                   Pairs = 3,
                   Slots = 300,
                   Warmup = 50,
               },
        ];
        Assert.Equal((12, 12), (rows.Length, summaries.Length));
        Assert.All(expected, (scenario, index) =>
        {
            RunResult result = DirectEngine.Run(scenario, TestContext.Current.CancellationToken);
            var row = rows[index];
            Assert.Equal(
                (index + 1, scenario.Gamma, scenario.Scheduler, scenario.Seed),
                (row.Number("point"), row.Number("gamma"), row["scheduler"], row.Number("seed")));
            Assert.Equal(
                (result.Fingerprint, result.SumRate.Mean, result.QueueMean),
                (row["fingerprint"], row.Number("sum_rate"), row.Number("queue_mean")));
            Assert.Equal(
                result.Pairs.Select(pair => pair.Rate),
                pairs.Where(pair => pair["point"] == row["point"]).Select(pair => pair.Number("rate")));
            Assert.Equal(result.Fingerprint, summaries[index].GetProperty("fingerprint").GetString());
            Assert.Equal(
                scenario.Gamma,
                summaries[index].GetProperty("sweep").GetProperty("values").GetProperty("gamma").GetDouble());
        });
        var means = CsvRows.Parse(_d2d.Read("s/means.csv"));
        Assert.Equal(4, means.Length);
        Assert.All(means, (cell, index) =>
        {
            const double studentAtTwoDegrees = 4.302653;
            double[] rates = [.. rows.Skip(3 * index).Take(3).Select(row => row.Number("sum_rate"))];
            double mean = rates.Average(), variance = rates.Sum(rate => (rate - mean) * (rate - mean)) / 2;
            Assert.Equal(mean, cell.Number("sum_rate"), 1e-12);
            Assert.Equal(studentAtTwoDegrees * Math.Sqrt(variance / 3), cell.Number("sum_rate_ci95"), 1e-5);
        });
        Assert.Equal(
            ["centralized", "centralized", "irds", "irds"],
            CsvRows.Parse(_d2d.Read("s/plots/sum_rate.csv")).Select(row => row["series"]));
    }

    [Fact]
    public async Task Actors_on_two_silos_write_the_same_files_as_the_direct_engine_on_a_trace()
    {
        _d2d.Write("data/h.csv", "a,b\n1,4\n2,0.5\n3,1\n0.2,2\n");
        _d2d.Write(
            "data/study.yaml",
            "pairs: 4\ndirect: { trace: h.csv, unit: linear }\nsweep: { vary: { direct.column: [a, b], scheduler: "
                + "[cads-uniform, splitting] } }");

        (await _d2d.RunAsync($"sweep data/study.yaml {Short} --out direct")).Succeeded();
        JsonElement onActors = (
            await _d2d.RunAsync($"sweep data/study.yaml {Short} --out actors --engine actors --silos 2 --json")).Json;

        Assert.All(
            ["points.csv", "means.csv", "report.html"],
            name => Assert.Equal(_d2d.Read($"direct/{name}"), _d2d.Read($"actors/{name}")));
        Assert.Equal(4, CsvRows.Parse(_d2d.Read("direct/points.csv")).DistinctBy(row => row["fingerprint"]).Count());
        Assert.All(
            onActors.EnumerateArray(),
            summary => Assert.True(summary.GetProperty("runtime").GetProperty("grain_calls").GetInt64() > 0));
    }

    [Fact]
    public async Task Flags_win_over_the_sweep_block_and_overwriting_leaves_nothing_stale()
    {
        _d2d.Write("study.yaml", "sweep:\n  vary: { v: [1, 2], gamma: [1, 2], pairs: [1, 2] }\n  replications: 2\n");
        (await _d2d.RunAsync($"sweep study.yaml {Short} --out s")).Succeeded();
        Assert.True(File.Exists(_d2d.PathOf("s/plots/sum_rate-2.svg")));

        (await _d2d.RunAsync($"sweep study.yaml {Short} --out s")).Refused("not empty");
        (
            await _d2d.RunAsync(
                $"sweep study.yaml {Short} --pairs 20 --vary v=5..7 --replications 1 --out s --overwrite")).Succeeded();

        Assert.Equal(
            ["5 1 20", "5 2 20", "6 1 20", "6 2 20", "7 1 20", "7 2 20"],
            CsvRows.Parse(_d2d.Read("s/points.csv")).Select(row => $"{row["v"]} {row["gamma"]} {row["pairs"]}"));
        Assert.False(File.Exists(_d2d.PathOf("s/plots/sum_rate-2.svg")) || File.Exists(_d2d.PathOf("s/pairs.csv")));
    }

    [Fact]
    public async Task Values_that_look_like_markup_or_formulas_stay_text()
    {
        _d2d.Write("h.csv", "=1+a,<script>\n1,4\n2,0.5\n");

        (
            await _d2d.RunAsync(
                $"sweep {Short} --set direct.trace=h.csv --set direct.unit=linear --vary "
                + "direct.column='=1+a','<script>' --out s")).Succeeded();

        Assert.Equal(
            ["'=1+a", "<script>"], CsvRows.Parse(_d2d.Read("s/points.csv")).Select(row => row["direct.column"]));
        Assert.All(["s/report.html", "s/plots/sum_rate.svg"], name =>
        {
            Assert.Contains("&lt;script&gt;", _d2d.Read(name), StringComparison.Ordinal);
            Assert.DoesNotContain("<script", _d2d.Read(name), StringComparison.Ordinal);
        });
    }

    [Theory]
    [InlineData("", "nothing to sweep")]
    [InlineData("--vary gamma", "key and its values")]
    [InlineData("--vary gamma=", "key and its values")]
    [InlineData("--vary gama=1,2", "Did you mean 'gamma'")]
    [InlineData("--vary gamma=1,-2", "At gamma = -2")]
    [InlineData("--vary gamma=1,[2", "not valid YAML")]
    [InlineData("--vary gamma=1,1.0", "twice")]
    [InlineData("--vary gamma=1 --vary gamma=2", "twice")]
    [InlineData("--vary gamma=1,2 --gamma 3", "both set")]
    [InlineData("--vary gamma=2..1", "range")]
    [InlineData("--vary gamma=0.1..1", "range")]
    [InlineData("--vary gamma=1..2:0", "range")]
    [InlineData("--vary sweep.replications=1,2", "cannot vary")]
    [InlineData("--vary seed=1,2 --replications 2", "seed")]
    [
        InlineData(
            "--scheduler splitting --vary tau=0.0001,0.01 --vary minislots=10,100", "At tau = 0.01, minislots = 100"),
    ]
    [InlineData("--vary seed=1..999999999999", "at most 1,000,000 points")]
    [InlineData("--vary v=1..1000 --replications 1001", "at most 1,000,000 points")]
    [InlineData("--replications 0", "--replications must be")]
    [InlineData("--replications 2 --jobs 0", "--jobs must be")]
    [InlineData("--replications 2 --window 4", "--engine actors")]
    public async Task A_mistake_is_refused_before_anything_runs(string arguments, string phrase)
    {
        (await _d2d.RunAsync($"sweep {arguments}")).Refused(phrase);

        Assert.Empty(Directory.GetFileSystemEntries(_d2d.Folder));
    }
}
