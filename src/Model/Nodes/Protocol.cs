using D2DActors.Model.Scenarios;
using D2DActors.Model.Scheduling;

namespace D2DActors.Model.Nodes;

/// <summary>
/// The constants that every node is configured with. Schedulers get these and not the scenario, so that
/// they cannot read a fading law or another pair's settings.
/// </summary>
public sealed class Protocol
{
    private readonly string _scheduler;
    private readonly bool _isWholeBand;
    private readonly Dictionary<string, object?> _options;
    private readonly string[] _givenOptions;
    private readonly Lazy<double> _maxBacklog;

    internal Protocol(Scenario scenario, Scheduler scheduler)
    {
        _scheduler = scheduler.Name;
        _options = scheduler.Options.DistinctBy(option => option.Name).ToDictionary(
            option => option.Name,
            option => option.Parse(scenario.Options.GetValueOrDefault(option.Name, option.DefaultText))
                ?? option.Parse(option.DefaultText));
        _givenOptions = [.. scenario.Options.Keys];
        Pairs = scenario.Pairs;
        Gamma = scenario.Gamma;
        Nu = scenario.Nu ?? double.PositiveInfinity;
        Power = scenario.Power;
        Gap = scenario.Gap;
        Subchannels = scenario.Subchannels;
        MaxSinr = scenario.Radio?.MaxSinrDb is double decibels ? Radio.FromDb(decibels) : double.PositiveInfinity;
        MaxSinrOverGap = MaxSinr / Gap;
        _isWholeBand = Subchannels == 1 && double.IsPositiveInfinity(MaxSinr);
        MiniSlots = scenario.MiniSlots;
        Tau = scenario.MiniSlotShare;
        ReportCost = scenario.ReportCost;
        BitsPerValue = scenario.BitsPerValue;
        ToneSamples = scenario.Control.SamplesPerTone;
        HasTariff = scenario.Control.Cost == ControlCost.Radio;
        _maxBacklog = new(() => MaxBacklogOf(scenario));
        MaxWeight = scenario.MaxWeight ?? DefaultMaxWeight(scenario);
        BroadcastsPairs = scenario.HasChurn && scheduler.UsesActivePairs;
    }

    /// <summary>N. Where pairs come and go, the most that can be on.</summary>
    public int Pairs { get; }

    /// <summary>γ.</summary>
    public double Gamma { get; }

    /// <summary>ν; +∞ for no limit.</summary>
    public double Nu { get; }

    /// <summary>P.</summary>
    public double Power { get; }

    /// <summary>Γ, as a factor: a link's rate is ln(1 + SINR/Γ). It is 1 in the paper's network.</summary>
    public double Gap { get; }

    /// <summary>K.</summary>
    public int Subchannels { get; }

    /// <summary>M.</summary>
    public int MiniSlots { get; }

    /// <summary>τ. Under <c>control.cost: radio</c> it is the share of a tone and a turnaround.</summary>
    public double Tau { get; }

    /// <summary>c.</summary>
    public double ReportCost { get; }

    public int BitsPerValue { get; }

    /// <summary>Wmax.</summary>
    public double MaxWeight { get; }

    /// <summary>
    /// n. A tone then has at most the power of data, and is measured with noise. Null for exact tones of any power.
    /// </summary>
    public int? ToneSamples { get; }

    /// <summary>
    /// V·w + Amax at the largest w, which no Q exceeds unless the utility is α-fair. Without queues, the largest
    /// weight.
    /// </summary>
    public double MaxBacklog => _maxBacklog.Value;

    /// <summary>The most power that a tone can have.</summary>
    internal double MaxTone => ToneSamples is null ? double.PositiveInfinity : 1;

    /// <summary>Whether control is charged in channel uses.</summary>
    internal bool HasTariff { get; }

    /// <summary>+∞ for no limit.</summary>
    private double MaxSinr { get; }

    /// <summary>The most that counts of SINR/Γ.</summary>
    internal double MaxSinrOverGap { get; }

    /// <summary>Whether the eNB sends N beside Z, because it changes and is needed.</summary>
    internal bool BroadcastsPairs { get; }

    /// <summary>Whether the scheduler has the option <c>power</c>, and that is <c>continuous</c>.</summary>
    internal bool HasContinuousPower => _options.GetValueOrDefault(PowerOption.Name) is PowerOption.Continuous;

    internal int BroadcastValues => BroadcastsPairs ? 2 : 1;

    /// <summary>The value of one of the scheduler's <see cref="Scheduler.Options"/>.</summary>
    public T Option<T>(SchedulerOption<T> option) => _options.GetValueOrDefault(option.Name) is T value
        ? value
        : throw new SchedulerException(
            $"The scheduler '{_scheduler}' reads the option '{option.Name}', "
            + $"so it must list it in {nameof(Scheduler.Options)}.");

    /// <summary>R = ln(1 + SINR/Γ)/K, in nats per use of the whole band, up to the radio's highest SINR.</summary>
    public double RateAt(double sinr) => Math.Log(1 + (double.MinNative(sinr, MaxSinr) / Gap)) / Subchannels;

    /// <summary>The largest share of its power at which a sender with this P·g keeps ν.</summary>
    public double MaxPower(double interference) => IsWithinNu(interference) ? 1 : Math.BitDecrement(Nu / interference);

    /// <summary>For an option whose best default depends on what control costs.</summary>
    internal T OptionOr<T>(SchedulerOption<T> option, T underTariff) =>
        HasTariff && !_givenOptions.Contains(option.Name) ? underTariff : Option(option);

    /// <summary>R at full power and without interference, from a <see cref="Measurement.Rate"/>.</summary>
    internal double RateAlone(double measured) => _isWholeBand ? measured : RateAt(SnrAt(measured));

    /// <summary>The paper's equation (2), for what the eNB receives of one sender.</summary>
    internal bool IsWithinNu(double interference) => interference <= Nu;

    /// <summary>The SNR on a sub-channel, which has 1/K of the noise, from a <see cref="Measurement.Rate"/>.</summary>
    internal double SnrAt(double measured) => Subchannels * Gap * (Math.Exp(measured) - 1);

    private static double MaxBacklogOf(Scenario scenario)
    {
        double weight = scenario.Weights == Weights.Equal
            ? 1
            : Enumerable.Range(0, scenario.Pairs).Max(pair => PairProfile.WeightOf(scenario, pair));
        return scenario.Weights == Weights.Backlog ? (scenario.V * weight) + scenario.MaxAdmission : weight;
    }

    /// <summary>A full queue times the rate that the best of N pairs exceeds in one slot of a hundred.</summary>
    private double DefaultMaxWeight(Scenario scenario)
    {
        double fullQueue = scenario.Weights == Weights.Backlog ? scenario.V : MaxBacklog;
        return fullQueue * Math.Log(1 + (scenario.MeanSnr() * Math.Log(100.0 * scenario.Pairs)));
    }
}
