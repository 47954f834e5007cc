namespace D2DActors.Model.Scenarios;

/// <summary>
/// What control messages cost, and what can go wrong with them. By default each arrives, at once and with all its
/// digits, and costs what the paper charges.
/// </summary>
public sealed record Control
{
    /// <summary>The probability that a report to a centralized scheduler is lost.</summary>
    public double ReportLoss { get; init; }

    /// <summary>The probability that a pair misses a message of the eNB.</summary>
    public double DownlinkLoss { get; init; }

    /// <summary>The probability that a listener misses a contention signal.</summary>
    public double SignalMiss { get; init; }

    /// <summary>How many slots old the reports are that a centralized scheduler uses.</summary>
    public int ReportDelay { get; init; }

    /// <summary>Whether values on the air really have <see cref="Scenario.BitsPerValue"/> bits.</summary>
    public bool Quantize { get; init; }

    /// <summary>With a layout, the least power at which a CADS or IRDS pair hears a signal; null hears all.</summary>
    public double? SensingDbm { get; init; }

    /// <summary><see cref="ControlCost.Radio"/> needs a radio or a layout, and quantises every value.</summary>
    public ControlCost Cost { get; init; }

    /// <summary>η, the bits of control that one channel use carries.</summary>
    public double BitsPerUse { get; init; } = 1;

    /// <summary>How long a radio takes to change between listening and sending.</summary>
    public double TurnaroundUs { get; init; } = 13;

    /// <summary>
    /// n, the samples over which a listener measures a tone. Null is 32 under <see cref="ControlCost.Radio"/>, and
    /// otherwise gives exact tones of any power.
    /// </summary>
    public int? ToneSamples { get; init; }

    /// <summary>s, the factor by which all pairs spread what they send on their own links at once.</summary>
    public double OwnLinkSpreading { get; init; } = 8;

    /// <summary>
    /// k. A centralized scheduler has the gains measured and reported once in so many slots. With null, one that pays a
    /// tariff for the gains of many senders has them as often as their fading calls for, and any other in every slot.
    /// </summary>
    public int? ReportEvery { get; init; } = 1;

    /// <summary>m. A receiver reports so many interferers, and the sum of the others; null reports each.</summary>
    public int? ReportStrongest { get; init; }

    internal bool IsQuantized => Quantize || Cost == ControlCost.Radio;

    /// <summary>n; null for exact tones.</summary>
    internal int? SamplesPerTone => ToneSamples ?? (Cost == ControlCost.Radio ? 32 : null);
}

/// <summary>How control is charged.</summary>
public enum ControlCost
{
    /// <summary>As in the paper, by <see cref="Scenario.Tau"/> and <see cref="Scenario.ReportCost"/>.</summary>
    Minislots,

    /// <summary>In channel uses, by one tariff for every scheduler.</summary>
    Radio,
}
