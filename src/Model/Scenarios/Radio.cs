namespace D2DActors.Model.Scenarios;

/// <summary>
/// The physical units of a scenario. The defaults are those of the field's standard benchmark. Without a layout
/// only the sub-channels and the highest SINR change a run, and the rest convert its results.
/// </summary>
public sealed record Radio
{
    internal const double SpeedOfLight = 299_792_458;

    public double CarrierGhz { get; init; } = 2.4;

    public double BandwidthMhz { get; init; } = 5;

    public double SlotMs { get; init; } = 1;

    public double PowerDbm { get; init; } = 40;

    public double NoiseDbmPerHz { get; init; } = -169;

    /// <summary>Of a pair's own link only.</summary>
    public double AntennaGainDb { get; init; } = 2.5;

    /// <summary>Γ, by which a real code needs more SINR than Shannon's.</summary>
    public double GapDb { get; init; } = 6;

    /// <summary>K. The band is cut into so many equal parts, each with its own fading, and a sender uses one.</summary>
    public int Subchannels { get; init; } = 1;

    /// <summary>The SINR above which a modem gains no rate; null for no limit.</summary>
    public double? MaxSinrDb { get; init; }

    private double NoiseDbm => NoiseDbmPerHz + ToDb(BandwidthMhz * 1e6);

    private double NatsPerByte => 8 * Math.Log(2) / (BandwidthMhz * 1e6 * SlotMs / 1000);

    /// <summary>A rate in nats per channel use, in Mbit/s.</summary>
    public double ToMbps(double rate) => rate * BandwidthMhz / Math.Log(2);

    /// <summary>A power in multiples of the noise, in dBm.</summary>
    public double ToDbm(double power) => NoiseDbm + ToDb(power);

    /// <summary>A power in dBm, in multiples of the noise, which is the unit of γ and ν.</summary>
    public double FromDbm(double dbm) => FromDb(dbm - NoiseDbm);

    /// <summary>A packet's size in the unit of <see cref="Traffic.PacketNats"/>.</summary>
    public double PacketNats(double bytes) => bytes * NatsPerByte;

    /// <summary>The <see cref="FadingChannel.Doppler"/> of a device that moves at this speed.</summary>
    public double Doppler(double speedKmh) => speedKmh / 3.6 * CarrierGhz * 1e9 / SpeedOfLight * SlotMs / 1000;

    /// <summary>For a rate in nats per channel use, sent with so many times the power of one device.</summary>
    internal double BitsPerJoule(double rate, double powers) => 1e6 * ToMbps(rate) / (powers * FromDb(PowerDbm) / 1000);

    internal static double ToDb(double ratio) => 10 * Math.Log10(ratio);

    internal static double FromDb(double decibels) => Math.Pow(10, decibels / 10);
}
