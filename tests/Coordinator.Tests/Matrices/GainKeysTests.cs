using System.Text.Json;
using D2DActors.Coordinator.Tests.Cli;
using D2DActors.Coordinator.Tests.Scenarios;
using D2DActors.Inputs.Scenarios;
using D2DActors.Model.Scenarios;

namespace D2DActors.Coordinator.Tests.Matrices;

/// <summary>The keys of gains without a map, from the scenario file to the result.</summary>
public sealed class GainKeysTests : IDisposable
{
    private const string Gains = "gains: { file: g.csv, shape: [2, 2, 2], rows: receivers, unit: linear";
    private const string AllOn = "scheduler: all-active\nweights: equal\nwarmup: 0\nslots: 2\n";

    private readonly InputFolder _folder = new InputFolder().With("g.csv", "8,1\n3,4\n\n6,2\n0,5\n");

    public void Dispose() => _folder.Dispose();

    /// <summary>The SINRs are worked out by hand, for both pairs in both slots.</summary>
    [Theory]
    [InlineData("}", 8.0 / 2, 4.0 / 4, 6.0 / 3, 5.0)]
    [InlineData(", noise: 2 }", 8.0 / 3, 4.0 / 5, 6.0 / 4, 5.0 / 2)]
    [InlineData(", noise_dbm: 10 }\npower: 5", 8.0 / 3, 4.0 / 5, 6.0 / 4, 5.0 / 2)]
    [InlineData("}\nradio: { gap_db: 10 }", 0.4, 0.1, 0.2, 0.5)]
    [InlineData("}\nradio: { max_sinr_db: 0 }", 1.0, 1.0, 1.0, 1.0)]
    [InlineData("}\npairs: 1", 8.0, 6.0)]
    public async Task Matrices_give_each_sender_its_SINR(string rest, params double[] sinrs)
    {
        _folder.With("s.yaml", AllOn + Gains + rest);

        JsonElement result = (await _folder.D2d.RunAsync("run s.yaml --engine direct --json")).Json;

        Assert.Equal(sinrs.Sum(sinr => Math.Log(1 + sinr)) / 2, result.GetProperty("sum_rate").GetDouble(), 1e-8);
    }

    [Theory]
    [InlineData($"{Gains}, noise_dbm: -3 }}\nradio: {{ gap_db: 2, speed_kmh: 3 }}\nprice: paper\namax: 10")]
    [InlineData("gains: { file: g.csv, shape: [1, 2, 2, 2], rows: senders, unit: dB, noise: 0.1, row_labels: no }")]
    [InlineData("cross: { mean: [0.1, 1] }\nradio: { subchannels: 3, max_sinr_db: 5, speed_kmh: 3 }")]
    [InlineData("cross: { fading: none }\nweights: fixed\nweight: [1, 3]\noptions: { power: continuous }")]
    public void The_effective_scenario_reads_back_to_the_same_run(string keys)
    {
        LoadedScenario first = _folder.Load($"scheduler: pricing\n{keys}");
        LoadedScenario second = _folder.Load(first.ToYaml(_folder.D2d.Folder));

        Assert.Equal(first.ToYaml(folder: null), second.ToYaml(folder: null));
        Assert.Equal(InputFolder.Fingerprint(first), InputFolder.Fingerprint(second));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(20)]
    public void A_noise_in_dBm_is_that_of_the_limits_in_dBm(int mhz)
    {
        Scenario scenario = _folder
            .Load($"{Gains}, noise_dbm: -90 }}\nradio: {{ bandwidth_mhz: {mhz} }}\ngamma_dbm: -80\nnu_dbm: -70")
            .Scenario;

        Assert.Equal(10, scenario.Gamma, 1e-9);
        Assert.Equal(100, scenario.Nu!.Value, 1e-9);
    }

    [Fact]
    public void Gains_without_a_map_have_no_gap_and_the_flow_control_of_a_layout()
    {
        Scenario drawn = _folder.Load("cross: { mean: 1 }\nradio: { subchannels: 2 }").Scenario;

        Assert.Equal((0, 30, PriceRule.Adaptive), (drawn.Gains!.GapDb, drawn.MaxAdmission, drawn.Price));
    }

    [Theory]
    [InlineData($"{Gains} }}\ndirect: {{ mean: 1 }}", "line 2: direct cannot apply beside gains")]
    [InlineData($"{Gains} }}\ncross: {{ mean: 1 }}", "line 2: cross cannot apply beside gains")]
    [InlineData($"{Gains} }}\nlayout: {{ side_m: 500 }}", "line 2: layout cannot apply beside gains")]
    [InlineData($"{Gains} }}\npairs: 3", "have only 2 rows")]
    [InlineData($"{Gains}, noise_dbm: 0 }}\nradio: {{ noise_dbm_per_hz: -170 }}", "follows from gains.noise_dbm")]
    [InlineData("gains: g.csv", "a map such as { file: h.npy, rows: receivers")]
    [InlineData("cross: { trace: g.csv, unit: linear }", "Name a file of matrices with gains")]
    [InlineData("radio: { gap_db: 3 }", "radio.gap_db needs a layout, gains or cross")]
    public void Keys_that_do_not_go_together_are_refused(string yaml, string said) =>
        InputFolder.Refused(() => _folder.Load(yaml), said);

    [Fact]
    public void A_flag_keeps_the_noise_unless_it_replaces_it()
    {
        ScenarioSource source = _folder.With("s.yaml", $"{Gains}, noise_dbm: 10 }}").Open("s.yaml");

        Assert.Equal(10, source.Load(Setting.Of("gains.unit=dB")).Scenario.Gains!.Noise, 1e-12);
        Assert.Equal(3, source.Load(Setting.Of("gains.noise=3")).Scenario.Gains!.Noise);
    }

    [Fact]
    public void A_saved_scenario_refuses_matrices_that_have_changed()
    {
        string saved = _folder.Load($"{Gains} }}").ToYaml(folder: null);

        _folder.With("g.csv", "8;1;3;4\n6;2;0;5\n").Load(saved);
        InputFolder.Refused(() => _folder.With("g.csv", "8,1\n3,4\n6,2\n1,5\n").Load(saved), "digest does not match");
    }

    [Fact]
    public async Task A_sweep_takes_blocks_of_the_matrices_and_says_that_replications_agree()
    {
        _folder.With("s.yaml", $"{AllOn}{Gains} }}");

        Outcome sweep = await _folder.D2d.RunAsync("sweep s.yaml --vary pairs=1,2 --replications 2 --json");

        double[] rates = [.. sweep.Json.EnumerateArray().Select(point => point.GetProperty("sum_rate").GetDouble())];
        Assert.Equal(Math.Log(9 * 7) / 2, rates[1], 1e-8);
        Assert.Equal(Math.Log(5 * 2 * 3 * 6) / 2, rates[3], 1e-8);
        Assert.Contains("The matrices of gains are replayed", sweep.Error, StringComparison.Ordinal);
    }
}
