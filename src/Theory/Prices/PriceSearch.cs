using D2DActors.Theory.Policies;
using MathNet.Numerics.RootFinding;

namespace D2DActors.Theory.Prices;

/// <summary>
/// Finds the prices at which every pair gets its target: the minimum of the convex dual function, by a damped Newton
/// method. Each unknown has its own trust radius, because a pair with no rate, or at its cap, has no curvature to say
/// how far to go.
/// </summary>
internal static class PriceSearch
{
    private const double Tolerance = 2e-6, MaxRadius = 4;
    private const int MaxSteps = 150, MaxTrials = 12;

    /// <summary>
    /// With many pairs on a trace the winners fall in one cell, where the curvature misleads; a root needs none.
    /// </summary>
    private const int StepsBetweenRoots = 15;

    /// <summary>A μ this many e-folds below the typical one changes no rate.</summary>
    private const double NegligibleLogMu = -18;

    /// <summary>
    /// Interference gets its first price once the rates are this near their targets, and to this accuracy.
    /// </summary>
    private const double NearMismatch = 0.01, FirstMuAccuracy = 1e-3;
    private const int MaxRootSteps = 100;

    /// <summary>
    /// Slopes at a step's end, as shares of the descent at its start. The full step may end this far uphill if it
    /// halves the mismatch, and a shortened one must end between the other two.
    /// </summary>
    private const double FullStepSlope = 0.5, LeastSlope = -0.7, MostSlope = 0.05;

    /// <summary>A slope that turns round and keeps this share of its size means that the step was too long.</summary>
    private const double Overshoot = 0.5;
    private const double MinRadius = 1e-6;

    /// <summary>The last point tried, and whether it is the solution.</summary>
    public static (DualPoint DualPoint, bool HasConverged) Minimize(DualProblem problem, double[] start)
    {
        DualPoint point = problem.At(start);
        double[] radii = [.. start.Select(_ => 1.0 / (1 << problem.Level))];
        for (int step = 0; step < MaxSteps && !double.IsNaN(point.Mismatch); step++)
        {
            bool isOverLimit = point.Mu == 0 && point.Policy.Interference > problem.Gamma * (1 + Tolerance);
            if (isOverLimit && (point.Mismatch < NearMismatch || step > MaxSteps / 4))
            {
                point = PriceInterference(problem, point.LogPrices, FirstMuAccuracy);
            }
            else if (point.Mismatch <= Tolerance)
            {
                return (point, true);
            }
            else if (point.Mu > 0 && step % StepsBetweenRoots == StepsBetweenRoots - 1)
            {
                point = PriceInterference(problem, point.LogPrices, accuracy: Tolerance / 100);
            }
            else if (point.Gradient[^1] > 0
                && point.LogPrices[^1] < problem.TypicalLogMu(point.LogPrices) + NegligibleLogMu)
            {
                point = problem.At(WithMu(point.LogPrices, double.NegativeInfinity));
            }
            else
            {
                DualPoint next = Advance(problem, point, NewtonStep(point, radii));
                Adapt(radii, point, next);
                point = next;
            }
        }

        return (point, false);
    }

    private static double[] WithMu(double[] logPrices, double logMu) => [.. logPrices[..^1], logMu];

    /// <summary>
    /// Interference falls as μ rises, so a bracket and Brent's method give a μ from which Newton's method can go on.
    /// </summary>
    private static DualPoint PriceInterference(DualProblem problem, double[] logPrices, double accuracy)
    {
        double Excess(double logMu) => (problem.At(WithMu(logPrices, logMu)).Policy.Interference / problem.Gamma) - 1;

        double typical = problem.TypicalLogMu(logPrices), low = typical + NegligibleLogMu, high = typical;
        for (double stride = 1; high < PriceRange.MaxLogPrice && Excess(high) > 0; stride *= 2)
        {
            (low, high) = (high, Math.Min(PriceRange.MaxLogPrice, high + stride));
        }

        if (Excess(low) <= 0)
        {
            return problem.At(WithMu(logPrices, low));
        }

        bool isFound = Brent.TryFindRoot(Excess, low, high, accuracy, MaxRootSteps, out double root);
        return problem.At(WithMu(logPrices, isFound ? root : high));
    }

    private static double[] NewtonStep(DualPoint point, double[] radii)
    {
        var curvature = new Curvature(point.Policy, point.Mu);
        double[] added =
        [
            .. radii.Select((radius, index) =>
                point.TargetCurvature[index] + (Math.Abs(point.Gradient[index]) / radius)),
        ];
        double[] diagonal = [.. added.Select((value, index) =>
            point.IsAtBound[index] || value + curvature.Diagonal[index] == 0
                ? double.PositiveInfinity
                : value + curvature.Diagonal[index])];
        double[] step = ConjugateGradient.Solve(
            change => [.. curvature.Times(change).Select((value, index) => value + (added[index] * change[index]))],
            diagonal,
            [.. point.Gradient.Select(slope => -slope)]);
        double shrink = Math.Max(1, step.Max(Math.Abs) / MaxRadius);
        return [.. step.Select(change => change / shrink)];
    }

    /// <summary>
    /// Takes the step, or if it overshoots, bisects for the minimum along it. On a trace that lands on the tie, the
    /// only place with curvature. Slopes alone decide, as they stay exact where values cancel.
    /// </summary>
    private static DualPoint Advance(DualProblem problem, DualPoint from, double[] step)
    {
        double tooShort = 0, tooLong = 1;
        for (int trial = 0; ; trial++)
        {
            double length = trial == 0 ? 1 : (tooShort + tooLong) / 2;
            double[] logPrices = [.. from.LogPrices.Select((logPrice, index) => index < problem.Ranges.Length
                ? Math.Clamp(
                    logPrice + (length * step[index]), problem.Ranges[index].Lowest, problem.Ranges[index].Highest)
                : logPrice + (length * step[index]))];
            double[] moved = [.. logPrices.Zip(from.LogPrices, (now, before) => now == before ? 0 : now - before)];
            DualPoint next = problem.At(logPrices);
            double descent = -ConjugateGradient.Dot(from.Gradient, moved);
            double slope = ConjugateGradient.Dot(next.Gradient, moved) / descent;
            bool isGood = trial == 0
                ? slope <= 0 || (slope <= FullStepSlope && next.Mismatch < from.Mismatch / 2)
                : slope is >= LeastSlope and <= MostSlope;
            if (isGood || !(descent > 0) || next.Mismatch <= Tolerance || trial == MaxTrials)
            {
                return next;
            }

            (tooShort, tooLong) = slope > 0 ? (tooShort, length) : (length, tooLong);
        }
    }

    private static void Adapt(double[] radii, DualPoint before, DualPoint after)
    {
        for (int index = 0; index < radii.Length; index++)
        {
            double kept = after.Gradient[index] / before.Gradient[index];
            radii[index] = kept < -Overshoot
                ? Math.Max(MinRadius, radii[index] / 3)
                : Math.Min(MaxRadius, radii[index] * 2);
        }
    }
}
