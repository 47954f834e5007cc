using System.Text.Json.Serialization;
using D2DActors.Model.Barriers;
using D2DActors.Model.Engines;
using D2DActors.Model.Results;
using D2DActors.Model.Scenarios;
using D2DActors.Model.Scheduling;
using D2DActors.Theory;

namespace D2DActors.Reports.Results;

/// <summary>
/// summary.json. Users' scripts read its keys, so they are added to and never renamed.
/// Only <see cref="Runtime"/> may differ between two runs of one scenario.
/// </summary>
internal sealed record Summary
{
    public const string FileName = "summary.json";
    public const int CurrentFormat = 1;

    /// <summary>The row of a comparison in which FlashLinQ's pairs take their turns by weight.</summary>
    public const string FlashLinqByWeight = "flashlinq-weight";

    public required int Format { get; init; }

    public required string Scheduler { get; init; }

    public required int Pairs { get; init; }

    public required long Slots { get; init; }

    public required long Warmup { get; init; }

    public required long Seed { get; init; }

    public required double SumRate { get; init; }

    public required double AdmittedRate { get; init; }

    /// <summary>Null for −∞, which JSON cannot hold.</summary>
    public required double? Utility { get; init; }

    public required double Fairness { get; init; }

    public required double QueueMean { get; init; }

    public required double? MeanDelaySlots { get; init; }

    public required double InterferenceMean { get; init; }

    public required double InterferencePeak { get; init; }

    public required double CollisionFraction { get; init; }

    public required double IdleFraction { get; init; }

    /// <summary>This and the next two are absent from a result of release 1.0.0.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? DataCollisionFraction { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? UnusedGrantFraction { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? SendersPerSlot { get; init; }

    /// <summary>This and the next are present where pairs come and go.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? ActivePairsMean { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? DroppedRate { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public PacketSummary? Packets { get; init; }

    /// <summary>Present if a packet was delivered.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public DelaySummary? DelaySlots { get; init; }

    /// <summary>This and the others in ms and dBm need a radio. A power of 0 has no value in dBm.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? SumRateMbps { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? MeanDelayMs { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public DelaySummary? DelayMs { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? InterferenceMeanDbm { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? InterferencePeakDbm { get; init; }

    /// <summary>Present with gains between the pairs.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public SinrSummary? SinrDb { get; init; }

    /// <summary>
    /// As a share of full power, over all pairs and slots. Absent from an older result, whose senders had full power.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? MeanPower { get; init; }

    /// <summary>This and the next are present with a layout, if any pair sent.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? MeanPowerDbm { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? BitsPerJoule { get; init; }

    /// <summary>Present under fixed weights.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? WeightedSumRate { get; init; }

    public required HalfWidths Ci95 { get; init; }

    public required AirSummary Air { get; init; }

    /// <summary>This and the next are present under <c>control.cost: radio</c>.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public ChannelUseSummary? ChannelUses { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public TariffSummary? Tariff { get; init; }

    /// <summary>Absent where theory was not asked, or would take long.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public OptimumGap? Optimum { get; init; }

    /// <summary>Present for <c>cads-uniform</c>.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public WeightShareSummary? WeightShare { get; init; }

    public required RuntimeSummary Runtime { get; init; }

    public required string Fingerprint { get; init; }

    public required IReadOnlyList<string> Warnings { get; init; }

    /// <summary>Whether a slot was lost in a way that the ideal network does not know.</summary>
    [JsonIgnore]
    public bool HasLostSlots => DataCollisionFraction > 0 || UnusedGrantFraction > 0;

    /// <summary>Whether some data was sent below full power, by more than rounding.</summary>
    [JsonIgnore]
    public bool LowersPower => MeanPower * Pairs < (1 - 1e-9) * SendersPerSlot;

    /// <summary>Whether its signals are tones, each of which carries a real number.</summary>
    [JsonIgnore]
    public bool HasTones => Air.ContentionPerSlot > 0
        && (SchedulerCatalog.Find(Scheduler) is MessageScheduler || Scheduler == FlashLinqByWeight);

    /// <summary>Whether a plug-in paid what it declared, because the medium could not count its control.</summary>
    [JsonIgnore]
    public bool DeclaresCost => ChannelUses is { Counted: false };

    /// <summary>False under equal and fixed weights, which deliver data without any backlog.</summary>
    [JsonIgnore]
    public bool HasQueues => MeanDelaySlots is not null || QueueMean > 0 || SumRate == 0;

