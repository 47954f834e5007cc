using System.Globalization;

namespace D2DActors.Model.Scenarios;

/// <summary>
/// What a scenario may ask for: far beyond real use, yet small enough that every sum of a run stays finite.
/// </summary>
public static class Limits
{
    public const int MaxPairs = 2_000_000;
    public const int MaxMiniSlots = 10_000;
    public const long MaxSlots = 1_000_000_000_000;

    /// <summary>500 dB, so that a logger's marker such as 127 dBm can be read, and warned about.</summary>
    public const double MaxTraceGain = 1e50;

    /// <summary>The most pairs for which the gains between all of them are kept: about half a gigabyte.</summary>
    internal const int MaxPairsWithAllGains = 2000;

    /// <summary>Their gains. Each sub-channel has its own.</summary>
    internal const int MaxGains = MaxPairsWithAllGains * MaxPairsWithAllGains;

    /// <summary>P·E[h]. Rounding costs a rate a part in a thousand here, and all of it at 10⁻¹⁶.</summary>
    internal const double LeastMeanSnr = 1e-13;

    public static Bounds Pairs { get; } = new(1, MaxPairs);

    public static Bounds MiniSlots { get; } = new(1, MaxMiniSlots);

    public static Bounds Slots { get; } = new(1, MaxSlots);

    public static Bounds Warmup { get; } = new(0, MaxSlots);

    /// <summary>A linear power or gain: γ, ν, P and the mean of a fading law.</summary>
    public static Bounds Level { get; } = new(1e-20, 1e20);

    /// <summary>τ and the report cost.</summary>
    public static Bounds SlotShare { get; } = new(0, 1);

    /// <summary>V, Amax, Wmax and a utility weight.</summary>
    public static Bounds Factor { get; } = new(1e-9, 1e12);

    public static Bounds Alpha { get; } = new(0.01, 10);

    public static Bounds BitsPerValue { get; } = new(1, 1024);

    public static Bounds NakagamiM { get; } = new(0.5, 100);

    public static Bounds RicianK { get; } = new(0, 100);

    /// <summary>Beyond 1 a gain changes so much within a slot that a slot-level model does not hold.</summary>
    internal static Bounds Doppler { get; } = new(1e-7, 1);

    internal static Bounds Probability { get; } = new(0, 1);

    internal static Bounds ReportDelay { get; } = new(0, 1000);

    internal static Bounds ReportEvery { get; } = new(1, 1_000_000);

    internal static Bounds ReportStrongest { get; } = new(0, MaxPairs);

    internal static Bounds BitsPerUse { get; } = new(0.001, 1000);

    internal static Bounds TurnaroundUs { get; } = new(0, 100_000);

    internal static Bounds ToneSamples { get; } = new(1, 10_000);

    internal static Bounds OwnLinkSpreading { get; } = new(1, 10_000);

    internal static Bounds CdfMemorySlots { get; } = new(64, 100_000);

    internal static Bounds PacketsPerSlot { get; } = new(0, 500);

    internal static Bounds PacketNats { get; } = new(1e-6, 1e6);

    internal static Bounds BufferPackets { get; } = new(1, 10_000_000);

    internal static Bounds CarrierGhz { get; } = new(0.01, 1000);

    internal static Bounds BandwidthMhz { get; } = new(1e-4, 10_000);

    internal static Bounds SlotMs { get; } = new(1e-4, 100_000);

    internal static Bounds PowerDbm { get; } = new(-60, 80);

    internal static Bounds NoiseDbmPerHz { get; } = new(-200, -100);

    internal static Bounds MatrixNoiseDbmPerHz { get; } = new(-400, 100);

    internal static Bounds ReceivedDbm { get; } = new(-250, 80);

    internal static Bounds AntennaGainDb { get; } = new(-40, 60);

    internal static Bounds GapDb { get; } = new(0, 30);

    internal static Bounds Subchannels { get; } = new(1, 256);

    internal static Bounds MaxSinrDb { get; } = new(-30, 150);

    /// <summary>The noise of a matrix of gains, which may be in watts.</summary>
    internal static Bounds Noise { get; } = new(1e-30, 1e30);

    internal static Bounds LengthM { get; } = new(1, 1e6);

    internal static Bounds CoordinateM { get; } = new(-1e8, 1e8);

    internal static Bounds HeightM { get; } = new(0.1, 1000);

    internal static Bounds ShadowingDb { get; } = new(0, 20);

    internal static Bounds PathLossExponent { get; } = new(1, 8);

    internal static Bounds LossAtOneMetreDb { get; } = new(0, 150);

    /// <summary>The most pairs for which the gains between all of them are kept on every sub-channel.</summary>
    internal static int MaxPairsOn(int subchannels) => (int)Math.Sqrt(MaxGains / subchannels);
}

/// <summary>The values that a parameter may take, both ends included.</summary>
public readonly record struct Bounds(double Low, double High)
{
    public bool Contains(double value) => value >= Low && value <= High;

    public override string ToString() => $"from {Show(Low)} to {Show(High)}";

    /// <summary>As one would type it: 0.5, 2000000, 1e-20.</summary>
    internal static string Show(double value) => Math.Abs(value) is >= 1e9 and < double.PositiveInfinity
        ? value.ToString("0.##############e0", CultureInfo.InvariantCulture)
        : value.ToString(CultureInfo.InvariantCulture).Replace("E-0", "e-", StringComparison.Ordinal).Replace('E', 'e');

    /// <summary>What is wrong with the value, as words that follow its key; null if nothing is.</summary>
    internal string? Objection(double value) => Contains(value) ? null : $"must be {this}, not {Show(value)}.";
}
