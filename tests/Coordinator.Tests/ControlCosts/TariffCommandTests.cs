using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using D2DActors.Coordinator.Tests.Cli;
using D2DActors.Coordinator.Tests.Sweeps;

namespace D2DActors.Coordinator.Tests.ControlCosts;

/// <summary>The tariff as a user meets it: its keys, its errors, and its place in the results.</summary>
public sealed partial class TariffCommandTests : IDisposable
{
    private const string Short = "--engine direct --slots 40 --warmup 0";
    private const string Tariff = "--set control.cost=radio --set radio.bandwidth_mhz=5 --set bits_per_value=6";
    private const string TooShort = "A mini-slot lasts";

    private readonly D2d _d2d = new();

    public void Dispose() => _d2d.Dispose();

    [Theory]
    [InlineData("--set control.cost=radio", "needs a bandwidth")]
    [InlineData($"{Tariff} --tau 0.0001", "--tau: tau cannot apply beside control.cost: radio")]
    [InlineData($"{Tariff} --set report_cost=0", "report_cost cannot apply beside control.cost: radio")]
    [InlineData($"{Tariff} --set control.quantize=false", "raise bits_per_value")]
    [InlineData("--set control.cost=free", "one of minislots, radio")]
    [InlineData("--set control.tone_samples=0", "from 1 to 10000")]
    [InlineData("--set control.report_every=2.5", "a whole number")]
    [InlineData("--set control.report_strongest=-1", "from 0 to")]
    [InlineData("--set control.bits_per_use=0", "from 0.001 to 1000")]
    public async Task A_key_that_cannot_apply_is_refused_with_its_cause(string flags, string cause) =>
        (await _d2d.RunAsync($"run {Short} {flags}")).Refused(cause);

    [Fact]
    public async Task A_run_shows_where_its_channel_uses_went_and_by_which_tariff()
    {
        Outcome outcome =
            (await _d2d.RunAsync($"run {Short} {Tariff} --set options.report=values --out r")).Succeeded();
        JsonElement summary = JsonElement.Parse(_d2d.Read("r/summary.json"));

        // Ten reports of three values, a grant of 4 bits, a spread pilot and three turnarounds.
        Assert.Equal(
            "slot 5000, pilots 8, reports 180, grants 4, tones 0, own_exchange 0, turnarounds 195, data 4613",
            string.Join(", ", summary.GetProperty("channel_uses").EnumerateObject().SkipLast(1).Select(part =>
                FormattableString.Invariant($"{part.Name} {part.Value.GetDouble():F0}"))));
        Assert.Equal(13, summary.GetProperty("tariff").GetProperty("turnaround_us").GetDouble());
        Assert.Contains("reports 180 3.6%", Spaces().Replace(outcome.Out, " "));
        Assert.Contains("b = 6 bits, η = 1, s = 8, n = 32, turnaround 13 µs", outcome.Out);
        Assert.Contains("turnarounds,centralized,195", _d2d.Read("r/plots/channel-uses.csv"));

        Outcome again = await _d2d.RunAsync("run r/scenario.yaml --engine direct --json --out again");
        Assert.Equal(summary.GetProperty("fingerprint").GetString(), again.Fingerprint);
    }

    [Theory]
    [InlineData("", false)]
    [InlineData("--set radio.slot_ms=1", true)]
    [InlineData("--set layout.side_m=300", true)]
    [InlineData("--set radio.slot_ms=1 --tau 0.013 --scheduler irds", true)]
    [InlineData("--set radio.slot_ms=1 --tau 0.0133 --scheduler irds", false)]
    [InlineData("--set radio.slot_ms=1 --set report_cost=0.02", false)]
    [InlineData(Tariff, false)]
    public async Task The_papers_costs_beside_a_radio_say_when_a_mini_slot_is_too_short(string flags, bool isSaid) =>
        Assert.Equal(
            isSaid, (await _d2d.RunAsync($"run {Short} --out r {flags}".Trim())).Succeeded().Error.Contains(TooShort));

