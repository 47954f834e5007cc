using System.Globalization;
using System.Text.Json;
using D2DActors.Coordinator.Tests.Cli;
using D2DActors.Coordinator.Tests.Sweeps;

namespace D2DActors.Coordinator.Tests.Runs;

public sealed class PowerResultsTests : IDisposable
{
    /// <summary>Three links of gain 6 that each hear the others at 0.5.</summary>
    private const string Steady = "pairs: 3\nslots: 20\nwarmup: 2\nweights: fixed\nweight: [1, 3]\n"
        + "direct: { fading: none, mean: 6 }\ncross: { fading: none, mean: 0.5 }\n";

    private readonly D2d _d2d = new();

    public void Dispose() => _d2d.Dispose();

    [Fact]
    public async Task Power_and_bits_per_joule_follow_from_the_benchmarks_reference_rate()
    {
        Outcome outcome = await _d2d.RunAsync(
            "run --scheduler centralized --engine direct --slots 3 --warmup 0 --out r --json "
                + "--set control.cost=minislots",
            Path.Combine(D2d.Repository, "scenarios", "sum-rate-benchmark.yaml"));

        // One of 50 links sends 153.57 Mbit/s with 10 W.
        Assert.Equal(0.02, outcome.Json.GetProperty("mean_power").GetDouble(), 1e-12);
        Assert.Equal(23.0103, outcome.Json.GetProperty("mean_power_dbm").GetDouble(), 1e-4);
        Assert.Equal(15.357e6, outcome.Json.GetProperty("bits_per_joule").GetDouble(), 1e4);
        var sender = Assert.Single(CsvRows.Parse(_d2d.Read("r/pairs.csv")), pair => pair["bits_per_joule"] != "");
        Assert.Equal(("1", "40"), (sender["mean_power"], sender["mean_power_dbm"]));
        Assert.Equal(15.357e6, Number(sender["bits_per_joule"]), 1e4);
    }

    [Fact]
    public async Task Fixed_weights_give_the_weighted_sum_and_no_queues()
    {
        _d2d.Write("s.yaml", Steady);

        string shown =
            (await _d2d.RunAsync("run s.yaml --scheduler all-active --engine direct --out r")).Succeeded().Out;

        double weights = CsvRows.Parse(_d2d.Read("r/pairs.csv")).Sum(pair => Number(pair["weight"]));
        JsonElement summary = JsonElement.Parse(_d2d.Read("r/summary.json"));
        Assert.Equal(weights * Math.Log(1 + (6 / 2.0)), summary.GetProperty("weighted_sum_rate").GetDouble(), 1e-9);
        Assert.Contains("Weighted sum rate", shown);
        Assert.All(["γ", "Backlog"], word => Assert.DoesNotContain(word, shown));
    }

    [Fact]
    public async Task The_sender_log_gives_the_rate_that_its_powers_and_sub_channels_imply_on_both_engines()
    {
        const string Run = "run s.yaml --scheduler random --set radio.subchannels=2";
        _d2d.Write("s.yaml", Steady);

        (await _d2d.RunAsync($"{Run} --engine direct --sender-log direct.csv")).Succeeded();
        (await _d2d.RunAsync($"{Run} --silos 2 --sender-log actors.csv")).Succeeded();

        var rows = CsvRows.Parse(_d2d.Read("direct.csv"));
        Assert.Equal(3 * 22, rows.Length);
        Assert.Equal(["1", "2"], rows.Select(row => row["subchannel"]).Distinct().Order());
        foreach (var together in rows.GroupBy(row => (row["slot"], row["subchannel"])))
        {
            double all = together.Sum(row => Number(row["power"]));
            double RateAt(double power) => Math.Log(1 + (2 * power * 6 / (1 + (2 * (all - power) * 0.5)))) / 2;
            Assert.All(together, row => Assert.Equal(RateAt(Number(row["power"])), Number(row["rate"]), 1e-6));
        }

        Assert.Equal(_d2d.Read("direct.csv"), _d2d.Read("actors.csv"));
    }

    [Theory]
    [InlineData("--set options.power=continuous")]
    [InlineData("--nu 1e-9")]
    public async Task The_sender_log_goes_on_after_a_resume_even_if_nobody_has_sent(string setting)
    {
        string run = $"run --scheduler pricing --pairs 3 --set cross.mean=0.5 {setting} --warmup 0 --slots 5000 "
            + "--engine direct --slot-log slots.csv --overwrite";
        Directory.CreateDirectory(_d2d.PathOf("out/series.csv"));
        (await _d2d.RunAsync($"{run} --out out --sender-log resumed.csv --checkpoint-every 0")).Exited(1);
        Directory.Delete(_d2d.PathOf("out/series.csv"));

        Outcome resumed = (await _d2d.RunAsync("resume out")).Exited(0, "Resuming out from slot");
        (await _d2d.RunAsync($"{run} --out calm --sender-log calm.csv")).Succeeded();

        Assert.All(["from slot 0.", "is gone"], text => Assert.DoesNotContain(text, resumed.Error));
        Assert.Equal(_d2d.Read("calm.csv"), _d2d.Read("resumed.csv"));
    }

