using System.Globalization;
using System.Text.Json;
using D2DActors.Coordinator.Terminals;
using D2DActors.Coordinator.Tests.Cli;
using D2DActors.Coordinator.Tests.Reports;
using D2DActors.Model.Results;
using D2DActors.Reports.Comparisons;

namespace D2DActors.Coordinator.Tests.Comparisons;

public sealed class CompareCommandTests : IDisposable
{
    private const string Quick = "--engine direct --slots 500 --warmup 200";

    private readonly D2d _d2d = new();

    public void Dispose() => _d2d.Dispose();

    [Fact]
    public async Task Each_row_is_the_run_of_its_scheduler_on_the_same_seed()
    {
        JsonElement[] rows = await RowsAsync($"compare {Quick} --seed 7 --out out");

        Assert.Equal(
            ["centralized", "centralized-paid", "cads-uniform", "cads-linear", "cads-optimal", "irds", "splitting"],
            rows.Select(Name).Take(7));
        Assert.Equal(
            (await _d2d.RunAsync($"run {Quick} --seed 7 --scheduler irds --json")).Fingerprint,
            Fingerprint(rows.Single(row => Name(row) == "irds")));
        Assert.Equal(
            (await _d2d.RunAsync($"run {Quick} --seed 7 --set report_cost=0.0001 --json")).Fingerprint,
            Fingerprint(rows.Single(row => Name(row) == "centralized-paid")));
        Assert.Equal(
            rows.Select(Fingerprint),
            JsonElement.Parse(_d2d.Read("out/summary.json")).EnumerateArray().Select(Fingerprint));
    }

    [Fact]
    public async Task The_paying_row_loses_one_mini_slot_per_report_and_grant()
    {
        Outcome outcome = await _d2d.RunAsync(
            "compare --engine direct --schedulers centralized,cads-uniform --pairs 50,2 --tau 0.005 --minislots 50 "
            + "--gamma 2 --slots 10000 --out out");

        // Reports take 3τ = 1.5% at 2 pairs and 51τ = 25.5% at 50. CADS spends M·τ = 25% at both, and at 50 pairs often
        // collides.
        Assert.Contains(
            "Against centralized-paid, cads-uniform is behind at 2 and 50 pairs.",
            outcome.Succeeded().Out,
            StringComparison.Ordinal);
        var table = Table("out/comparison.csv");
        Assert.Equal(["2", "2", "2", "50", "50", "50"], table["pairs"]);
        Assert.Equal(
            [1, 0.985, 0.75, 1, 0.745, 0.75], table["data_airtime"].Select(cell => Math.Round(Number(cell), 9)));
        Assert.Equal([2, 2, 0, 50, 50, 0], table["uplink_per_slot"].Select(Number));
        Assert.Equal([96, 96, 0, 2400, 2400, 0], table["uplink_bits_per_slot"].Select(Number));
        Assert.Equal(0.745, Number(table["share_of_centralized"][4]), 0.005);
    }

    [Fact]
    public async Task The_size_at_which_a_scheduler_starts_to_pay_is_found()
    {
        // M·τ = 20% for CADS, against reports that take 3τ = 0.3% at 2 pairs and 401τ = 40% at 400.
        Outcome outcome = await _d2d.RunAsync(
            "compare --engine direct --schedulers centralized-paid,cads-optimal --cdf known --pairs 2,400 --tau 0.001 "
            + "--gamma 2 --slots 3000 --warmup 1000");

        Assert.Contains(
            "Against centralized-paid, cads-optimal overtakes it between 2 and 400 pairs.",
            outcome.Succeeded().Out,
            StringComparison.Ordinal);
    }

    [Fact]
    public async Task Theory_stands_beside_the_measurements()
    {
        JsonElement row = Assert.Single(
            await RowsAsync("compare --engine direct --schedulers cads-uniform --gamma 2 --slots 5000"));

        // The exact optimum, and α at β = 0, for 10 pairs.
        Assert.Equal(1.8650, row.GetProperty("optimum").GetProperty("sum_rate").GetDouble(), 0.002);
        JsonElement weight = row.GetProperty("weight_share");
        Assert.Equal(
            0.8830 * (1 - weight.GetProperty("beta").GetDouble()), weight.GetProperty("alpha").GetDouble(), 0.001);
    }

    [Fact]
    public async Task The_terminal_shows_every_table_within_100_columns()
    {
        string text = (
            await _d2d.RunAsync(
                "compare --engine direct --pairs 1,30 --gamma 0.01 --slots 100 --warmup 20")).Succeeded().Out;

        Assert.All(text.Split('\n'), line => Assert.True(line.Length <= 100, line));
        string[] parts =
        [
            "of central", "of optimum", "utility", "fairness", "backlog", "delay", "interference", "collisions", "bits",
            "airtime", "bound α", "between silos",
        ];
        Assert.All(parts, part => Assert.Contains(part, text, StringComparison.Ordinal));
    }

