using System.Collections.Immutable;
using D2DActors.Inputs.Yaml;
using D2DActors.Model.Scenarios;

namespace D2DActors.Inputs.Scenarios;

/// <summary>
/// <c>radio:</c>, and the keys in physical units that it converts. They are written back as they were given, so that
/// they keep their meaning when someone edits the radio of a saved scenario.
/// </summary>
internal sealed class RadioInput
{
    /// <summary>Without a layout the mean gains are given, and these would change nothing.</summary>
    private static readonly ImmutableArray<string> LinkBudgetKeys = ["power_dbm", "antenna_gain_db"];

    public static readonly ImmutableArray<string> Keys =
    [
        "carrier_ghz", "bandwidth_mhz", "slot_ms", "noise_dbm_per_hz", .. LinkBudgetKeys, "gap_db", "speed_kmh",
        "subchannels", "max_sinr_db",
    ];

    private static readonly Bounds SpeedKmh = new(0, 100_000);

    private readonly Section _top;
    private readonly Field? _speed;
    private readonly bool _hasLayout;
    private readonly bool _hasCrossGains;
    private readonly double? _noiseDbm;

    /// <param name="top">The scenario's top-level keys.</param>
    /// <param name="scenario">With its layout or gains.</param>
    /// <param name="noiseDbm">The noise of the whole band, if the gains state it.</param>
    public RadioInput(Section top, Scenario scenario, double? noiseDbm)
    {
        _noiseDbm = noiseDbm;
        (_top, _hasLayout, _hasCrossGains) = (top, scenario.Layout is not null, scenario.HasCrossGains);

        // The default gap belongs to the benchmark's link budget, and gains that are given come without one.
        Radio defaults = scenario.Gains is Gains gains ? new() { GapDb = 0, Subchannels = gains.Subchannels } : new();
        top.RefuseBoth("gamma", "gamma_dbm");
        top.RefuseBoth("nu", "nu_dbm");
        if (top["radio"] is not { IsNone: false } field)
        {
            Radio = _hasLayout || defaults.Subchannels > 1 ? WithNoise(defaults) : null;
            return;
        }

        var keys = new Section(field, Keys, "{ bandwidth_mhz: 5, slot_ms: 1 }");
        keys.Refuse(
            _hasLayout ? [] : LinkBudgetKeys,
            "needs a layout. Without one, power and the channels' means give the SNR. Add one, or remove this key.");
        keys.Refuse(
            _hasCrossGains ? [] : ["gap_db"],
            "needs a layout, gains or cross. Without them, divide the mean of direct by the gap, and remove this key.");
        keys.Refuse(
            noiseDbm is null ? [] : ["noise_dbm_per_hz"], "follows from gains.noise_dbm. Remove one of the two.");
        Radio = WithNoise(RadioOf(keys, defaults));
        _speed = keys["speed_kmh"]?.Unless("none");
    }

    /// <summary>Null if the scenario has no physical units.</summary>
    public Radio? Radio { get; }

    /// <summary>A value in physical units, in those of the model.</summary>
    /// <param name="given">The values that the field may have.</param>
    /// <param name="key">The key that takes the result.</param>
    /// <param name="converted">The values that this key may have.</param>
    public double Convert(Field field, Bounds given, Func<Radio, double, double> convert, string key, Bounds converted)
    {
        Radio radio = Radio ?? throw field.Error(
            $"needs a radio to convert it. Add one, such as radio: {{ bandwidth_mhz: 5, slot_ms: 1 }}, or give {key}.");
        double value = convert(radio, field.Number(given));
        return converted.Contains(value)
            ? value
            : throw field.Error($"gives {key} = {value:G3} with this radio, which must be {converted}.");
    }

