using System.Runtime.CompilerServices;
using D2DActors.Model.Learning;
using D2DActors.Model.Scenarios;
using D2DActors.Model.Scheduling;
using D2DActors.Model.Topology;

namespace D2DActors.Model.Nodes;

/// <summary>
/// What follows from a scenario, for all nodes in one process to share. An engine passes it to each part that it
/// makes. A scheduler gets only the <see cref="Protocol"/>.
/// </summary>
internal sealed class Setup
{
    private static readonly ConditionalWeakTable<Scenario, Setup> Known = [];

    private readonly Lazy<int[][]>? _sensedBy;

    private Setup(Scenario scenario)
    {
        Scenario = scenario;
        Scheduler = SchedulerCatalog.Find(scenario.Scheduler)?.For(scenario)
            ?? throw new ArgumentException($"There is no scheduler named '{scenario.Scheduler}'.", nameof(scenario));
        Protocol = new Protocol(scenario, Scheduler);
        Gains = new GainSource(scenario);
        Price = InterferencePrice.Of(scenario);
        Errors = new ControlErrors(scenario.Seed, scenario.Control);
        Tariff = Tariff.Of(scenario);
        Quantizer = scenario.Control.IsQuantized ? new Quantizer(scenario) : null;
        MeasuresEvery = Scheduler switch
        {
            LinkScheduler when Tariff is not null => scenario.Control.ReportEvery ?? scenario.SlotsOfUsefulGains,
            { IsCentralized: true } => scenario.Control.ReportEvery ?? 1,
            MessageScheduler agents when Tariff is not null => agents.CheckedExchangeEvery(Protocol),
            _ => 1,
        };
        ReportsGains = Scheduler.IsCentralized && !(Tariff is not null && MeasuresEvery == 1
            && Scheduler.ReportsWeight(Protocol));
        ReportDelay = Scheduler.IsCentralized ? scenario.Control.ReportDelay : 0;
        Refreshes = Scheduler.UsesCdf && scenario.Cdf == CdfSource.Learned ? new(scenario.CdfMemorySlots) : null;
        KnownCdf = Scheduler.UsesCdf && scenario.Cdf == CdfSource.Known ? new(scenario.Power, Protocol.Nu) : null;
        (HasChurn, HasQueues) = (scenario.HasChurn, scenario.Weights == Weights.Backlog);
        IsIdeal = scenario.Control with { ReportEvery = MeasuresEvery } == new Control() && !scenario.Traffic.HasPackets
            && !HasChurn && HasQueues && !Scheduler.PicksSeveral;
        MissesFirstSignals = Errors.SignalMiss > 0 && Scheduler.Contention == Contention.Race;
        _sensedBy = Scheduler.SensesCarrier && scenario.Control.SensingDbm is double dbm && Gains.Cross is MapGains map
            ? new(() => map.SensedBy(dbm))
            : null;
    }

    public Scenario Scenario { get; }

    public Scheduler Scheduler { get; }

    public Protocol Protocol { get; }

    public GainSource Gains { get; }

    public InterferencePrice Price { get; }

    public ControlErrors Errors { get; }

    /// <summary>Null under the paper's costs.</summary>
    public Tariff? Tariff { get; }

    /// <summary>Null if values keep all their digits.</summary>
    public Quantizer? Quantizer { get; }

    public int ReportDelay { get; }

    /// <summary>The gains that the scheduler gets are measured once in so many slots.</summary>
    public int MeasuresEvery { get; }

    /// <summary>Whether the eNB gets each pair's Q and gains. Otherwise the pairs hear Z, and decide or bid.</summary>
    public bool ReportsGains { get; }

    /// <summary>
    /// Whether the medium cannot count the scheduler's control under the tariff. A distributed plug-in with one bid
    /// resolves all bids in one function, and only says how many mini-slots that would take.
    /// </summary>
    public bool DeclaresCost =>
        Tariff is not null && Scheduler is { IsBuiltIn: false, IsCentralized: false, PicksSeveral: false };

    /// <summary>Whether the pairs exchange tones in rounds.</summary>
    public bool HasRounds => Scheduler is MessageScheduler agents && agents.CheckedRounds(Protocol) > 0;

    /// <summary>Null unless the pairs learn a CDF.</summary>
    public RefreshSchedule? Refreshes { get; }

    /// <summary>Null unless the pairs are given a CDF.</summary>
    public KnownCdf? KnownCdf { get; }

    public bool HasChurn { get; }

    /// <summary>Whether a pair's rate is weighted by its queue, under flow control.</summary>
    public bool HasQueues { get; }

    /// <summary>Whether this is the paper's network, with nothing else switched on.</summary>
    public bool IsIdeal { get; }

    /// <summary>
    /// Whether a pair can miss the signal that should silence it, and so matter however weak its bid.
    /// </summary>
    public bool MissesFirstSignals { get; }

    public bool HasSensingRange => _sensedBy is not null;

    /// <summary>For each pair, the others that hear its signal; null if all do.</summary>
    public int[][]? SensedBy => _sensedBy?.Value;

    /// <summary>Whether <c>control.signal_miss</c> is set, and has a listener to apply to.</summary>
    public bool MissesSignals => Errors.SignalMiss > 0
        && !Scheduler.IsCentralized && (Scheduler as MessageScheduler)?.CheckedRounds(Protocol) != 0;

    /// <summary>Whether any message that this scheduler's pairs or eNB send can be lost.</summary>
    public bool LosesMessages =>
        Errors.DownlinkLoss > 0 || (Scenario.Control.ReportLoss > 0 && Scheduler.IsCentralized) || MissesSignals;

    /// <summary>Whether two pairs can send data in one slot.</summary>
    public bool SendersMayOverlap => Scheduler.PicksSeveral || HasSensingRange || MissesSignals;

    /// <summary>Whether they can also share a sub-channel, so that the gains between them matter.</summary>
    public bool SendersMayShare => SendersMayOverlap && Scheduler is not LinkScheduler { ReadsCrossGains: false };

    public static Setup Of(Scenario scenario) => Known.GetValue(scenario, static key => new Setup(key));

    /// <summary>Whether the gains that a pair measures in a slot never reach the eNB.</summary>
    public bool LosesGains(int pair, long slot) => ReportsGains && Errors.LosesReport(pair, slot + ReportDelay);

    /// <summary>The slot of the latest measurement of the gains, up to the given one.</summary>
    public long LastMeasurement(long slot) => slot - (slot % MeasuresEvery);
}
