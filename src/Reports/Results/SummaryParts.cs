using D2DActors.Model.Results;

namespace D2DActors.Reports.Results;

/// <summary>The packets of the measured slots. See <see cref="PacketResult"/>.</summary>
internal sealed record PacketSummary(long Offered, long Delivered, long Dropped, long Late);

/// <summary>The delay of the delivered packets.</summary>
internal sealed record DelaySummary(double Mean, double P50, double P95, double P99)
{
    /// <param name="slot">The length of a slot in the wanted unit.</param>
    public static DelaySummary? Of(Distribution? slots, double? slot) => slots is null || slot is not double unit
        ? null
        : new(unit * slots.Mean, unit * slots.Quantile(0.5), unit * slots.Quantile(0.95), unit * slots.Quantile(0.99));
}

/// <summary>The SINR of the transmissions, in dB.</summary>
internal sealed record SinrSummary(double Mean, double P5, double P50, double P95)
{
    public static SinrSummary? Of(Distribution? decibels) => decibels is null
        ? null
        : new(decibels.Mean, decibels.Quantile(0.05), decibels.Quantile(0.5), decibels.Quantile(0.95));
}