    /// <summary>Quick enough for every point of a sweep: it leaves out the optimum.</summary>
    /// <param name="scenario">What ran.</param>
    /// <param name="result">What it measured.</param>
    /// <param name="runtime">What it cost.</param>
    /// <param name="warnings">Those of the input. The result's own are added.</param>
    public static Summary Of(
        Scenario scenario, RunResult result, RuntimeSummary runtime, IEnumerable<string> warnings) => new()
        {
            Format = CurrentFormat,
            Scheduler = scenario.Scheduler,
            Pairs = scenario.Pairs,
            Slots = scenario.Slots,
            Warmup = result.Warmup,
            Seed = scenario.Seed,
            SumRate = result.SumRate.Mean,
            AdmittedRate = result.AdmittedRate,
            Utility = Finite(result.Utility),
            Fairness = result.Fairness,
            QueueMean = result.QueueMean,
            MeanDelaySlots = result.MeanDelaySlots,
            InterferenceMean = result.Interference.Mean,
            InterferencePeak = result.InterferencePeak,
            CollisionFraction = result.CollisionFraction,
            IdleFraction = result.IdleFraction,
            DataCollisionFraction = result.DataCollisionFraction,
            UnusedGrantFraction = result.UnusedGrantFraction,
            SendersPerSlot = result.SendersPerSlot,
            ActivePairsMean = scenario.HasChurn ? result.MeanActivePairs : null,
            DroppedRate = scenario.HasChurn ? result.DroppedRate : null,
            Packets = result.Packets is { } packets
                ? new PacketSummary(packets.Offered, packets.Delivered, packets.Dropped, packets.Late)
                : null,
            DelaySlots = DelaySummary.Of(result.Packets?.DelaySlots, slot: 1),
            SumRateMbps = scenario.Radio?.ToMbps(result.SumRate.Mean),
            MeanDelayMs = scenario.Radio?.SlotMs * result.MeanDelaySlots,
            DelayMs = DelaySummary.Of(result.Packets?.DelaySlots, scenario.Radio?.SlotMs),
            InterferenceMeanDbm = Finite(scenario.Radio?.ToDbm(result.Interference.Mean)),
            InterferencePeakDbm = Finite(scenario.Radio?.ToDbm(result.InterferencePeak)),
            SinrDb = SinrSummary.Of(result.SinrDb),
            MeanPower = result.MeanPower,
            MeanPowerDbm = PowerInDbm(scenario, result.MeanPower),
            BitsPerJoule = Finite(result.BitsPerJoule),
            WeightedSumRate = result.WeightedSumRate,
            Ci95 = new HalfWidths(result.SumRate.HalfWidth, result.Interference.HalfWidth),
            Air = AirSummary.Of(result.Air),
            ChannelUses = ChannelUseSummary.Of(scenario, result.ChannelUses),
            Tariff = TariffSummary.Of(scenario),
            WeightShare = result.WeightShare is { } weight
                ? new WeightShareSummary(
                    weight.Beta,
                    weight.Share,
                    UniformCads.Alpha(scenario.Pairs, scenario.MiniSlots, UniformCads.TauOf(scenario), weight.Beta),
                    weight.Slots)
                : null,
            Runtime = runtime with
            {
                Plugin = SchedulerCatalog.PluginOf(scenario.Scheduler),
                LockstepReason = runtime.Engine == EngineName.Actors ? Windows.LockstepReason(scenario) : null,
            },
            Fingerprint = result.Fingerprint,
            Warnings = [.. warnings.Union(result.Warnings)],
        };

    /// <summary>A share of full power in dBm. Null for 0, and without a layout, which alone gives a power.</summary>
    public static double? PowerInDbm(Scenario scenario, double share) =>
        scenario.Layout is null ? null : Finite((scenario.Radio ?? new Radio()).PowerDbm + Radio.ToDb(share));

    /// <summary>With the gap to <paramref name="optimum"/>, if there is one, and a warning if it is too wide.</summary>
    public Summary Beside(Scenario scenario, Optimum? optimum)
    {
        // Theory sends at full power. With less, a scheduler gets more rate out of the same γ.
        if (optimum is null || LowersPower)
        {
            return this;
        }

        double? share = Finite(SumRate / optimum.SumRate);
        return this with
        {
            Optimum = new OptimumGap(optimum.SumRate, Finite(optimum.Utility), share, Finite(optimum.Utility - Utility))
            {
                Caveats = OptimumCheck.Caveats(scenario, this).ToArray() is { Length: > 0 } caveats ? caveats : null,
            },
            Warnings = OptimumCheck.Warning(scenario, this, optimum.SumRate) is string warning
                ? [.. Warnings, warning]
                : Warnings,
        };
    }

    private static double? Finite(double? value) => value is double number && double.IsFinite(number) ? number : null;
}

/// <summary>Half-widths of 95% intervals; null when the run has too few slots.</summary>
internal sealed record HalfWidths(double? SumRate, double? InterferenceMean);

/// <summary>What real radios would send. See <see cref="AirUse"/>.</summary>
internal sealed record AirSummary(
    double UplinkPerSlot, double DownlinkPerSlot, double ContentionPerSlot, double MessagesPerSlot, double BitsPerSlot,
    double UplinkBitsPerSlot, double DownlinkBitsPerSlot, double ProbesPerSlot, double DataAirtime, double UsedAirtime)
{
    public static AirSummary Of(AirUse air) => new(
        air.Uplink, air.Downlink, air.Contention, air.Messages, air.Bits, air.UplinkBits, air.DownlinkBits, air.Probes,
        air.DataAirtime, air.UsedAirtime);
}

/// <summary>The run beside theory's utility optimum.</summary>
/// <param name="SumRate">The sum rate at the optimum.</param>
/// <param name="Utility">U*.</param>
/// <param name="RateShare">The run's sum rate over the optimum's; null if that is 0.</param>
/// <param name="UtilityGap">U* minus the run's utility; null if either is −∞.</param>
internal sealed record OptimumGap(double SumRate, double? Utility, double? RateShare, double? UtilityGap)
{
    /// <summary>Why the share cannot be taken at face value, a clause each. Absent if it can.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? Caveats { get; init; }
}

/// <summary>
/// The measured β and share of the best weight, beside α, the share that theory guarantees at that β.
/// </summary>
internal sealed record WeightShareSummary(double Beta, double Share, double Alpha, long SampledSlots);