    [Theory]
    [InlineData("cross.mean=1", true)]
    [InlineData("radio.subchannels=2", false)]
    [InlineData("radio.max_sinr_db=3", false)]
    public async Task Theory_stands_only_beside_a_run_that_it_describes(string setting, bool hasOptimum)
    {
        Outcome outcome = await _d2d.RunAsync($"run --engine direct --slots 20 --warmup 0 --json --set {setting}");

        Assert.Equal(hasOptimum, outcome.Json.TryGetProperty("optimum", out _));
    }

    [Fact]
    public async Task With_a_matrix_theory_gives_each_pair_its_own_gain_and_stands_beside_no_run()
    {
        _d2d.Write("h.csv", "3,0.1\n0.2,15\n");
        _d2d.Write("s.yaml", "gains: { file: h.csv, rows: receivers, unit: linear, noise: 1 }\nalpha: 1\ngamma: 100");

        Outcome theory = await _d2d.RunAsync("optimum s.yaml --json");
        Outcome run = await _d2d.RunAsync("run s.yaml --engine direct --slots 20 --warmup 0 --json");

        Assert.Equal(Math.Log(4) / 2, theory.Json.GetProperty("rates")[0].GetDouble(), 1e-6);
        Assert.Equal(Math.Log(16) / 2, theory.Json.GetProperty("rates")[1].GetDouble(), 1e-6);
        Assert.False(run.Json.TryGetProperty("optimum", out _));
    }

    [Fact]
    public async Task The_optimum_of_the_benchmark_is_that_of_sharing_the_time_and_says_so()
    {
        string benchmark = Path.Combine(D2d.Repository, "scenarios", "sum-rate-benchmark.yaml");

        Outcome shipped = (await _d2d.RunAsync("optimum", benchmark)).Succeeded();
        (await _d2d.RunAsync("optimum --gamma 1e12 --set alpha=1 --out fair", benchmark)).Succeeded();

        // Under Σ ln x, each of the 50 links gets a fiftieth of the time.
        Assert.Contains("for one sender a slot", shipped.Out);
        Assert.All(
            CsvRows.Parse(_d2d.Read("fair/pairs.csv")),
            pair => Assert.Equal(Math.Log(1 + Number(pair["direct_mean"])) / 50, Number(pair["rate"]), 1e-9));
    }

    [Fact]
    public async Task Without_fading_a_binding_limit_is_shared_evenly_under_proportional_fairness()
    {
        (await _d2d.RunAsync(
            "optimum --pairs 40 --gamma 0.1 --set alpha=1 --set direct.fading=none --set direct.mean=[1,9] "
            + "--set interference.fading=none --set interference.mean=[1,2] --out o")).Succeeded();

        Assert.All(CsvRows.Parse(_d2d.Read("o/pairs.csv")), pair => Assert.Equal(
            0.1 / 40 / Number(pair["interference_mean"]) * Math.Log(1 + Number(pair["direct_mean"])),
            Number(pair["rate"]),
            1e-12));
    }

    /// <summary>
    /// The rates are ln 2, ln 4 and ln 16, at an interference of 1, 2 and 8. So γ = 5 has the last two share the time
    /// evenly. If the first two get a quarter of it each, what they leave of γ = 2 gives the last 1.25/8.
    /// </summary>
    [Theory]
    [InlineData("--gamma 5 --lambda 1,1,1", 3)]
    [InlineData("--gamma 2 --largest 3 --given 0.17328679513998632,0.34657359027997264", 4 * 1.25 / 8)]
    public async Task Without_fading_the_boundary_is_that_of_a_linear_program(string question, double bits)
    {
        _d2d.Write("devices.csv", "name,direct_mean,interference_mean\na,1,1\nb,3,2\nc,15,8\n");
        _d2d.Write("s.yaml", "devices: devices.csv\ndirect: { fading: none }\ninterference: { fading: none }");

        Outcome outcome = await _d2d.RunAsync($"optimum s.yaml {question} --json");

        Assert.Equal(bits * Math.Log(2), outcome.Json.GetProperty("value").GetDouble(), 1e-9);
    }

    [Fact]
    public async Task The_map_marks_each_sender_by_its_power_and_sub_channel()
    {
        (await _d2d.RunAsync(
            "run --scheduler pricing --pairs 12 --set layout.side_m=300 --set radio.subchannels=3 --gamma 1000 "
            + "--set options.power=continuous --engine direct --warmup 99 --slots 1 --sender-log log.csv --out r"))
            .Succeeded();

        var pairs = CsvRows.Parse(_d2d.Read("r/pairs.csv")).ToDictionary(pair => pair["pair"]);
        string Step(double power) =>
            power == 1 ? "Full power"
            : power >= 0.01 ? "1% to full power"
            : power >= 0.0001 ? "0.01% to 1% power"
            : "Under 0.01% power";
        string map = _d2d.Read("r/plots/map.csv");
        var last = CsvRows.Parse(_d2d.Read("log.csv")).Where(sent => sent["slot"] == "99").ToArray();
        Assert.InRange(last.Select(sent => Step(Number(sent["power"]))).Distinct().Count(), 2, 4);
        Assert.Equal(last.Length, map.Split(" on sub-channel ").Length - 1);
        Assert.All(last, sent => Assert.Contains(
            $"{Step(Number(sent["power"]))} on sub-channel {sent["subchannel"]},{pairs[sent["pair"]]["tx_x"]},", map));
    }

    private static double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);
}
