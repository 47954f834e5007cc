using D2DActors.Coordinator.Tests.Cli;
using D2DActors.Inputs.Scenarios;
using D2DActors.Model.Scenarios;

namespace D2DActors.Coordinator.Tests.Scenarios;

public sealed class ScenarioFileTests : IDisposable
{
    private const string EveryKey = """
        scheduler: cads-linear
        pairs: 7
        slots: 500
        warmup: 40
        seed: 9007199254740993
        gamma: 0.3
        nu: 0.9
        price: adaptive
        v: 50
        minislots: 30
        tau: 0.00002
        cdf: known
        report_cost: 0.001
        power: 2
        amax: 4
        wmax: 600
        bits_per_value: 8
        alpha: 2
        weight: [1, 3]
        direct: { fading: nakagami, m: 2.5, mean: [1.2, 2.8] }
        interference: { fading: rician, k: 5 }
        """;

    private readonly InputFolder _folder = new();

    [Fact]
    public void Every_key_reaches_its_parameter_and_survives_being_saved()
    {
        var expected = new Scenario
        {
            Scheduler = "cads-linear",
            Pairs = 7,
            Slots = 500,
            Warmup = 40,
            Seed = 9007199254740993,
            Gamma = 0.3,
            Nu = 0.9,
            Price = PriceRule.Adaptive,
            V = 50,
            MiniSlots = 30,
            Tau = 0.00002,
            Cdf = CdfSource.Known,
            ReportCost = 0.001,
            Power = 2,
            MaxAdmission = 4,
            MaxWeight = 600,
            BitsPerValue = 8,
            Alpha = 2,
            Weight = new Spread(1, 3),
            Direct = new FadingChannel { Fading = Fading.Nakagami, Shape = 2.5, Mean = new Spread(1.2, 2.8) },
            Interference = new FadingChannel { Fading = Fading.Rician, Shape = 5, Mean = 1 },
        };

        Assert.Equal(expected, _folder.Load(EveryKey).Scenario);
        Assert.Equal(expected, _folder.Load(_folder.Load(EveryKey).ToYaml(folder: null)).Scenario);
    }

