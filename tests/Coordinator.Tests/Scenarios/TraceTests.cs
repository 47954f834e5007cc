using D2DActors.Inputs.Scenarios;
using D2DActors.Model.Engines;
using D2DActors.Model.Scenarios;

namespace D2DActors.Coordinator.Tests.Scenarios;

/// <summary>What becomes of a trace's readings: units, columns, sharing, and the warnings about them.</summary>
public sealed class TraceTests : IDisposable
{
    private readonly InputFolder _folder = new();

    [Theory]
    [InlineData("0.1\n1\n100\n", "unit: linear")]
    [InlineData("-10\n0\n20\n", "unit: dB")]
    [InlineData("-95\n-85\n-65\n", "unit: DBM, noise_dbm: -85")]
    public void Each_unit_gives_linear_gains(string table, string unit) =>
        Assert.Equal(
            [0.1, 1, 100], InputFolder.Gains(_folder.Trace(table, unit: unit)).Select(gain => Math.Round(gain, 12)));

    [Fact]
    public void A_lone_pair_on_a_trace_gets_the_mean_of_its_rates()
    {
        Scenario loaded = _folder.Trace("0\n10\n", unit: "unit: dB").Scenario;
        Scenario scenario = loaded with { Pairs = 1, Gamma = 100, Warmup = 1000, Slots = 1000 };

        double rate = DirectEngine.Run(scenario, TestContext.Current.CancellationToken).SumRate.Mean;

        Assert.Equal((Math.Log(2) + Math.Log(11)) / 2, rate, 1e-9);
    }

    [Fact]
    public void A_list_of_columns_gives_each_pair_its_own()
    {
        LoadedScenario loaded = _folder.Trace("t,a,b\n1,-70,-80\n2,-71,-81\n", "column: [b, 2]");

        Assert.Equal(2, loaded.Scenario.Pairs);
        Assert.Equal([-80, -81], InputFolder.Readings(loaded, 0));
        Assert.Equal([-70, -71], InputFolder.Readings(loaded, 1));
        Assert.Empty(loaded.Warnings);
    }

    [Fact]
    public void All_pairs_and_all_points_of_a_sweep_share_one_copy_that_is_read_once()
    {
        ScenarioSource source = _folder.With("t.csv", "3\n4\n")
            .With("s.yaml", "pairs: 100_000\ninterference: { trace: t.csv, unit: dB }")
            .Open("s.yaml");
        Scenario first = source.Load().Scenario;
        _folder.With("t.csv", "no longer a trace");

        Scenario second = source.Load(new Setting("interference.order", "shuffle", "a test")).Scenario;

        Assert.Same(PairProfile.Of(first, 0).Interference, PairProfile.Of(second, 99_999).Interference);
        Assert.Equal(TraceOrder.Shuffle, ((TraceChannel)second.Interference).Order);
    }

    [Fact]
    public void Seeded_offsets_let_a_replay_follow_the_seed_and_are_saved_only_when_chosen()
    {
        const string Both = "direct: &h { trace: t.csv, unit: dB, offsets: fixed }\ninterference: *h\nseed: ";
        _folder.With("t.csv", string.Join('\n', Enumerable.Range(0, 97).Select(row => row * 7 % 13)));
        LoadedScenario Load(string offsets, int seed) =>
            _folder.Load(Both.Replace("fixed", offsets, StringComparison.Ordinal) + seed);
        string Run(string offsets, int seed) =>
            InputFolder.Fingerprint(_folder.Load(Load(offsets, seed).ToYaml(folder: null)));

        Assert.Equal(Run("fixed", 1), Run("fixed", 2));
        Assert.NotEqual(Run("seeded", 1), Run("seeded", 2));
        Assert.DoesNotMatch("(?m)^ *(offsets|price):", Load("fixed", 1).ToYaml(folder: null));
    }

