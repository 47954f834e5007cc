using D2DActors.Inputs.Yaml;
using D2DActors.Model.Nodes;
using D2DActors.Model.Scenarios;
using D2DActors.Model.Schedulers;
using D2DActors.Model.Scheduling;

namespace D2DActors.Inputs.Scenarios;

/// <summary>A key that is not at its default, and whether it can have an effect on one run.</summary>
/// <param name="AppliesTo">Follows "It applies to".</param>
/// <param name="Part">If the key misses only a part of a scheduler, that part, such as "the tones of ".</param>
internal sealed record KeyUse(string Key, bool HasEffect, string AppliesTo, string Part = "");

/// <summary>
/// The table of which key concerns what. A key that is not here concerns every run, or its reader refuses it where it
/// does not. <c>KeyEffectTests</c> holds the table to the results of every scheduler.
/// </summary>
internal static class KeyUses
{
    private const string WeightOnly =
        "weights: backlog or fixed. Under equal weights it only enters the reported utility";
    private const string Reports = "centralized schedulers, which take reports";
    private const string Overlap = "runs in which several pairs can send at once";
    private const string Tariff = "control.cost: radio";
    private const string Splitting = "splitting";

    private static readonly string[] Cads = ["cads-uniform", "cads-linear", "cads-optimal"];
    private static readonly Scenario Default = new();

    /// <param name="cross">The cross fading as it was given, without the Doppler shift of a speed.</param>
    public static IEnumerable<KeyUse> Of(Scenario run, Channel cross)
    {
        var setup = Setup.Of(run);
        (Scheduler scheduler, Control control) = (setup.Scheduler, run.Control);
        (bool hasMap, bool hasQueues) = (run.Layout is not null, run.Weights == Weights.Backlog);

        string weights = $"{YamlText.Word(run.Weights == Weights.Fixed ? Weights.Fixed : Weights.Equal)} weights";
        string flowControl = $"weights: backlog, as {weights} have no flow control and no price Z";
        string utilityOnly = $"weights: backlog. Under {weights} it only enters the reported utility";

        (bool hasTones, bool hasTariff) = (setup.HasRounds, setup.Tariff is not null);
        bool mayOverlap = setup.SendersMayShare;

        // Under equal weights Z stays 0, so the eNB's messages matter only for what else they carry.
        bool needsEnb = (hasQueues && !scheduler.IgnoresPrice) || scheduler.IsCentralized;
        bool countsPairs = run.HasChurn && (scheduler.UsesActivePairs || scheduler.MayRead("Pair.ActivePairs"));
        bool hasMemory = scheduler.MayRead(nameof(SchedulerMemory), Splitting);
        bool roundsThreshold =
            control.IsQuantized && scheduler.Name == Splitting && (control.DownlinkLoss > 0 || run.HasChurn);
        bool roundsCount = setup.Protocol.BroadcastsPairs && Math.Pow(2, run.BitsPerValue) <= run.Pairs;
        bool roundsValues = control.Quantize && (needsEnb || roundsThreshold || roundsCount);

        // The air of a plug-in with bids is what its own Outcome says.
        bool countsBits = SchedulerCatalog.IsBuiltIn(scheduler.Name) || scheduler is MessageScheduler or LinkScheduler
            || scheduler.MayRead("Protocol.BitsPerValue") || scheduler.MayRead("AirCount.OfContention") || hasTariff;

        bool hasCrossReports = scheduler is LinkScheduler { ReadsCrossGains: true };
        bool hasSignals = hasTones || (hasTariff && scheduler is { IsCentralized: false, PicksSeveral: false });

        bool hasFixedLoss = run.PathLoss.LossAtOneMetreDb is not null
            && run.PathLoss is { D2d: PathLossModel.LogDistance, Enb: PathLossModel.LogDistance };
        static bool Moves(Channel channel) => channel.DopplerPeriod > 0;

        (bool IsSet, KeyUse Use)[] table =
        [
            (run.Gamma != Default.Gamma, new("gamma", hasQueues || scheduler.MayRead("Protocol.Gamma"), flowControl)),
            (run.Price != (run.HasCrossGains ? PriceRule.Adaptive : Default.Price),
                new("price", hasQueues, flowControl)),
            (run.V != Default.V, new("v", hasQueues || roundsThreshold, flowControl)),
            (run.MaxAdmission != (run.HasCrossGains ? Layout.UnboundAdmission : Default.MaxAdmission),
                new("amax", hasQueues, flowControl)),
            (run.Alpha is not null, new("alpha", hasQueues, utilityOnly, "the choices of ")),
            (run.Weight != Default.Weight || run.Devices.Any(device => device.Weight is not (null or 1)),
                new("weight", run.Weights != Weights.Equal, WeightOnly, "the choices of ")),
            (run.MiniSlots != Default.MiniSlots && run.MiniSlots != setup.Tariff?.AffordableMiniSlots, new(
                "minislots",
                scheduler.MayRead("Protocol.MiniSlots", hasTariff ? Cads : [.. Cads, Splitting]),
                hasTariff ? "CADS and plug-ins that read it" : "CADS, splitting and plug-ins that read it")),
            (run.Tau != Default.Tau, new(
                "tau",
                hasTones || scheduler.MayRead("Protocol.Tau", [.. Cads, "irds", Splitting]),
                "schedulers that use mini-slots, and plug-ins that read it")),
            (run.MaxWeight is not null, new(
                "wmax",
                scheduler.MayRead("Protocol.MaxWeight", "cads-linear"),
                "cads-linear and plug-ins that read it")),
            (run.ReportCost > 0, new(
                "report_cost",
                scheduler is LinkScheduler || scheduler.MayRead("Protocol.ReportCost", "centralized"),
                "schedulers that pay for reports, such as centralized and greedy, and plug-ins that read it")),
            (run.BitsPerValue != Default.BitsPerValue,
                new("bits_per_value", countsBits || roundsValues, "schedulers that count their bits by it")),
            (run.Cdf != Default.Cdf,
                new("cdf", scheduler.UsesCdf, "schedulers that use a CDF, such as cads-uniform and cads-optimal")),
            (run.CdfMemorySlots is not null, new(
                "cdf_memory_slots",
                scheduler.UsesCdf && run.Cdf == CdfSource.Learned,
                "schedulers that use a CDF, such as cads-uniform and cads-optimal, with cdf: learned")),
            (control.ReportLoss > 0, new("control.report_loss", scheduler.IsCentralized, Reports)),
            (control.ReportDelay > 0, new("control.report_delay", scheduler.IsCentralized, Reports)),
            (control.DownlinkLoss > 0, new(
                "control.downlink_loss",
                needsEnb || countsPairs || hasMemory,
                $"grants, answers and Z, which stays 0 under {weights}")),
            (control.SignalMiss > 0, new(
                "control.signal_miss",
                setup.MissesSignals,
                "schedulers that listen for signals, such as CADS, irds and splitting")),
            (control.SensingDbm is not null, new("control.sensing_dbm", scheduler.SensesCarrier, "CADS and irds")),
            (control.Quantize && !hasTariff,
                new("control.quantize", roundsValues, $"reports and Z, which stays 0 under {weights}")),
            (roundsValues && !hasTariff && control.ToneSamples is null,
                new("control.quantize", !hasTones, "Z, while tones stay exact", "the tones of ")),
            (control.Quantize && hasTariff,
                new("control.quantize", HasEffect: false, "control.cost: minislots, as radio always quantises")),
            (control.BitsPerUse != Default.Control.BitsPerUse, new("control.bits_per_use", hasTariff, Tariff)),
            (control.TurnaroundUs != Default.Control.TurnaroundUs, new("control.turnaround_us", hasTariff, Tariff)),
            (control.OwnLinkSpreading != Default.Control.OwnLinkSpreading, new(
                "control.own_link_spreading",
                hasTariff && !hasCrossReports,
                $"{Tariff}, where the pairs measure only their own links")),
            (control.SamplesPerTone != (control with { ToneSamples = null }).SamplesPerTone, new(
                "control.tone_samples", hasSignals, $"tones, and under {Tariff} to contention signals too")),
            (control.ReportEvery > 1, new("control.report_every", scheduler.IsCentralized, Reports)),
            (control.ReportStrongest is not null, new(
                "control.report_strongest",
                hasCrossReports,
                "centralized schedulers that get the gains between the pairs, such as max-weight")),

            // A Doppler shift lengthens the batches of the intervals, whether or not its links are used.
            (cross != Default.Cross || run.Gains is { Matrices: null },
                new("cross", mayOverlap, Overlap, cross.DopplerPeriod > 0 ? "the means of " : "")),
            (run.Gains?.Matrices is not null,
                new("gains.rows", mayOverlap, $"{Overlap}. Others use only the diagonal of gains")),
            (run.Layout?.RangeM is not null, new("layout.range_m", mayOverlap, Overlap)),
            (run.Radio is not null && run.Radio.CarrierGhz != new Radio().CarrierGhz, new(
                "radio.carrier_ghz",
                (hasMap && !hasFixedLoss) || new[] { run.Direct, run.Interference, run.Cross }.Any(Moves),
                "the path loss of a layout, unless loss_at_1m_db fixes it, and radio.speed_kmh")),
            .. run.Options.Keys.Order(StringComparer.Ordinal).Select(name => (true, OfOption(name, setup))),
        ];
        return table.Where(row => row.IsSet).Select(row => row.Use);
    }