    [Fact]
    public void The_tables_still_fit_at_two_million_pairs()
    {
        RunResult huge = MadeUp.Result with
        {
            MeanDelaySlots = 1.3e8,
            SumRate = new(0.0012, 0.000004),
            Air = new(2e6, 3.54, 2.9, 96e6, 21.1, 1, 1, 0),
        };
        using var text = new StringWriter();

        ComparisonReport.Print(
            new([MadeUp.Run(Comparison.Paid, 10, huge), MadeUp.Run(Comparison.Paid, 2_000_000, huge)]),
            new Terminal(text, text, _d2d.Folder));

        Assert.Contains("96,000,000", text.ToString(), StringComparison.Ordinal);
        Assert.All(text.ToString().Split(text.NewLine), line => Assert.True(line.Length <= 100, line));
    }

    [Fact]
    public async Task Actors_give_the_same_rows_and_count_their_calls_apart_from_the_air()
    {
        const string Command = "compare --schedulers centralized,splitting --slots 100 --warmup 0";

        JsonElement[] actors = await RowsAsync($"{Command} --silos 2 --window 1"),
            direct = await RowsAsync($"{Command} --engine direct");

        Assert.Equal(direct.Select(Fingerprint), actors.Select(Fingerprint));
        Assert.Equal(
            direct.Select(row => row.GetProperty("air").ToString()),
            actors.Select(row => row.GetProperty("air").ToString()));

        // Lockstep calls each of 10 pairs in each of 100 slots. Were the count carried over from row to row, it would
        // double.
        long[] calls = [.. actors.Select(row => row.GetProperty("runtime").GetProperty("grain_calls").GetInt64())];
        Assert.All(calls, count => Assert.InRange(count, 1000, 1999));
    }

    [Fact]
    public async Task The_folder_repeats_the_comparison_and_each_run_even_on_a_trace()
    {
        _d2d.Write("data/gains.csv", "gain\n0.5\n2\n1\n4\n3\n");
        _d2d.Write("data/trace.yaml", "direct: { trace: gains.csv, unit: linear }\nreport_cost: 0.01");
        JsonElement[] rows = await RowsAsync(
            $"compare data/trace.yaml {Quick} --schedulers centralized --pairs 2,3 --out out");

        JsonElement[] again = await RowsAsync(
            "compare out/scenario.yaml --engine direct --schedulers centralized,centralized-paid --pairs 2,3");

        Assert.Contains(
            "<pre>d2d compare scenario.yaml --schedulers centralized,centralized-paid --pairs 2,3</pre>",
            _d2d.Read("out/report.html"),
            StringComparison.Ordinal);
        Assert.Equal(rows.Select(Fingerprint), again.Select(Fingerprint));
        Assert.Equal(["0.01", "0.0001", "0.01", "0.0001"], Table("out/comparison.csv")["report_cost"]);
        Assert.Equal(
            Fingerprint(rows[3]),
            (await _d2d.RunAsync("run out/runs/centralized-paid-3/scenario.yaml --engine direct --json")).Fingerprint);
    }

    [Fact]
    public async Task Overwriting_leaves_nothing_of_the_earlier_comparison_and_keeps_other_files()
    {
        await RowsAsync($"compare {Quick} --schedulers irds --pairs 2,3 --out out");
        _d2d.Write("out/runs/notes/mine.txt", "mine");
        (await _d2d.RunAsync($"compare {Quick} --out out")).Refused("--overwrite");

        await RowsAsync($"compare {Quick} --schedulers splitting --pairs 2 --out out --overwrite");

        Assert.Equal(
            ["notes", "splitting-2"],
            Directory.GetDirectories(_d2d.PathOf("out/runs")).Select(Path.GetFileName).Order());
        Assert.Equal(["plots", "runs"], Directory.GetDirectories(_d2d.PathOf("out")).Select(Path.GetFileName).Order());
        Assert.False(File.Exists(_d2d.PathOf("out/plots/rate-against-pairs.svg")));
    }

    [Theory]
    [InlineData("--schedulers centralised", "Did you mean 'centralized'?")]
    [InlineData("--schedulers irds,", "empty item")]
    [InlineData("--scheduler irds", "'--schedulers'")]
    [InlineData("--set scheduler=irds", "use --schedulers")]
    [InlineData("--pairs 5 --set pairs=7", "use --pairs")]
    [InlineData("--pairs 10,many", "--pairs")]
    [InlineData("--pairs 10,0", "--pairs")]
    [InlineData("--pairs 10,1,024", "commas separate the sizes")]
    [InlineData("--pairs 10,3000000", "not 3000000")]
    [InlineData("--tau 0.01", "tau")]
    public async Task Bad_input_is_refused_before_anything_runs(string flags, string phrase)
    {
        (await _d2d.RunAsync($"compare {flags} --out out")).Refused(phrase);

        Assert.False(Directory.Exists(_d2d.PathOf("out")));
    }

    private static string Name(JsonElement row) => row.GetProperty("scheduler").GetString()!;

    private static string Fingerprint(JsonElement row) => row.GetProperty("fingerprint").GetString()!;

    private static double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);

    private async Task<JsonElement[]> RowsAsync(string command) =>
        [.. (await _d2d.RunAsync(command, "--json")).Json.EnumerateArray()];

    private Dictionary<string, string[]> Table(string file)
    {
        string[][] rows = [.. _d2d.Read(file).TrimEnd().Split('\n').Select(line => line.Split(','))];
        return rows[0]
            .Index()
            .ToDictionary(column => column.Item, column => rows.Skip(1).Select(row => row[column.Index]).ToArray());
    }
}
