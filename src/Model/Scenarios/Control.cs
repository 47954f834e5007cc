namespace D2DActors.Model.Scenarios;

/// <summary>What can go wrong with control messages. By default each arrives, at once and with all its digits.</summary>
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
}
