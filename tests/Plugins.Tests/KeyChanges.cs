namespace D2DActors.Plugins.Tests;

/// <summary>A change of one key, large enough to show in a short run wherever the key has any effect.</summary>
/// <param name="Setting">As --set takes it.</param>
/// <param name="Given">What the key needs beside it, which is set both before and after the change.</param>
internal sealed record KeyChange(string Setting, params string[] Given)
{
    /// <summary>The key that it stands for.</summary>
    public string Key { get; init; } = Setting.Split('=')[0];
}

/// <summary>The scenarios and the changes of <see cref="KeyEffectTests"/>. A new key needs a line here.</summary>
internal static class KeyChanges
{
    private const string Map = "layout: { side_m: 200 }";
    private const string Packets = "traffic={ arrivals: poisson, packets_per_slot: 0.3 }";
    private const string LogDistance = "path_loss={ d2d: log-distance, enb: log-distance }";

    /// <summary>γ and the losses are such that every key that can bind does so within the run.</summary>
    public static string[] Scenarios { get; } =
    [
        "gamma: 0.1, v: 20",
        "weights: equal",
        "gamma: 0.1, v: 20, traffic: { arrivals: poisson, packets_per_slot: 0.3 }",
        "gamma: 0.1, v: 20, bits_per_value: 3, control: { quantize: true, downlink_loss: 0.1 }",
        "weights: equal, bits_per_value: 2, control: { quantize: true, downlink_loss: 0.1 }",
        "weights: equal, bits_per_value: 2, churn: { mean_on_slots: 20, mean_off_slots: 10 }",
        $"{Map}, gamma: 3e5, v: 20, bits_per_value: 3",
        $"{Map}, weights: equal, bits_per_value: 3",
        $"{Map}, gamma: 3e5, v: 20, bits_per_value: 3, control: {{ signal_miss: 0.3 }}",
        "direct: { mean: 1e4 }, cross: { mean: 1e3 }, gamma: 0.3, v: 20, bits_per_value: 3, "
            + "options: { power: continuous }",
        "cross: { mean: 0.3 }, weights: fixed, weight: [1, 3], bits_per_value: 3, radio: { subchannels: 2 }",
        "gains: { file: matrices.csv, shape: [50, 6, 6], rows: receivers, unit: dB }, weights: equal, "
            + "bits_per_value: 3",
        "layout: { side_m: 300 }, radio: { slot_ms: 4 }, gamma: 4e4, v: 20, minislots: 8, control: { cost: radio }",
        "weights: equal, minislots: 8, radio: { slot_ms: 2 }, control: { cost: radio }",
    ];

    public static KeyChange[] All { get; } =
    [
        new("pairs=5"),
        new("slots=50"),
        new("warmup=20"),
        new("seed=8"),
        new("gamma=0.02"),
        new("gamma_dbm=-125", "radio.slot_ms=1"),
        new("nu=0.3"),
        new("nu_dbm=-107", "radio.slot_ms=1"),
        new("price=adaptive"),
        new("price=paper"),
        new("v=3"),
        new("minislots=2"),
        new("tau=0.002"),
        new("cdf=known"),
        new("cdf_memory_slots=64", "slots=150"),
        new("report_cost=0.01"),
        new("power=5"),
        new("amax=0.1"),
        new("wmax=0.5"),
        new("bits_per_value=1"),
        new("alpha=3"),
        new("weight=[0.01, 0.2]"),
        new("weights=equal"),
        new("control.report_loss=0.5"),
        new("control.downlink_loss=0.7"),
        new("control.signal_miss=0.8"),
        new("control.report_delay=3"),
        new("control.quantize=true", "bits_per_value=2"),
        new("control.sensing_dbm=20"),
        new("control.cost=radio", "radio.slot_ms=1"),
        new("control.bits_per_use=2"),
        new("control.turnaround_us=5"),
        new("control.tone_samples=1"),
        new("control.own_link_spreading=2"),
        new("control.report_every=7"),
        new("control.report_strongest=0"),
        new("churn.mean_on_slots=5", "churn.mean_off_slots=5"),
        new("churn.mean_off_slots=50", "churn.mean_on_slots=5"),
        new("traffic.arrivals=periodic"),
        new("traffic.packets_per_slot=0.1", Packets),
        new("traffic.packet_nats=5", Packets),
        new("traffic.packet_bytes=5000", "radio.slot_ms=1", Packets),
        new("traffic.buffer_packets=1", Packets),
        new("traffic.deadline_slots=1", Packets),
        new("radio.carrier_ghz=0.9", "radio.slot_ms=1"),
        new("radio.bandwidth_mhz=20", "radio.slot_ms=1"),
        new("radio.slot_ms=2", "radio.slot_ms=1"),
        new("radio.noise_dbm_per_hz=-150", "radio.slot_ms=1"),
        new("radio.power_dbm=10"),
        new("radio.antenna_gain_db=10"),
        new("radio.gap_db=0"),
        new("radio.speed_kmh=30", "radio.slot_ms=1"),
        new("radio.subchannels=3", "radio.slot_ms=1"),
        new("radio.max_sinr_db=-3", "radio.slot_ms=1"),
        new("gains.rows=senders"),
        new("gains.noise=5"),
        new("layout.side_m=400"),
        new("layout.link_m=20"),
        new("layout.height_m=5"),
        new("layout.range_m=66"),
        new("layout.enb.x_m=0"),
        new("layout.enb.y_m=0"),
        new("layout.enb.height_m=30"),
        new("path_loss.d2d=log-distance"),
        new("path_loss.enb=log-distance"),
        new("path_loss.shadowing_db=8"),
        new("path_loss.los=never", "path_loss.enb=3gpp-umi"),
        new("path_loss.exponent=2", LogDistance),
        new("path_loss.loss_at_1m_db=20", LogDistance),
        new("options.priority=weight"),
        new("options.margin_db=-20"),
        new("options.eta=0.1"),
        new("options.rounds=2"),
        new("options.reconsider=0.1"),
        new("options.joining_nats=0.01"),
        new("options.closing_share=0.8"),
        new("options.iterations=1", "options.effort=0", "pairs=20"),
        new("options.power=continuous"),
        new("options.effort=0", "pairs=14"),
        new("options.start=last", "options.rounds=8"),
        new("options.exchange_every=5"),
        new("options.giving_way=1", "direct.fading=rayleigh", "power=1e9"),
        new("options.report=values"),
        new("options.memory_slots=1"),
        OfDevice("direct_mean: 20"),
        OfDevice("interference_mean: 20"),
        OfDevice("weight: 0.01"),
        OfDevice("packets_per_slot: 0.01", Packets),
        OfDevice("joins: 20"),
        OfDevice("leaves: 10"),
        .. OfChannel("direct"),
        .. OfChannel("interference"),
        .. OfChannel("cross").Where(change => change.Key != "cross.trace"),
    ];

    private static KeyChange OfDevice(string entry, params string[] given) =>
        new($"devices=[{string.Join(", ", Enumerable.Repeat($"{{ {entry} }}", 3))}, {{}}, {{}}, {{}}]", given)
        {
            Key = $"devices.{entry.Split(':')[0]}",
        };

    private static KeyChange[] OfChannel(string key) =>
    [
        new($"{key}.fading=none"),
        new($"{key}.mean=7"),
        new($"{key}.m=9", $"{key}={{ fading: nakagami, m: 1 }}"),
        new($"{key}.k=9", $"{key}={{ fading: rician, k: 1 }}"),
        new($"{key}.doppler=0.2"),
        new($"{key}={{ trace: gains.csv, unit: linear }}") { Key = $"{key}.trace" },
    ];
}
