using D2DActors.Inputs.Scenarios;
using D2DActors.Model.Scenarios;

namespace D2DActors.Coordinator.Tests.Scenarios;

/// <summary>The keys of real devices and real places.</summary>
public sealed class RealKeysTests : IDisposable
{
    private const string Header = "tx_x,tx_y,rx_x,rx_y\n";
    private const string TwoLinks = Header + "0,0,10,0\n300,40,300,105\n";

    private readonly InputFolder _folder = new InputFolder().With("p.csv", TwoLinks);

    [Theory]
    [InlineData("control: { report_loss: 0.1, downlink_loss: 0.2, report_delay: 3, quantize: true }")]
    [InlineData(
        "scheduler: cads-uniform\ncdf_memory_slots: 64\ncontrol: { signal_miss: 0.1 }\nchurn: { mean_on_slots: 9 }")]
    [InlineData("direct: { fading: rician, k: 2, doppler: 0.05 }\ninterference: { fading: none }")]
    [InlineData(
        "traffic: { arrivals: periodic, deadline_slots: 5 }\ndevices: [{ packets_per_slot: 1, joins: 3, leaves: 70 }]")]
    [InlineData(
        "radio: { slot_ms: 0.5, speed_kmh: 30 }\ntraffic: { arrivals: poisson, packet_bytes: 100 }\nnu_dbm: -99")]
    [InlineData("scheduler: flashlinq\noptions: { priority: weight, margin_db: -3 }\nlayout: p.csv\nweights: equal")]
    [InlineData("layout: { range_m: 300, enb: { x_m: 1 } }\nprice: paper\ngamma_dbm: -60\ncross: { fading: none }")]
    [InlineData("layout: { side_m: 200 }\npath_loss: { d2d: log-distance, exponent: 4, enb: 3gpp-umi, los: never }")]
    public void The_effective_scenario_reads_back_the_same(string yaml)
    {
        LoadedScenario given = _folder.Load(yaml);
        LoadedScenario saved = _folder.Load(given.ToYaml(_folder.D2d.Folder));

        Assert.Equal(given.ToYaml(null), saved.ToYaml(null));
        Assert.Equal(given.Scenario.Devices.ToArray(), saved.Scenario.Devices.ToArray());
        Assert.Equal(given.Scenario.Options.ToDictionary(), saved.Scenario.Options.ToDictionary());
        Assert.Equal(given.Scenario, saved.Scenario with
        {
            Devices = given.Scenario.Devices,
            Options = given.Scenario.Options,
        });
    }

    [Fact]
    public void Physical_units_are_converted()
    {
        Scenario scenario = _folder.Load(
            "layout: p.csv\ngamma_dbm: -47.0103\nradio: { speed_kmh: 22.5 }\ninterference: { fading: none }\n"
            + "traffic: { arrivals: poisson, packet_bytes: 625 }").Scenario;

        // The noise is −102.0103 dBm, the wavelength 12.5 cm, and a slot has 5,000 channel uses.
        Assert.Equal(316_228, scenario.Gamma, tolerance: 1);
        Assert.Equal(0.05, ((FadingChannel)scenario.Cross).Doppler!.Value, tolerance: 1e-4);
        Assert.Null(((FadingChannel)scenario.Interference).Doppler);
        Assert.Equal(Math.Log(2), scenario.Traffic.PacketNats, tolerance: 1e-12);
        Assert.Equal((2, PriceRule.Adaptive, 30.0), (scenario.Pairs, scenario.Price, scenario.MaxAdmission));
    }

    [Theory]
    [InlineData("control: { signal_miss: 1.5 }", "control.signal_miss must be from 0 to 1")]
    [InlineData("signal_miss: 0.1", "It belongs under control")]
    [InlineData("control: { sensing_dbm: -80 }", "needs a layout")]
    [InlineData("traffic: { packets_per_slot: 0.1 }", "Set traffic.arrivals")]
    [InlineData("traffic: { arrivals: poisson, packet_bytes: 100 }", "needs a radio")]
    [InlineData("direct: { fading: nakagami, m: 2, doppler: 0.1 }", "only to Rayleigh and Rician")]
    [InlineData("radio: { speed_kmh: 3 }\ndirect: { doppler: 0.1 }", "direct.doppler is given too")]
    [InlineData("radio: { speed_kmh: 0 }", "gives doppler = 0")]
    [InlineData("radio: { power_dbm: 20 }", "radio.power_dbm needs a layout")]
    [InlineData("path_loss: { d2d: p1411 }", "path_loss needs a layout")]
    [InlineData("scheduler: pricing", "needs a layout")]
    [InlineData("options: { priorty: weight }", "Did you mean 'priority'?")]
    [InlineData("layout: p.csv\nscheduler: pricing\noptions: { rounds: 0 }", "options.rounds of pricing must be")]
    [InlineData("layout: p.csv\ngamma: 1\ngamma_dbm: -47", "line 3: gamma_dbm and gamma")]
    [InlineData("layout: p.csv\ndirect: { mean: 2 }", "direct.mean cannot apply beside a layout")]
    [InlineData("layout: p.csv\npairs: 5", "layout.file lists 2")]
    [InlineData("layout: p.csv\ndevices: [{ name: a }]", "beside layout.file")]
    [InlineData("layout: { file: p.csv, side_m: 100 }", "only to a drawn layout")]
    [InlineData("layout: p.csv\npath_loss: { exponent: 4 }", "only to log-distance")]
    [InlineData("layout: p.csv\npath_loss: { enb: 3gpp-uma }\nradio: { carrier_ghz: 0.1 }", "radio.carrier_ghz is 0.1")]
    public void A_bad_key_is_refused_with_its_cause(string yaml, string phrase) =>
        InputFolder.Refused(() => _folder.Load(yaml), phrase);

