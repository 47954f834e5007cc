using System.Runtime.CompilerServices;
using D2DActors.Model.Learning;
using D2DActors.Model.Scenarios;
using D2DActors.Model.Scheduling;

namespace D2DActors.Model.Nodes;

/// <summary>
/// The constants that every node is configured with. Schedulers get these and not the scenario, so that
/// they cannot read a fading law or another pair's settings.
/// </summary>
public sealed class Protocol
{
    private static readonly ConditionalWeakTable<Scenario, Protocol> Known = [];

    private readonly Dictionary<string, object?> _options;
    private readonly Lazy<int[][]>? _sensedBy;

    private Protocol(Scenario scenario)
    {
        Scheduler = SchedulerCatalog.Find(scenario.Scheduler)
            ?? throw new ArgumentException($"There is no scheduler named '{scenario.Scheduler}'.", nameof(scenario));
        _options = Scheduler.Options.DistinctBy(option => option.Name).ToDictionary(
            option => option.Name,
            option => option.Parse(scenario.Options.GetValueOrDefault(option.Name, option.DefaultText)));
        Pairs = scenario.Pairs;
        Gamma = scenario.Gamma;
        Nu = scenario.Nu ?? double.PositiveInfinity;
        Power = scenario.Power;
        Gap = scenario.Gap;
        MiniSlots = scenario.MiniSlots;
        Tau = scenario.Tau;
        ReportCost = scenario.ReportCost;
        BitsPerValue = scenario.BitsPerValue;
        MaxWeight = scenario.MaxWeight ?? DefaultMaxWeight(scenario);
        Seed = scenario.Seed;
        Price = InterferencePrice.Of(scenario);
        LearnsCdf = Scheduler.UsesCdf && scenario.Cdf == CdfSource.Learned;
        Refreshes = new RefreshSchedule(scenario.CdfMemorySlots);
        Errors = new ControlErrors(scenario.Seed, scenario.Control);
        Quantizer = scenario.Control.Quantize ? new Quantizer(scenario) : null;
        ReportDelay = Scheduler.IsCentralized ? scenario.Control.ReportDelay : 0;
        HasChurn = scenario.HasChurn;
        HasLayout = scenario.Layout is not null;
        HasEqualWeights = scenario.Weights == Weights.Equal;
        HasIdealPairs = scenario.Control == new Control() && !scenario.Traffic.HasPackets
            && !HasChurn && !HasEqualWeights && !Scheduler.PicksSeveral;
        _sensedBy = Scheduler.SensesCarrier && scenario.Control.SensingDbm is double dbm
            ? new(() => CarrierSensing.Neighbours(scenario, dbm))
            : null;
    }

    /// <summary>N. Where pairs come and go, the most that can be on.</summary>
    public int Pairs { get; }

    /// <summary>γ.</summary>
    public double Gamma { get; }

    /// <summary>ν; +∞ for no limit.</summary>
    public double Nu { get; }

    /// <summary>P.</summary>
    public double Power { get; }

    /// <summary>Γ, as a factor: a link's rate is ln(1 + SINR/Γ). It is 1 without a layout.</summary>
    public double Gap { get; }

    /// <summary>M.</summary>
    public int MiniSlots { get; }

    /// <summary>τ.</summary>
    public double Tau { get; }

    /// <summary>c.</summary>
    public double ReportCost { get; }

    public int BitsPerValue { get; }

    /// <summary>Wmax.</summary>
    public double MaxWeight { get; }

    internal Scheduler Scheduler { get; }

    internal long Seed { get; }

    internal InterferencePrice Price { get; }

    internal bool LearnsCdf { get; }

    internal RefreshSchedule Refreshes { get; }

    internal ControlErrors Errors { get; }

    /// <summary>Null if values keep all their digits.</summary>
    internal Quantizer? Quantizer { get; }

    internal int ReportDelay { get; }

    internal bool HasChurn { get; }

    internal bool HasLayout { get; }

    internal bool HasEqualWeights { get; }

    /// <summary>Whether a pair needs no <see cref="RealDevice"/>.</summary>
    internal bool HasIdealPairs { get; }

    internal bool HasSensingRange => _sensedBy is not null;

    /// <summary>For each pair, the others that hear its signal; null if all do.</summary>
    internal int[][]? SensedBy => _sensedBy?.Value;

    /// <summary>Whether two pairs can send data in one slot.</summary>
    internal bool SendersMayOverlap =>
        Scheduler.PicksSeveral || HasSensingRange || (Errors.SignalMiss > 0 && Scheduler.ListensForSignals(this));

    /// <summary>The value of one of the scheduler's <see cref="Scheduler.Options"/>.</summary>
    public T Option<T>(SchedulerOption<T> option) => _options.GetValueOrDefault(option.Name) is T value
        ? value
        : throw new SchedulerException(
            $"The scheduler '{Scheduler.Name}' reads the option '{option.Name}', "
            + $"so it must list it in {nameof(Scheduler.Options)}.");

    /// <summary>One object for all nodes of a scenario in this process.</summary>
    internal static Protocol Of(Scenario scenario) => Known.GetValue(scenario, static key => new Protocol(key));

    /// <summary>The SNR at which a link has this rate.</summary>
    internal double SnrAt(double rate) => Gap * (Math.Exp(rate) - 1);

    /// <summary>A full queue times the rate that the best of N pairs exceeds in one slot of a hundred.</summary>
    private static double DefaultMaxWeight(Scenario scenario)
    {
        double fullQueue = scenario.Weights == Weights.Equal ? 1 : scenario.V;
        return fullQueue * Math.Log(1 + (scenario.MeanSnr() * Math.Log(100.0 * scenario.Pairs)));
    }
}