    private static KeyUse OfOption(string name, Setup setup)
    {
        (Scheduler scheduler, Protocol protocol) = (setup.Scheduler, setup.Protocol);
        string key = $"options.{name}";
        return (scheduler, name) switch
        {
            (Pricing, "joining_nats") when protocol.HasContinuousPower =>
                new(key, HasEffect: false, "pricing with power: on-off"),
            (Pricing, "start") when !protocol.HasContinuousPower =>
                new(key, HasEffect: false, "pricing with power: continuous"),
            (Pricing, "exchange_every") when setup.Tariff is null =>
                new(key, HasEffect: false, $"pricing under {Tariff}"),
            (Pricing, "closing_share") when ((Pricing)scheduler).Rounds(protocol) == 1 =>
                new(key, HasEffect: false, "pricing with several rounds"),
            (Centralized or Matching, "report") when setup.Tariff is null || setup.MeasuresEvery > 1
                || scheduler is Matching =>
                new(key, HasEffect: false, $"centralized under {Tariff}, on one sub-channel and with report_every: 1"),
            (MaxWeight, "iterations") when protocol.Subchannels > 1 =>
                new(key, HasEffect: false, "fplinq, wmmse, and max-weight on one sub-channel"),
            _ => new(
                key,
                scheduler.Options.Any(option => option.Name == name),
                UserText.Listed(OptionKeys.Owners(name))),
        };
    }
}
