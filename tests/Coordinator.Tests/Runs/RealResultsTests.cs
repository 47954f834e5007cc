using System.Globalization;
using System.Text.Json;
using D2DActors.Coordinator.Tests.Cli;
using D2DActors.Coordinator.Tests.Sweeps;
using D2DActors.Model.Scenarios;
using D2DActors.Studies.Engines;

namespace D2DActors.Coordinator.Tests.Runs;

/// <summary>What runs and sweeps report of real devices and real places.</summary>
public sealed class RealResultsTests : IDisposable
{
    /// <summary>An M/D/1 queue with a service time of 4 slots and a load of one half.</summary>
    private const string Queue =
        "pairs: 1\ndirect: { fading: none, mean: 1 }\ninterference: { fading: none, mean: 0.1 }\n"
        + "traffic: { arrivals: poisson, packets_per_slot: 0.125, packet_nats: 2.772588722239781 }\n"
        + "radio: { slot_ms: 0.5 }\nslots: 200000\nwarmup: 1000";

    private readonly D2d _d2d = new();

    public void Dispose() => _d2d.Dispose();

    [Fact]
    public async Task Packets_get_their_delays_in_slots_and_ms_and_a_plot()
    {
        _d2d.Write("s.yaml", Queue);

        JsonElement run = (await _d2d.RunAsync("run s.yaml --engine direct --json --out r")).Json;

        Assert.InRange(run.GetProperty("delay_slots").GetProperty("mean").GetDouble(), 5.8, 6.2);
        Assert.Equal(4, run.GetProperty("delay_slots").GetProperty("p50").GetDouble());
        Assert.Equal(2, run.GetProperty("delay_ms").GetProperty("p50").GetDouble());
        Assert.InRange(run.GetProperty("packets").GetProperty("offered").GetInt64(), 24_300, 25_700);
        Assert.InRange(run.GetProperty("sum_rate_mbps").GetDouble(), 2.43, 2.57);
        Assert.StartsWith("centralized,4,1,", _d2d.Read("r/plots/delay.csv").Split('\n')[1], StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_lossy_run_is_set_beside_the_ideal_optimum_and_not_warned_of_it()
    {
        Outcome outcome = await _d2d.RunAsync(
            "run --engine direct --slots 3000 --set control.downlink_loss=0.3 --slot-log log.csv --out r");

        Assert.Contains("that of the ideal network, without lost messages", outcome.Succeeded().Out);
        JsonElement run = JsonElement.Parse(_d2d.Read("r/summary.json"));

        // Three deviations of a share of 0.3 in 3,000 slots.
        Assert.Equal(0.3, run.GetProperty("unused_grant_fraction").GetDouble(), tolerance: 0.025);
        Assert.DoesNotContain("short of the optimum", outcome.Error);
        Assert.Contains(",unused_grant,", _d2d.Read("log.csv"));
    }

    [Fact]
    public async Task A_run_on_actors_says_why_it_was_in_lockstep()
    {
        Outcome outcome = await _d2d.RunAsync("run --slots 50 --warmup 0 --set control.report_delay=2 --out r");

        Assert.Contains("in lockstep, because reports are late", outcome.Succeeded().Out);
        Assert.Contains("in lockstep, because reports are late", _d2d.Read("r/report.html"));
    }

    [Fact]
    public async Task A_large_layout_gets_an_overview_and_a_map_of_bounded_size()
    {
        (await _d2d.RunAsync(
            "run --engine direct --scheduler all-active --pairs 400 --slots 3 --warmup 0 --set layout.side_m=1400 "
            + "--set weights=equal --slot-log log.csv --out r")).Succeeded();

        var map = CsvRows.Parse(_d2d.Read("r/plots/map.csv"));
        Assert.Equal(2 * 300, map.Count(row => row["series"].EndsWith("Mbit/s", StringComparison.Ordinal)));
        Assert.Equal("700", map.Single(row => row["series"] == "eNB")["x (m)"]);
        Assert.Equal(5 * 5, _d2d.Read("r/plots/map-overview.csv").Split('\n').Count(row => row.Contains("Mbit/s")));
        Assert.All(CsvRows.Parse(_d2d.Read("log.csv")), slot => Assert.Equal("400", slot["senders"]));
        Assert.All(CsvRows.Parse(_d2d.Read("r/pairs.csv")), pair => Assert.InRange(Number(pair["snr_db"]), 68.2, 98.5));
    }

    [Theory]
    [InlineData("{ side_m: 500 }", true)]
    [InlineData("p.csv", false)]
    public async Task Replications_without_fading_have_an_interval_only_if_they_draw_layouts(
        string layout, bool isDrawn)
    {
        _d2d.Write("p.csv", "tx_x,tx_y,rx_x,rx_y\n0,0,10,0\n300,40,300,105\n");
        _d2d.Write(
            "s.yaml",
            $"layout: {layout}\nweights: equal\nscheduler: greedy\nslots: 2\nwarmup: 0\n"
            + "direct: &still { fading: none }\ninterference: *still\ncross: *still");

        Outcome outcome = (await _d2d.RunAsync("sweep s.yaml --replications 3 --out s")).Succeeded();

        string halfWidth = CsvRows.Parse(_d2d.Read("s/means.csv")).Single()["sum_rate_mbps_ci95"];
        Assert.Equal(isDrawn, halfWidth.Length > 0 && Number(halfWidth) > 0);
        Assert.Equal(!isDrawn, outcome.Error.Contains("No gain is drawn"));
    }

    [Fact]
    public void The_memory_of_a_map_grows_with_the_pairs_within_range()
    {
        static double Bytes(int pairs, double side, double? range) => MemoryCheck.BytesFor(
            new Scenario { Scheduler = "pricing", Pairs = pairs, Layout = new() { SideM = side, RangeM = range } },
            "direct");

        Assert.InRange(Bytes(2000, 3000, null), 2000 * 2000 * 130, 2000 * 2000 * 135);
        Assert.InRange(Bytes(20_000, 10_000, 400) / Bytes(200, 1000, 400), 99, 101);
    }

    private static double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);
}
