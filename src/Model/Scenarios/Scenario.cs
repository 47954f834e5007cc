using System.Collections.Immutable;
using D2DActors.Model.Topology;

namespace D2DActors.Model.Scenarios;

/// <summary>Everything that decides a run's result. How it runs (engine, silos, window) is not here.</summary>
public sealed record Scenario
{
    internal const double DefaultTau = 0.0001;

    /// <summary>The name of a scheduler in <see cref="Scheduling.SchedulerCatalog"/>.</summary>
    public string Scheduler { get; init; } = "centralized";

    /// <summary>N. With <see cref="Devices"/> it must equal their number.</summary>
    public int Pairs { get; init; } = 10;

    /// <summary>Measured slots, after the warm-up.</summary>
    public long Slots { get; init; } = 20_000;

    /// <summary>Slots before measuring starts; null runs until the queues have settled.</summary>
    public long? Warmup { get; init; }

    public long Seed { get; init; } = 1;

    /// <summary>γ, the limit on mean interference at the eNB.</summary>
    public double Gamma { get; init; } = 1;

    /// <summary>ν, the limit on interference in any one slot; null for none.</summary>
    public double? Nu { get; init; }

    /// <summary>How the eNB moves Z, the price of interference.</summary>
    public PriceRule Price { get; init; }

    /// <summary>V, which trades backlog for utility.</summary>
    public double V { get; init; } = 200;

    /// <summary>M.</summary>
    public int MiniSlots { get; init; } = 200;

    /// <summary>τ, a mini-slot as a share of a slot.</summary>
    public double Tau { get; init; } = DefaultTau;

    public CdfSource Cdf { get; init; } = CdfSource.Learned;

    /// <summary>How many of the latest slots a learned CDF is made from; null never forgets.</summary>
    public int? CdfMemorySlots { get; init; }

    /// <summary>c, the share of a slot that one report or grant of the centralized scheduler takes.</summary>
    public double ReportCost { get; init; }

    /// <summary>P, the transmit power over the noise.</summary>
    public double Power { get; init; } = 1;

    /// <summary>Amax, the most that flow control admits in a slot.</summary>
    public double MaxAdmission { get; init; } = 10;

    /// <summary>Wmax of the linear mapping; null derives it from V, P, E[h] and N.</summary>
    public double? MaxWeight { get; init; }

    public int BitsPerValue { get; init; } = 16;

    /// <summary>α &gt; 0 of the α-fair utility w·x^(1−α)/(1−α), which is w·ln x at 1; null for w·ln(1 + x).</summary>
    public double? Alpha { get; init; }

    /// <summary>w, the utility weight of each pair that <see cref="Devices"/> gives none.</summary>
    public Spread Weight { get; init; } = 1;

    /// <summary>h, the gain between the two devices of a pair.</summary>
    public Channel Direct { get; init; } = new FadingChannel { Mean = 2 };

    /// <summary>g, the gain from a pair towards the eNB.</summary>
    public Channel Interference { get; init; } = new FadingChannel { Mean = 1 };

    /// <summary>The pairs one by one; empty when they all follow the keys above.</summary>
    public ImmutableArray<Device> Devices { get; init; } = [];

    public Control Control { get; init; } = new();

    public Traffic Traffic { get; init; } = new();

    /// <summary>
    /// Null keeps every pair on, but for a device's own <see cref="Device.Joins"/> and <see cref="Device.Leaves"/>.
    /// </summary>
    public Churn? Churn { get; init; }

    /// <summary>Null gives results without physical units, or with a layout, the default radio.</summary>
    public Radio? Radio { get; init; }

    /// <summary>
    /// Null is the paper's network, without a map. With one, set <see cref="Price"/> to adaptive and
    /// <see cref="MaxAdmission"/> to 30, as a scenario file does by itself.
    /// </summary>
    public Layout? Layout { get; init; }

    /// <summary>Of a layout.</summary>
    public PathLoss PathLoss { get; init; } = new();

    /// <summary>
    /// In place of a layout, the gains between all pairs. With either, senders that overlap get their SINR.
    /// </summary>
    public Gains? Gains { get; init; }

