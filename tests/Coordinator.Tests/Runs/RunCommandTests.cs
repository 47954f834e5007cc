using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using D2DActors.Coordinator.Tests.Cli;

namespace D2DActors.Coordinator.Tests.Runs;

public sealed class RunCommandTests : IDisposable
{
    private const string Short = "run --engine direct --slots 500 --warmup 100";

    private readonly D2d _d2d = new();

    [Fact]
    public async Task The_default_run_prints_a_table_and_fills_a_new_folder()
    {
        Outcome outcome = (await _d2d.RunAsync("run")).Succeeded();

        Assert.Matches(
            @"Sum rate +1\.8\d+ ± 0\.\d+ +nats/channel use\n  of the optimum +\d+\.\d% +theory gives 1\.865",
            outcome.Out);
        Assert.Contains("actors on 1 silo", outcome.Out, StringComparison.Ordinal);
        string folder = Assert.Single(Directory.GetDirectories(_d2d.PathOf("results")));
        Assert.Contains($"Results are in results/{Path.GetFileName(folder)}", outcome.Error, StringComparison.Ordinal);
        Assert.DoesNotContain("warning", outcome.Error, StringComparison.Ordinal);
        Assert.Equal(
            ["pairs.csv", "plots", "report.html", "scenario.yaml", "series.csv", "summary.json"],
            Directory.GetFileSystemEntries(folder).Select(Path.GetFileName).Order(StringComparer.Ordinal));
    }

    [Fact]
    public async Task Json_is_the_stored_summary_and_has_the_promised_keys()
    {
        const string Keys = "format scheduler pairs slots warmup seed sum_rate admitted_rate utility fairness "
            + "queue_mean interference_mean interference_peak "
            + "collision_fraction idle_fraction ci95.sum_rate ci95.interference_mean air.uplink_per_slot "
            + "air.downlink_per_slot air.contention_per_slot "
            + "air.messages_per_slot air.bits_per_slot air.data_airtime runtime.engine runtime.silos "
            + "runtime.grain_calls runtime.cross_silo_calls "
            + "runtime.seconds runtime.pair_slots_per_second runtime.recoveries fingerprint warnings";

        Outcome outcome = await _d2d.RunAsync("run --engine direct --out out --json");

        JsonNode summary = JsonNode.Parse(outcome.Succeeded().Out)!;
        Assert.All(
            Keys.Split(' '),
            key => Assert.NotNull(key.Split('.').Aggregate((JsonNode?)summary, (node, name) => node?[name])));
        Assert.Equal(outcome.Out, _d2d.Read("out/summary.json"));
    }

    [Fact]
    public async Task Two_copies_at_once_in_any_locale_on_any_silos_write_the_direct_engines_files()
    {
        const string Run = "run --scheduler cads-uniform --gamma 0.5 --slots 500 --warmup 100";
        var german = new Dictionary<string, string> { ["LC_ALL"] = "de_DE.ISO-8859-1", ["LANG"] = "de_DE.ISO-8859-1" };

        Outcome[] copies =
            await Task.WhenAll(_d2d.Start(Run).WaitAsync(), _d2d.Start(german, $"{Run} --silos 3").WaitAsync());
        string fingerprint = (await _d2d.RunAsync($"{Run} --engine direct --out direct --json")).Fingerprint;

        Assert.All(copies, copy => Assert.Matches($"(?s)γ = 0\\.5.*Fingerprint +{fingerprint}", copy.Succeeded().Out));
        string[] folders = Directory.GetDirectories(_d2d.PathOf("results"));
        Assert.Equal(2, folders.Length);
        foreach (string name in (string[])["pairs.csv", "series.csv", "scenario.yaml"])
        {
            Assert.All(
                folders,
                folder => Assert.Equal(_d2d.Read($"direct/{name}"), File.ReadAllText(Path.Combine(folder, name))));
        }
    }

    [Fact]
    public async Task The_stored_scenario_runs_to_the_same_fingerprint()
    {
        _d2d.Write("in/gains.csv", "snr\n3\n-1\n7.5\n0\n4\n");
        _d2d.Write(
            "in/s.yaml", "direct: { trace: gains.csv, column: snr, unit: dB }\ninterference: { mean: [0.2, 1.8] }\n");

        Outcome first = await _d2d.RunAsync($"{Short} in/s.yaml --seed 7 --nu 2 --out deep/out --json");

        Assert.Equal(
            first.Fingerprint, (await _d2d.RunAsync("run deep/out/scenario.yaml --engine direct --json")).Fingerprint);
    }

    [Fact]
    public async Task Uniform_cads_stands_beside_the_optimum_and_its_bound()
    {
        JsonElement summary = (
            await _d2d.RunAsync("run --engine direct --scheduler cads-uniform --gamma 2 --out out --json")).Json;
        JsonElement optimum = summary.GetProperty("optimum"), weight = summary.GetProperty("weight_share");

        // Exact values for 10 pairs: the optimum is 1.8650, uniform CADS reaches 1.7829, and α is 0.8830 at β = 0.
        Assert.Equal(1.8650, optimum.GetProperty("sum_rate").GetDouble(), 0.002);
        Assert.Equal(1.7829 / 1.8650, optimum.GetProperty("rate_share").GetDouble(), 0.01);
        Assert.Equal(10 * Math.Log(1.18650 / 1.17829), optimum.GetProperty("utility_gap").GetDouble(), 0.015);
        Assert.Equal(
            0.8830 * (1 - weight.GetProperty("beta").GetDouble()), weight.GetProperty("alpha").GetDouble(), 0.001);
        Assert.Matches(
            @"Weight share +9\d\.\d% +of the best; bound α = 8\d\.\d%",
            (await _d2d.RunAsync("resume out")).Succeeded().Out);
    }

