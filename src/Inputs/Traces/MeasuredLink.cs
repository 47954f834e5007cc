using D2DActors.Model.Channels;

namespace D2DActors.Inputs.Traces;

/// <summary>One link's gains, with what <c>d2d check</c> says about them.</summary>
internal sealed class MeasuredLink
{
    /// <summary>LoRa still works near -20 dB, while dBm taken for dB gives -30 and less.</summary>
    private const double LowestSnrDb = -25;

    /// <summary>Beyond what a receiver resolves, while dB taken for dBm gives 80 and more.</summary>
    private const double HighestSnrDb = 70;

    private readonly TraceUnit _unit;
    private readonly string _place;
    private readonly string[] _markerWarnings;
    private readonly bool _hasHighMarker;

    public MeasuredLink(TraceSpec spec, Readings readings)
    {
        (_unit, _place, Skipped) = (spec.Unit, $"{spec.File.Name}, {readings.Title}", readings.Skipped);
        Trace = new Trace([.. readings.Values.Select(_unit.GainOf)]);
        var markers = new MarkerFinder(spec, readings);
        _markerWarnings = [.. markers.Warnings().Select(warning => $"{_place}: {warning}")];
        _hasHighMarker = markers.IsOutlier(_unit.IsLoss ? readings.Lowest.Value : readings.Highest.Value);

        int outages = readings.Values.Count(double.IsInfinity);
        Description =
            $"{readings.Title}: {UserText.Count(Trace.Gains.Length, readings.IsSeries ? "value" : "row")} used, "
            + $"{Skipped:N0} skipped; range {readings.Lowest.Value:G6} to {readings.Highest.Value:G6} {_unit.Name}"
            + $"{(outages > 0 ? $", and {UserText.Count(outages, "outage")}" : "")}; mean gain {MeanDb:F2} dB";
    }

    public Trace Trace { get; }

    /// <inheritdoc cref="Readings.Skipped"/>
    public long Skipped { get; }

    public string Description { get; }

    private double MeanDb => 10 * Math.Log10(Trace.Mean);

    /// <param name="power">P, which makes an SNR of a gain.</param>
    public IEnumerable<string> Warnings(double power)
    {
        // A marker at the top explains a high mean.
        double snrDb = MeanDb + (10 * Math.Log10(power));
        bool isPlausible = snrDb >= LowestSnrDb && (snrDb <= HighestSnrDb || _hasHighMarker);
        return isPlausible ? _markerWarnings : _markerWarnings.Append(
            $"{_place}: a mean SNR of {snrDb:F1} dB is implausible with unit: {_unit.Name}. "
                + Advice(isLow: snrDb < 0));
    }

    private string Advice(bool isLow) => (_unit.Name, isLow, _unit.IsLoss) switch
    {
        ("dBm", true, _) => "Check noise_dbm.",
        (_, true, true) => "For path losses, set power to the transmit power over the noise.",
        (_, false, true) => "If these are not losses, remove loss.",
        ("dBm", false, _) =>
            "Check noise_dbm. If these are SNRs, set unit: dB; if the logger drops the minus sign, set loss: true.",
        ("dB", true, _) => "If these are received powers, set unit: dBm and noise_dbm. "
            + "If they are path gains, set power to the transmit power over the noise.",
        (_, true, _) => "A linear trace is a power gain: set power to the transmit power over the noise.",
        _ => "Check the column and the unit. If these are path losses, set loss: true.",
    };
}