    /// <summary>In a layout or with drawn gains, the fading from one pair's sender to another's receiver.</summary>
    public Channel Cross { get; init; } = new FadingChannel();

    public Weights Weights { get; init; }

    /// <summary>
    /// The values of the scheduler's options, by name, as a user would type them. It ignores any other name.
    /// </summary>
    public ImmutableDictionary<string, string> Options { get; init; } = ImmutableDictionary<string, string>.Empty;

    internal bool HasChurn => Churn is not null || Devices.Any(device => device.HasOwnSlots);

    internal bool HasPositions => Devices.Any(device => device.Position is not null);

    /// <summary>Whether there are gains between the pairs, so that several can share a sub-channel.</summary>
    internal bool HasCrossGains => Layout is not null || Gains is not null;

    internal int Subchannels => Radio?.Subchannels ?? 1;

    /// <summary>Γ as a factor. The paper's network has none.</summary>
    internal double Gap => Radio.FromDb(Layout is null ? Gains?.GapDb ?? 0 : (Radio ?? new Radio()).GapDb);

    /// <summary>τ, which under a tariff follows from the radio.</summary>
    internal double MiniSlotShare => Tariff.Of(this)?.MiniSlotShare ?? Tau;

    /// <summary>
    /// A rule of thumb for how long measured gains stay of use: an eighth of a Doppler period, or 100 slots without
    /// fading.
    /// </summary>
    internal int SlotsOfUsefulGains => Gains is { Matrices: not null, Period: 1 }
        ? 100
        : (HasCrossGains ? [Direct, Cross] : (Channel[])[Direct]).Min(channel =>
            channel is FadingChannel { Fading: Fading.None }
                ? 100
                : (int)Math.Clamp(channel.DopplerPeriod / 8, 1, 100));

    internal Device? DeviceOf(int pair) => Devices.IsEmpty ? null : Devices[pair];

    /// <summary>P·E[h], over all pairs.</summary>
    internal double MeanSnr() =>
        Layout is not null ? Enumerable.Range(0, Pairs).Average(SiteMap.Of(this).OwnPower) / Gap
        : Gains?.Matrices is null ? Power * Direct.MeanOverPairs(this) / Gap
        : Power * Enumerable.Range(0, Pairs).Average(pair => MatrixGains.OwnLaw(this, pair).Mean);
}

/// <summary>What a pair's rate is weighted by.</summary>
public enum Weights
{
    /// <summary>Its queue Q, under the paper's flow control.</summary>
    Backlog,

    /// <summary>1, with no queue, no flow control and Z = 0, as in sum-rate benchmarks.</summary>
    Equal,

    /// <summary>Its own weight w, and otherwise as under equal weights: the weighted sum rate.</summary>
    Fixed,
}

/// <summary>How the eNB moves Z after each slot.</summary>
public enum PriceRule
{
    /// <summary>By the interference minus γ. It suits a γ of about 0.1 to 1.</summary>
    Paper,

    /// <summary>By a factor that has no unit. It suits any γ.</summary>
    Adaptive,
}

/// <summary>Where a pair gets the distribution of its own weight from.</summary>
public enum CdfSource
{
    Learned,
    Known,
}

/// <summary>One pair's own settings. A null follows the scenario. A mean applies to a fading channel only.</summary>
public sealed record Device(
    string Name, double? DirectMean = null, double? InterferenceMean = null, double? Weight = null)
{
    /// <summary>Its own rate of packets.</summary>
    public double? PacketsPerSlot { get; init; }

    /// <summary>The first slot in which it is on. Slots count from 0, warm-up included.</summary>
    public long? Joins { get; init; }

    /// <summary>The first slot in which it is off again.</summary>
    public long? Leaves { get; init; }

    /// <summary>Its place in a <see cref="Layout"/>. Either all devices have one, or none has.</summary>
    public LinkPosition? Position { get; init; }

    internal bool HasOwnSlots => Joins is not null || Leaves is not null;
}

/// <summary>A value that all pairs share, or a range from which each draws its own, uniformly.</summary>
public readonly record struct Spread(double Low, double High)
{
    public bool IsFixed => Low == High;

    public static implicit operator Spread(double value) => new(value, value);

    internal double At(double share) => Low + ((High - Low) * share);
}