    [Theory]
    [InlineData("slots: 1e5\ngamma: .5\nscheduler: cads-uniform")]
    [InlineData("slots: 100_000\ngamma: 5E-1\nscheduler: cads_uniform")]
    [InlineData("SLOTS: 100000.0\r\nGamma: +0.50\r\nScheduler: CADS-Uniform\r\nNU: None\r\nWarmup: AUTO\r\n")]
    [InlineData("slots: \"100000\"\r\r\ngamma: '0.5'\r\r\nscheduler:\u00A0cads-uniform\r\r\nnu:\r\r\n")]
    [InlineData("---\rslots: 100000 # long\rgamma: 0.5\rscheduler: cads-uniform\r---\r")]
    [InlineData("{\"slots\": 100000, \"gamma\": 0.5, \"scheduler\": \"cads-uniform\", \"nu\": null}")]
    [InlineData(
        "slots: 100000\ngamma: 0.5\nscheduler: cads-uniform\ninterference: &g { fading: rayleigh, "
        + "mean: 1 }\ndirect: { <<: *g, mean: 2 }")]
    public void Spellings_of_one_scenario_are_equal(string yaml) =>
        Assert.Equal(
            new Scenario { Slots = 100_000, Gamma = 0.5, Scheduler = "cads-uniform" }, _folder.Load(yaml).Scenario);

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("windows-1252", false)]
    public void Encodings_are_recognised(string encoding, bool withMark) => Assert.Equal(
        "Café", _folder.With("s.yaml", InputFolder.Encode("devices:\r\n  - name: Café\r\n", encoding, withMark))
            .Open("s.yaml")
            .Load()
            .Scenario.Devices[0].Name);

    [Fact]
    public void An_empty_file_gives_the_defaults_and_says_so()
    {
        LoadedScenario loaded = _folder.Load("");

        Assert.Equal(new Scenario(), loaded.Scenario);
        Assert.Contains("is empty", Assert.Single(loaded.Warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("pairs: 3\ngama: 1", "s.yaml, line 2: unknown key 'gama'. Did you mean 'gamma'?")]
    [InlineData("N: 3", "Did you mean 'pairs'?")]
    [InlineData("direct:\n  maen: 2", "line 2: unknown key 'direct.maen'. Did you mean 'mean'?")]
    [InlineData("fading: rician", "belongs under direct")]
    [InlineData("direct:\n  gamma: 2", "top level")]
    [InlineData("engine: direct", "--engine")]
    [InlineData("gamma: 1\nv: 2\nGamma: 3", "line 3", "'Gamma' is repeated (first on line 1)")]
    [InlineData("v: 1\r\r\npairs: 0", "line 2: pairs must be from 1 to 2000000, not 0.")]
    [InlineData("pairs: 1e30", "pairs must be from")]
    [InlineData("pairs: 2.5", "pairs must be a whole number")]
    [InlineData("slots: 20.000", "100_000")]
    [InlineData("gamma: 0,5", "gamma must be a number", "point")]
    [InlineData("direct: { mean: 0,5 }", "point")]
    [InlineData("gamma: .nan", "gamma must be a number")]
    [InlineData("gamma: -3 dB", "10^(x/10)")]
    [InlineData("gamma: [1, 2]", "d2d sweep")]
    [InlineData("gamma:", "gamma has no value")]
    [InlineData("scheduler: cads-uniform\ntau: 0.005", "line 2: minislots × tau", "below 1")]
    [InlineData("scheduler: splitting\nminislots: 1", "line 2", "minislots")]
    [InlineData("scheduler: centralised", "Did you mean 'centralized'?")]
    [InlineData("pairs: 3\ndirect:\n  mean: [3, 1]", "line 3", "lower end first")]
    [InlineData("direct: { mean: [1, 2, 3] }", "use devices")]
    [InlineData("direct: { fading: nakagami }", "direct.m is missing")]
    [InlineData("direct: { k: 5 }", "direct.k applies only with fading: rician")]
    [InlineData("direct: { unit: dB }", "direct.unit applies only to a measured channel")]
    [InlineData("direct: { trace: t.csv }", "direct.unit is missing", "never guessed")]
    [InlineData("direct: { trace: t.csv, unit: dBm }", "direct.noise_dbm is missing")]
    [InlineData("direct: { trace: t.csv, unit: dB, noise_dbm: -80 }", "only with unit: dBm")]
    [InlineData("direct: { trace: t.csv, unit: dB, mean: 2 }", "direct.mean does not apply")]
    [InlineData(
        "direct:\n  unit: dB\n  trace: T.csw", "line 3: direct.trace 'T.csw' does not exist", "Did you mean 't.csv'?")]
    [InlineData("direct: { trace: ., unit: dB }", "is a folder")]
    [InlineData(
        "direct: { trace: t.csv, unit: dB }\ndevices: [{ direct_mean: 2 }]", "line 2", "direct_mean cannot apply")]
    [InlineData("devices: [{ name: a }]\npairs: 2", "line 2: pairs is 2, but devices lists 1")]
    [InlineData("devices:\n  - name: a\n  - weight: -1", "line 3: devices.weight must be")]
    [InlineData("devices: 5", "set by pairs")]
    [InlineData("sweep:\n  vary:\n    gama: [1]", "line 3", "Did you mean 'gamma'?")]
    [InlineData("sweep: { vary: { gamma: 1 } }", "must be a list")]
    [InlineData("format: 2\nnew_key: 1", "format 2 is newer", "Update d2d")]
    [InlineData("pairs:10", "space after the colon")]
    [InlineData("v: 1\ndirect:\n\tmean: 2", "line 3", "tab")]
    [InlineData("v: 1\ndirect: { mean: 2\n", "not valid YAML")]
    [InlineData("v: 1\n---\nv: 2", "line 3", "second YAML document")]
    [InlineData("direct: &a { mean: *a }", "alias")]
    public void Bad_input_names_its_place_and_the_fix(string yaml, params string[] phrases) =>
        InputFolder.Refused(() => _folder.With("t.csv", "1\n2\n").Load(yaml), ["s.yaml, line ", .. phrases]);

    [Fact]
    public void Deep_nesting_swelling_aliases_and_a_huge_file_are_refused()
    {
        string Level(int level) =>
            $"a{level}: &a{level} [{string.Join(", ", Enumerable.Repeat($"*a{level - 1}", 10))}]\n";
        using (FileStream huge = File.Create(_folder.D2d.PathOf("huge.yaml")))
        {
            huge.SetLength(17 << 20);
        }

        InputFolder.Refused(() => _folder.Load("v: " + new string('[', 5000)), "nesting", "limit of 16");
        InputFolder.Refused(
            () => _folder.Load("a0: &a0 x\n" + string.Concat(Enumerable.Range(1, 12).Select(Level))), "line 7",
            "limit of 1,000,000");
        InputFolder.Refused(() => _folder.Open("huge.yaml"), "huge.yaml", "limit of 16 MB");
    }

    [Fact]
    public void A_sweep_block_keeps_its_order_and_its_values_load()
    {
        _folder.With("study/t.csv", "3\n").With("study/s.yaml", """
            sweep:
              vary:
                V: [1e2, 5]
                direct: [{ mean: [1, 2] }, { trace: t.csv, unit: dB }]
              replications: 4
            """);
        ScenarioSource source = _folder.Open("study/s.yaml");
        SweepBlock sweep = source.Sweep!;

        Assert.Equal(["v", "direct"], sweep.Vary.Select(axis => axis.Key));
        Assert.Equal(4, sweep.Replications);
        Assert.Equal(
            new Scenario { V = 100, Direct = new FadingChannel { Mean = new Spread(1, 2) } }, source.Load(
                sweep.Vary.Select(axis => axis.SettingAt(0))).Scenario);
        Assert.IsType<TraceChannel>(source.Load(sweep.Vary[1].SettingAt(1)).Scenario.Direct);
    }

    [Fact]
    public void The_stored_scenario_of_format_1_still_opens()
    {
        LoadedScenario loaded =
            _folder.Open(Path.Combine(D2d.Repository, "tests/Coordinator.Tests/Scenarios/Stored/scenario.yaml")).Load();

        Assert.Equal([-70.5, -81], InputFolder.Readings(loaded));
        Assert.Equal([new Device("a", null, 0.5, 2), new Device("b", null, 1.5, null)], loaded.Scenario.Devices);
    }

    public void Dispose() => _folder.Dispose();
}
