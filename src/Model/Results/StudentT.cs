using MathNet.Numerics.Statistics;

namespace D2DActors.Model.Results;

/// <summary>95% intervals for the mean of independent samples.</summary>
internal static class StudentT
{
    public static double Quantile975(int degreesOfFreedom) =>
        MathNet.Numerics.Distributions.StudentT.InvCDF(0, 1, degreesOfFreedom, 0.975);

    /// <summary>Needs at least two samples.</summary>
    public static double HalfWidth(IReadOnlyCollection<double> samples) =>
        Quantile975(samples.Count - 1) * samples.StandardDeviation() / Math.Sqrt(samples.Count);
}