    [Theory]
    [InlineData(Header + "0,0,10,0\n5,5,,9\n", "line 3", "rx_x is missing")]
    [InlineData("tx_x,tx_y,rx_x\n0,0,10\n", "no column holds rx_y")]
    [InlineData("tx_lat,tx_lon,rx_lat,rx_lon\n48.1,11.5,48.1002,11.5003\n", "'tx_lat'", "latitude or longitude")]
    [InlineData(Header + "11.5,48.1,11.5003,48.1002\n11.6,48.2,11.6004,48.2001\n", "latitude and longitude")]
    [InlineData("tx_x (km),tx_y (km),rx_x (km),rx_y (km)\n1,2,3,4\n", "must be in metres")]
    [InlineData("tx_x,tx_y,rx_x,rx_y,direct_mean\n0,0,10,0,2\n", "cannot apply beside a layout")]
    public void A_bad_table_of_positions_is_refused_with_its_cause(string table, params string[] phrases) =>
        InputFolder.Refused(() => _folder.With("p.csv", table).Load("layout: p.csv"), phrases);

    [Fact]
    public void A_table_of_positions_is_read_by_its_header_and_pinned()
    {
        _folder.With("p.csv", "Name;Rx X [m];Rx Y [m];tx_x_m;tx_y_m;joins\na;10,5;0;1;-2;7\n");
        LoadedScenario loaded = _folder.Load("layout: { file: p.csv }");
        Assert.Equal(new Device("a") { Joins = 7, Position = new(1, -2, 10.5, 0) }, loaded.Scenario.Devices.Single());

        _folder.With("p.csv", "name,rx_x,rx_y,tx_x,tx_y,joins\na,10.6,0,1,-2,7\n");
        InputFolder.Refused(() => _folder.Load(loaded.ToYaml(null)), "layout.digest does not match");
    }

    [Fact]
    public void A_flag_retires_the_files_keys_that_it_replaces()
    {
        _folder.With(
            "s.yaml",
            "layout: p.csv\ngamma_dbm: -47\npath_loss: { d2d: log-distance, exponent: 4 }\n"
            + "traffic: { arrivals: poisson, packet_bytes: 10 }");
        Setting[] flags =
        [
            new("gamma", "5", "--gamma"), new("path_loss.d2d", "p1411", "--set"),
            new("traffic.arrivals", "saturated", "--set"), new("layout.enb.x_m", "7", "--set"),
        ];

        Scenario scenario = _folder.Open("s.yaml", flags).Load().Scenario;

        Assert.Equal((5.0, new PathLoss(), new Traffic()), (scenario.Gamma, scenario.PathLoss, scenario.Traffic));
        Assert.Equal((2, 7.0), (scenario.Pairs, scenario.Layout!.EnbXM));
    }

    [Fact]
    public async Task Check_prints_the_link_budget()
    {
        var outcome = await _folder.D2d.RunAsync("check --set layout=p.csv --set weights=equal --gamma 9");

        // 40 dBm + 2.5 dB + 102.01 dB, less P.1411's 76.29 dB at 65 m and 60.03 dB at 10 m.
        Assert.Contains("SNR: 68.2, 84.5, 84.5 dB", outcome.Succeeded().Out);
        Assert.Contains("gamma has no effect", outcome.Error);
    }

    [Theory]
    [InlineData("3", "layout: p.csv", null)]
    [InlineData("3.5", "", null)]
    [InlineData("3.5", "layout: p.csv\npath_loss: { d2d: log-distance, enb: 3gpp-uma }", null)]
    [InlineData("3.5", "layout: p.csv\npath_loss: { enb: 3gpp-uma }", "set path_loss.d2d to")]
    [InlineData("15", "layout: p.csv", "set path_loss.d2d and path_loss.enb to")]
    public void P1411_above_its_band_gets_a_warning(string carrier, string yaml, string? fix)
    {
        string? warning = _folder.Load($"radio: {{ carrier_ghz: {carrier} }}\n{yaml}").Warnings
            .SingleOrDefault(text => text.Contains("0.3 to 3 GHz"));

        Assert.Equal(fix is null, warning is null);
        Assert.Contains(fix ?? "", warning ?? "");
    }

    [Theory]
    [InlineData("3gpp-umi", "22.5")]
    [InlineData("3gpp-uma", "13")]
    public void A_3gpp_model_takes_devices_up_to_its_own_height(string model, string most)
    {
        LoadedScenario At(string height) =>
            _folder.Load($"layout: {{ file: p.csv, height_m: {height} }}\npath_loss: {{ enb: {model} }}");

        Assert.NotNull(At(most).Scenario.Layout);
        InputFolder.Refused(() => At("22.6"), $"1.5 to {most}");
    }

    public void Dispose() => _folder.Dispose();
}
