using D2DActors.Model.Scenarios;

namespace D2DActors.Inputs.Traces;

/// <summary>
/// Notices numbers that stand for no reading, such as 127 or the 0 of an idle link, among the measurements.
/// </summary>
internal sealed class MarkerFinder
{
    /// <summary>Fading has deep dips but no high peaks, so an outlier is nearer above the bulk than below it.</summary>
    private const double OutlierAboveDb = 30, OutlierBelowDb = 90, UsualMarkerDb = 10;

    /// <summary>Readings within this distance of 0 dB show how often a real reading is 0.</summary>
    private const double NearZeroDb = 3;

    private const int MinIdleZeros = 3;
    private const int ReadingsToSort = 10_001;

    private static readonly double[] UsualMarkers =
        [127, -127, -128, 255, -255, 999, -999, 9999, -9999, 32767, -32768, 65535];

    private readonly TraceSpec _spec;
    private readonly Readings _readings;
    private readonly (double Low, double High) _bulk;

    public MarkerFinder(TraceSpec spec, Readings readings)
    {
        (_spec, _readings) = (spec, readings);
        _bulk = FindBulk();
    }

    public IEnumerable<string> Warnings()
    {
        int idleZeros = CountIdleZeros();
        if (idleZeros > 0)
        {
            yield return $"{idleZeros:N0} of {_readings.Values.Count:N0} readings are exactly 0, "
                + "and few others are near 0. "
                + $"If 0 means that the link was idle, set {_spec.MissingWith("0")}.";
        }

        foreach ((double value, long line) in new[] { _readings.Highest, _readings.Lowest }.Distinct())
        {
            if (IsOutlier(value) && (value != 0 || idleZeros == 0))
            {
                yield return $"{Bounds.Show(value)} on line {line} is implausible beside the bulk of the readings "
                    + $"({_bulk.Low:G4} to {_bulk.High:G4} {_spec.Unit.Name}). "
                    + $"If it marks a missing reading, add {_spec.MissingWith(Bounds.Show(value))}.";
            }
        }
    }

    public bool IsOutlier(double reading)
    {
        TraceUnit unit = _spec.Unit;
        (double weak, double strong) = unit.IsLoss ? (_bulk.High, _bulk.Low) : _bulk;
        double aboveDb = unit.GainDbOf(reading) - unit.GainDbOf(strong);

        // A linear gain of 0 is an outage, infinitely far below in dB.
        double belowDb = unit.IsLinear ? 0 : unit.GainDbOf(weak) - unit.GainDbOf(reading);
        bool isUsualMarker = UsualMarkers.Contains(reading) && Math.Max(aboveDb, belowDb) > UsualMarkerDb;
        return double.IsFinite(aboveDb) && (aboveDb > OutlierAboveDb || belowDb > OutlierBelowDb || isUsualMarker);
    }

    /// <summary>
    /// The zeros, if they far outnumber the readings around them while most readings lie elsewhere; else 0.
    /// </summary>
    private int CountIdleZeros()
    {
        int zeros = _spec.Unit.IsLinear ? 0 : _readings.Values.Count(value => value == 0);
        if (zeros < MinIdleZeros)
        {
            return 0;
        }

        int near = _readings.Values.Count(value => value != 0 && Math.Abs(value) <= NearZeroDb);
        int far = _readings.Values.Count - zeros - near;
        return zeros > 2 * near && far > near ? zeros : 0;
    }

    /// <summary>
    /// From the 1st to the 99th percentile, without the extremes, since a marker may fill most of a column.
    /// </summary>
    private (double, double) FindBulk()
    {
        List<double> values = _readings.Values;
        int count = Math.Min(values.Count, ReadingsToSort);
        IEnumerable<int> evenlySpaced = Enumerable.Range(0, count).Select(at => (int)((long)at * values.Count / count));
        double[] sorted = [.. evenlySpaced.Select(at => values[at]).Order()];
        double[] inner =
            Array.FindAll(sorted, value => value > _readings.Lowest.Value && value < _readings.Highest.Value);
        double[] bulk = inner.Length > 0
            ? inner
            : Array.FindAll(sorted, value => double.IsFinite(value) && !UsualMarkers.Contains(value));
        int onePercent = bulk.Length / 100;
        return bulk.Length == 0 ? (sorted[0], sorted[^1]) : (bulk[onePercent], bulk[^(1 + onePercent)]);
    }
}
