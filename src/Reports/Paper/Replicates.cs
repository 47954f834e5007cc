using D2DActors.Model.Results;
using D2DActors.Reports.Sweeps;

namespace D2DActors.Reports.Paper;

/// <summary>
/// One value per replication. Replication r has the same seed in every experiment, so arithmetic pairs values by their
/// place: the noise that two runs share cancels, and the interval of a ratio or a difference needs no approximation.
/// </summary>
internal sealed class Replicates(IEnumerable<double> values)
{
    private readonly double[] _values = [.. values];

    public Estimate Estimate
    {
        get
        {
            var mean = new RunningMean();
            Array.ForEach(_values, mean.Add);
            return mean.Estimate;
        }
    }

    public double Mean => Estimate.Mean;

    public static Replicates operator +(Replicates left, Replicates right) =>
        left.With(right, (one, other) => one + other);

    public static Replicates operator -(Replicates left, Replicates right) =>
        left.With(right, (one, other) => one - other);

    public static Replicates operator /(Replicates left, Replicates right) =>
        left.With(right, (one, other) => one / other);

    public static Replicates Average(IReadOnlyCollection<Replicates> terms) =>
        new(terms.Aggregate((sum, next) => sum + next)._values.Select(sum => sum / terms.Count));

    /// <summary>Yes if the whole 95% interval is within the bounds, and no if all of it is outside.</summary>
    public Answer IsWithin(double low, double high) => Estimate switch
    {
        (double mean, double width) when mean - width > low && mean + width < high => Answer.Yes,
        (double mean, double width) when mean + width <= low || mean - width >= high => Answer.No,
        _ => Answer.Unclear,
    };

    public Answer IsAbove(double bound) => IsWithin(bound, double.PositiveInfinity);

    private Replicates With(Replicates other, Func<double, double, double> combine) =>
        new(_values.Zip(other._values, combine));
}