    [Fact]
    public void A_saved_scenario_notices_changed_readings_but_not_a_changed_layout()
    {
        string saved = _folder.Trace("-70\n-71\n").ToYaml(_folder.D2d.Folder);

        Assert.Equal([-70, -71], InputFolder.Readings(_folder.With("t.csv", "rssi\r\n-70.0\r\n-71.0\r\n").Load(saved)));
        InputFolder.Refused(
            () => _folder.With("t.csv", "-70\n-72\n").Load(saved), "direct.digest", "t.csv have changed");
        Assert.Equal(
            [-70], InputFolder.Readings(_folder.Open("s.yaml", new Setting("direct.missing", "-72", "a test")).Load()));
    }

    [Theory]
    [InlineData("-70\n-75\n-72\n", "unit: dB", "mean SNR of -71.9 dB", "unit: dBm")]
    [InlineData("7\n8\n9\n", InputFolder.Dbm, "mean SNR of 88.1 dB", "unit: dB")]
    [InlineData("1e-9\n2e-9\n", "unit: linear", "mean SNR", "power")]
    [InlineData("-70\n-75\n127\n-72\n", InputFolder.Dbm, "127 on line 3", "missing: [127]")]
    [InlineData("127\n127\n127\n-72\n", InputFolder.Dbm, "127 on line 1")]
    [InlineData("-70\n-75\n0\n-72\n", InputFolder.Dbm, "0 on line 3")]
    [InlineData("-70\n-75\n-128\n-72\n", InputFolder.Dbm, "-128 on line 3")]
    [InlineData("1\n2\n255\n3\n", "unit: linear", "255 on line 3")]
    [InlineData("rssi_dbm\n-7\n-8\n", "unit: dB", "the header says dBm")]
    [InlineData("A: -70\nB: -60\nA: -71\n", InputFolder.Dbm, "'A', 'B'", "where: { 1: A }")]
    [InlineData(
        "t,rssi,snr\n1,-70,5\n2,-71\n3,-72,6\n", $"{InputFolder.Dbm}, column: 2", "1 row with fewer than 3 cells",
        "line 3")]
    [InlineData("-70\n-75\n", $"{InputFolder.Dbm}, order: replay", "10 pairs replay 2 rows")]
    [InlineData("-70\n-75\n", $"{InputFolder.Dbm}, offsets: seeded", "direct.offsets has no effect")]
    public void What_is_implausible_gets_one_warning(string table, string keys, params string[] phrases)
    {
        string order = keys.Contains("order", StringComparison.Ordinal) ? "" : "order: shuffle";

        string warning = Assert.Single(_folder.Trace(table, order, keys).Warnings);

        Assert.All(phrases, phrase => Assert.Contains(phrase, warning, StringComparison.Ordinal));
    }

    [Fact]
    public void Rayleigh_fading_with_its_deep_dips_gets_no_warning()
    {
        var random = new Random(3);
        double[] gains = [.. Enumerable.Range(0, 50_000).Select(_ => -2 * Math.Log(1 - random.NextDouble()))];

        Assert.Empty(_folder.Trace(string.Join('\n', gains), unit: "unit: linear").Warnings);
        Assert.Empty(
            _folder.Trace(string.Join('\n', gains.Select(gain => Math.Round(10 * Math.Log10(gain)) - 80))).Warnings);
    }

    [Fact]
    public void Path_gains_are_plausible_with_a_power_to_match() =>
        Assert.Empty(
            _folder.With("t.csv", "-90\n-95\n")
                .Load("pairs: 1\npower: 1e10\ndirect: { trace: t.csv, unit: dB }")
                .Warnings);

    [Fact]
    public void Columns_that_do_not_match_the_pairs_or_each_other_get_warnings()
    {
        _folder.With("t.csv", "a,b\n1,2\n2,\n3,4\n");

        LoadedScenario loaded = _folder.Load("pairs: 3\ndirect: { trace: t.csv, unit: dB, column: [a, b] }");

        Assert.Collection(
            loaded.Warnings,
            warning => Assert.Contains("2 columns for 3 pairs", warning, StringComparison.Ordinal),
            warning => Assert.Contains("skip different rows", warning, StringComparison.Ordinal));
    }

    public void Dispose() => _folder.Dispose();
}