    [Fact]
    public async Task A_warning_goes_to_standard_error_and_into_the_summary()
    {
        Outcome outcome = await _d2d.RunAsync($"{Short} --scheduler cads-uniform --pairs 50 --minislots 2 --json");

        string[] warnings =
            [.. outcome.Json.GetProperty("warnings").EnumerateArray().Select(warning => warning.GetString()!)];
        Assert.Contains(warnings, warning => warning.Contains("colli", StringComparison.OrdinalIgnoreCase));
        outcome.Exited(0, [.. warnings.Select(warning => $"warning: {warning}")]);
    }

    [Fact]
    public async Task A_run_that_delivers_nothing_is_still_valid_json()
    {
        JsonElement summary = (
            await _d2d.RunAsync("run --engine direct --slots 1 --warmup 0 --set alpha=1 --json")).Json;

        Assert.Equal(JsonValueKind.Null, summary.GetProperty("utility").ValueKind);
        Assert.Equal(JsonValueKind.Null, summary.GetProperty("ci95").GetProperty("sum_rate").ValueKind);
    }

    [Fact]
    public async Task The_slot_log_and_the_pairs_add_up_to_the_summary()
    {
        JsonElement summary = (
            await _d2d.RunAsync(
                $"{Short} --scheduler cads-uniform --minislots 20 --gamma 0.2 --slot-log logs/slots.csv --out out "
                + "--json")).Json;

        string[][] slots = Rows("logs/slots.csv", "slot,phase,outcome,winner,signals,z,delivered,interference");
        string[][] pairs = Rows(
            "out/pairs.csv",
            "pair,name,direct_mean,interference_mean,weight,rate,admitted_rate,queue_mean,interference,wins");
        string[][] measured = [.. slots.Where(row => row[1] == "measured")];
        Assert.Equal(Enumerable.Range(0, 600).Select(slot => (double)slot), slots.Select(row => Number(row[0])));
        Assert.Equal(summary.GetProperty("sum_rate").GetDouble(), measured.Average(row => Number(row[6])), 1e-9);
        Assert.Equal(
            summary.GetProperty("collision_fraction").GetDouble(),
            measured.Count(row => row[2] == "collision") / 500.0,
            1e-9);
        Assert.Equal(
            summary.GetProperty("air").GetProperty("contention_per_slot").GetDouble(),
            measured.Average(row => Number(row[4])),
            1e-9);
        Assert.All(pairs, pair => Assert.Equal(Number(pair[9]), measured.Count(row => row[3] == pair[0])));
        Assert.All(slots.Zip(slots.Skip(1)), rows =>
            Assert.Equal(
                Math.Max(0, Number(rows.First[5]) - 0.2 + Number(rows.First[7])), Number(rows.Second[5]), 1e-9));
    }

    [Fact]
    public async Task A_device_name_stays_text()
    {
        _d2d.Write("s.yaml", "devices: [{ name: '=1+1' }, { name: 'a,<script>', direct_mean: 0.5 }]\n");

        (await _d2d.RunAsync($"{Short} s.yaml --out out")).Succeeded();

        Assert.Matches("\n1,'=1\\+1,2,1,1,.*\n2,\"a,<script>\",0.5,1,1,", _d2d.Read("out/pairs.csv"));
    }

    [Fact]
    public async Task Earlier_results_are_replaced_only_when_asked()
    {
        const string Run = $"{Short} --slot-log slots.csv --json";
        string first = (await _d2d.RunAsync($"{Run} --out out")).Succeeded().Out, log = _d2d.Read("slots.csv");
        _d2d.Write("out/notes.txt", "mine");

        (await _d2d.RunAsync($"{Run} --seed 2 --out out")).Refused("out is not empty", "--overwrite");
        (await _d2d.RunAsync($"{Run} --seed 2 --out other")).Refused("slots.csv already exists", "--overwrite");
        Assert.Equal((first, log), (_d2d.Read("out/summary.json"), _d2d.Read("slots.csv")));

        string second = (await _d2d.RunAsync($"{Run} --seed 2 --out out --overwrite")).Succeeded().Out;
        Assert.Equal((second, "mine"), (_d2d.Read("out/summary.json"), _d2d.Read("out/notes.txt")));
        Assert.NotEqual(log, _d2d.Read("slots.csv"));
    }

    [Fact]
    public async Task A_run_that_cannot_fit_is_refused_before_it_starts()
    {
        var smallHeap = new Dictionary<string, string> { ["DOTNET_GCHeapHardLimit"] = "0x10000000" };

        (await _d2d.Start(smallHeap, "run --pairs 1000000 --out out").WaitAsync())
            .Refused("1,000,000 pairs needs about", "can use 268 MB", "--cluster");

        Assert.False(Directory.Exists(_d2d.PathOf("out")));
    }

    public void Dispose() => _d2d.Dispose();

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private string[][] Rows(string name, string header)
    {
        string[] lines = File.ReadAllLines(_d2d.PathOf(name));
        Assert.Equal(header, lines[0]);
        return [.. lines.Skip(1).Select(line => line.Split(','))];
    }
}