    /// <summary>The scenario with the radio, the limits in dBm, and the Doppler shift of the speed.</summary>
    public Scenario ApplyTo(Scenario scenario)
    {
        scenario = scenario with
        {
            Radio = Radio,
            Gains = scenario.Gains is Gains gains ? gains with { GapDb = Radio?.GapDb ?? 0 } : null,
            Gamma = Level("gamma") ?? scenario.Gamma,
            Nu = Level("nu") ?? scenario.Nu,
        };
        if (_speed is not Field speed)
        {
            return scenario;
        }

        double doppler = Convert(speed, SpeedKmh, (radio, kmh) => radio.Doppler(kmh), "doppler", Limits.Doppler);
        Channel Moving(string key, Channel channel) => channel switch
        {
            FadingChannel { Doppler: not null } =>
                throw speed.Error($"sets the doppler of every channel, and {key}.doppler is given too. Keep one."),
            FadingChannel { Fading: Fading.Rayleigh or Fading.Rician } fading => fading with { Doppler = doppler },
            _ => channel,
        };

        bool hasMatrices = scenario.Gains?.Matrices is not null;
        Scenario moving = scenario with
        {
            Direct = hasMatrices ? scenario.Direct : Moving("direct", scenario.Direct),
            Interference = Moving("interference", scenario.Interference),
            Cross = _hasCrossGains && !hasMatrices ? Moving("cross", scenario.Cross) : scenario.Cross,
        };
        return moving != scenario
            ? moving
            : throw speed.Error("applies only to Rayleigh and Rician fading, and no channel has either. Remove it.");
    }

    /// <summary>The line of the effective scenario that stands for gamma or nu; null if none does.</summary>
    public (string Key, string? Value)? InPlaceOf(string key) =>
        InDbm(key) is Field dbm ? (dbm.Key, YamlText.Number(dbm.TryNumber())) : null;

    public string? ToYaml() => Radio is null ? null : YamlText.Block(
        ("carrier_ghz", YamlText.Number(Radio.CarrierGhz)),
        ("bandwidth_mhz", YamlText.Number(Radio.BandwidthMhz)),
        ("slot_ms", YamlText.Number(Radio.SlotMs)),
        ("noise_dbm_per_hz", _noiseDbm is null ? YamlText.Number(Radio.NoiseDbmPerHz) : null),
        ("power_dbm", _hasLayout ? YamlText.Number(Radio.PowerDbm) : null),
        ("antenna_gain_db", _hasLayout ? YamlText.Number(Radio.AntennaGainDb) : null),
        ("gap_db", _hasCrossGains ? YamlText.Number(Radio.GapDb) : null),
        ("speed_kmh", YamlText.Number(_speed?.TryNumber())),
        ("subchannels", Radio.Subchannels > 1 ? $"{Radio.Subchannels}" : null),
        ("max_sinr_db", YamlText.Number(Radio.MaxSinrDb)));

    private static Radio RadioOf(Section keys, Radio defaults) => new()
    {
        CarrierGhz = keys["carrier_ghz"]?.Number(Limits.CarrierGhz) ?? defaults.CarrierGhz,
        BandwidthMhz = keys["bandwidth_mhz"]?.Number(Limits.BandwidthMhz) ?? defaults.BandwidthMhz,
        SlotMs = keys["slot_ms"]?.Number(Limits.SlotMs) ?? defaults.SlotMs,
        NoiseDbmPerHz = keys["noise_dbm_per_hz"]?.Number(Limits.NoiseDbmPerHz) ?? defaults.NoiseDbmPerHz,
        PowerDbm = keys["power_dbm"]?.Number(Limits.PowerDbm) ?? defaults.PowerDbm,
        AntennaGainDb = keys["antenna_gain_db"]?.Number(Limits.AntennaGainDb) ?? defaults.AntennaGainDb,
        GapDb = keys["gap_db"]?.Number(Limits.GapDb) ?? defaults.GapDb,
        Subchannels = (int?)keys["subchannels"]?.Whole(Limits.Subchannels) ?? defaults.Subchannels,
        MaxSinrDb = keys["max_sinr_db"]?.Unless("none")?.Number(Limits.MaxSinrDb, "a number or none"),
    };

    private Radio WithNoise(Radio radio) => _noiseDbm is double dbm
        ? radio with { NoiseDbmPerHz = dbm - Radio.ToDb(radio.BandwidthMhz * 1e6) }
        : radio;

    private Field? InDbm(string key) => key == "nu" ? _top["nu_dbm"]?.Unless("none") : _top[$"{key}_dbm"];

    private double? Level(string key) => InDbm(key) is Field field
        ? Convert(field, Limits.ReceivedDbm, (radio, dbm) => radio.FromDbm(dbm), key, Limits.Level)
        : null;
}
