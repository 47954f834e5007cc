using D2DActors.Model.Channels;
using D2DActors.Model.Scenarios;

namespace D2DActors.Inputs.Traces;

/// <summary>One column's gains, and the checks for the field's usual mistakes: a wrong unit, and a marker read as a measurement.</summary>
internal sealed class TraceColumn
{
    /// <summary>LoRa still works near -20 dB, while dBm taken for dB gives -30 and less.</summary>
    private const double LowestSnrDb = -25;

    /// <summary>Beyond what a receiver resolves, while dB taken for dBm gives 80 and more.</summary>
    private const double HighestSnrDb = 70;

    /// <summary>Fading has deep dips but no high peaks, so an outlier is nearer above the bulk than below it.</summary>
    private const double OutlierAboveDb = 30, OutlierBelowDb = 90, MarkerDb = 10;

    private const int SampledReadings = 10_001;
    private static readonly double[] Markers = [127, -127, -128, 255, -255, 999, -999, 9999, -9999, 32767, -32768, 65535];

    private readonly TraceSpec _spec;
    private readonly ReadingRange _range;
    private readonly (double Low, double High) _bulk;

    public TraceColumn(TraceSpec spec, string title, List<double> readings, long skipped, ReadingRange range)
    {
        (_spec, Title, Skipped, _range) = (spec, title, skipped, range);
        double[] gains = new double[readings.Count];
        for (int row = 0; row < gains.Length; row++)
        {
            gains[row] = spec.GainOf(readings[row]);
        }

        Trace = new Trace(gains);
        _bulk = BulkOf(readings, range);
    }

    public Trace Trace { get; }

    public string Title { get; }

    /// <summary>Rows whose cell was empty or a missing value.</summary>
    public long Skipped { get; }

    private double MeanDb => 10 * Math.Log10(Trace.Mean);

    public string Describe() =>
        $"{Title}: {UserText.Count(Trace.Gains.Length, "row")} used, {Skipped:N0} skipped; "
        + $"range {_range.Lowest.Value:G6} to {_range.Highest.Value:G6} {_spec.Unit}; mean gain {MeanDb:F2} dB";

    /// <param name="power">P, which makes an SNR of a gain.</param>
    public IEnumerable<string> Warnings(double power)
    {
        string where = $"{_spec.File.Name}, {Title}";
        string[] outliers = [.. new[] { _range.Highest, _range.Lowest }.Distinct().Where(extreme => IsOutlier(extreme.Value)).Select(extreme =>
            $"{where}: {Bounds.Show(extreme.Value)} on line {extreme.Line} is implausible beside the bulk of the readings ({_bulk.Low:G4} to {_bulk.High:G4} {_spec.Unit}). "
            + $"If it marks a missing reading, add missing: [{Bounds.Show(extreme.Value)}].")];
        double snrDb = MeanDb + (10 * Math.Log10(power));
        string advice = (_spec.Unit, snrDb < 0) switch
        {
            ("dB", true) => "If these are received powers, set unit: dBm and noise_dbm. If they are path gains, set power to the transmit power over the noise.",
            ("dBm", true) => "Check noise_dbm.",
            ("dBm", false) => "Check noise_dbm. If these are SNRs, set unit: dB; if the logger drops the minus sign, restore it.",
            ("linear", true) => "A linear trace is a power gain: set power to the transmit power over the noise.",
            _ => "Check the column and the unit.",
        };

        // A marker at the top explains a high mean.
        return snrDb < LowestSnrDb || (snrDb > HighestSnrDb && !IsOutlier(_range.Highest.Value))
            ? [.. outliers, $"{where}: a mean SNR of {snrDb:F1} dB is implausible with unit: {_spec.Unit}. {advice}"]
            : outliers;
    }

    /// <summary>Where most readings lie. The extremes are left out first, because a marker may fill most of a column.</summary>
    private static (double, double) BulkOf(List<double> readings, ReadingRange range)
    {
        double[] sample = [.. Enumerable.Range(0, Math.Min(readings.Count, SampledReadings))
            .Select(index => readings[(int)((long)index * readings.Count / Math.Min(readings.Count, SampledReadings))]).Order()];
        double[] inner = Array.FindAll(sample, value => value != range.Highest.Value && value != range.Lowest.Value);
        double[] bulk = inner.Length > 0 ? inner : Array.FindAll(sample, value => !Markers.Contains(value));
        return bulk.Length == 0 ? (sample[0], sample[^1]) : (bulk[bulk.Length / 100], bulk[^(1 + (bulk.Length / 100))]);
    }

    private bool IsOutlier(double reading)
    {
        // A linear gain of 0 is an outage, infinitely far below in dB.
        double aboveDb = Decibels(reading) - Decibels(_bulk.High), belowDb = _spec.IsLinear ? 0 : _bulk.Low - reading;
        return double.IsFinite(aboveDb)
            && (aboveDb > OutlierAboveDb || belowDb > OutlierBelowDb || (Markers.Contains(reading) && Math.Max(aboveDb, belowDb) > MarkerDb));
    }

    private double Decibels(double reading) => _spec.IsLinear ? 10 * Math.Log10(reading) : reading;
}

/// <summary>The extremes of a column, with the first line of each.</summary>
internal sealed class ReadingRange
{
    public (double Value, long Line) Lowest { get; private set; } = (double.PositiveInfinity, 0);

    public (double Value, long Line) Highest { get; private set; } = (double.NegativeInfinity, 0);

    public void Add(double value, long line)
    {
        Lowest = value < Lowest.Value ? (value, line) : Lowest;
        Highest = value > Highest.Value ? (value, line) : Highest;
    }
}