    [Fact]
    public async Task In_a_comparison_every_row_pays_but_the_yardstick()
    {
        Outcome outcome = (await _d2d.RunAsync(
            $"compare {Short} {Tariff} --set layout.side_m=200 --gamma 1e5 --set control.report_every=4 "
            + "--schedulers max-weight,greedy,pricing --out c")).Succeeded();
        Dictionary<string, string>[] rows = [.. CsvRows.Parse(_d2d.Read("c/comparison.csv"))];
        Outcome free = await _d2d.RunAsync(
            $"run {Short} --set layout.side_m=200 --gamma 1e5 --scheduler max-weight --json --out free");

        Assert.Equal(["max-weight", "max-weight-free", "greedy", "pricing"], rows.Select(row => row["scheduler"]));
        Assert.Equal([true, false, true, true], rows.Select(row => row["channel_uses_data"] != ""));
        Assert.Equal(free.Fingerprint, rows[1]["fingerprint"]);
        Assert.Equal(
            Number(rows[3], "sum_rate") / Number(rows[1], "sum_rate"), Number(rows[3], "share_of_free"), 1e-12);
        Assert.Contains(
            "Every row but max-weight-free pays for its control by one tariff", Spaces().Replace(outcome.Out, " "));
        Assert.DoesNotContain(TooShort, outcome.Error);
        Assert.Contains("control.report_every has no effect on pricing.", outcome.Error);
    }

    [Fact]
    public async Task The_file_of_init_and_the_shipped_maps_pay_by_the_tariff()
    {
        (await _d2d.RunAsync("init")).Succeeded();
        string[] maps = [.. Directory.GetFiles(Path.Combine(D2d.Repository, "scenarios"), "*.yaml")
            .Where(file => File.ReadLines(file).Any(line => line.StartsWith("layout:", StringComparison.Ordinal)))];

        Assert.Equal(4, maps.Length);
        foreach (string file in maps.Append("scenario.yaml"))
        {
            Outcome outcome =
                (await _d2d.RunAsync("compare --engine direct --slots 2 --warmup 2 --overwrite --json --out c", file));
            Assert.All(outcome.Json.EnumerateArray(), row => Assert.True(
                row.GetProperty("air").GetProperty("data_airtime").GetDouble() is > 0.5 and < 1
                != row.GetProperty("scheduler").GetString()!.EndsWith("-free", StringComparison.Ordinal)));
        }
    }

    /// <summary>
    /// 3 km/h is a Doppler period of 150 slots. The saved scenario must choose alike for another scheduler.
    /// </summary>
    [Theory]
    [InlineData("greedy --set radio.speed_kmh=3", 18)]
    [InlineData("greedy", 1)]
    [InlineData("greedy --set direct.fading=none --set cross.fading=none", 100)]
    [InlineData("centralized --set radio.speed_kmh=3", 1)]
    public async Task Auto_reports_the_gains_of_many_senders_as_often_as_they_fade(string flags, int slots)
    {
        string[] words = flags.Split(' ', 2);
        (await _d2d.RunAsync($"run {Short} {Tariff} --set layout.side_m=200 --set control.report_every=auto --out r "
            + words.ElementAtOrDefault(1))).Succeeded();
        Outcome outcome = await _d2d.RunAsync($"run r/scenario.yaml --engine direct --scheduler {words[0]} --json");
        Assert.Equal(slots, outcome.Json.GetProperty("tariff").GetProperty("measured_every").GetInt32());
    }

    /// <summary>Z, a pilot, the gain and a turnaround take 127 uses, and each mini-slot 97.</summary>
    [Fact]
    public async Task Theory_gives_CADS_the_airtime_of_the_tariff()
    {
        async Task<double> RateAsync(string flags) =>
            (await _d2d.RunAsync($"optimum --gamma 5 --minislots 20 --json {flags}"))
            .Json.GetProperty("cads").GetProperty("uniform_sum_rate").GetDouble();

        Assert.Equal(1 - ((127 + (20 * 97)) / 5000.0), await RateAsync(Tariff) / await RateAsync("--tau 0"), 1e-9);
    }

    private static double Number(Dictionary<string, string> row, string column) =>
        double.Parse(row[column], CultureInfo.InvariantCulture);

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();
}
