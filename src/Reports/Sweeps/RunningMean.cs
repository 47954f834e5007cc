using D2DActors.Model.Results;

namespace D2DActors.Reports.Sweeps;

/// <summary>
/// The mean of independent replications and its 95% Student interval, in constant memory (Welford's method).
/// </summary>
internal sealed class RunningMean
{
    private int _count;
    private double _mean;
    private double _squares;
    private double _nonFinite;

    /// <summary>
    /// NaN without values, and no interval with fewer than two. One value that is not finite decides the mean.
    /// </summary>
    public Estimate Estimate => _nonFinite != 0 ? new(_nonFinite, null) : _count switch
    {
        0 => new(double.NaN, null),
        1 => new(_mean, null),
        _ => new(_mean, StudentT.Quantile975(_count - 1) * Math.Sqrt(_squares / (_count - 1) / _count)),
    };

    public void Add(double value)
    {
        if (!double.IsFinite(value))
        {
            _nonFinite += value;
            return;
        }

        double step = value - _mean;
        _mean += step / ++_count;
        _squares += step * (value - _mean);
    }
}
