using D2DActors.Theory.Policies;
using MathNet.Numerics.RootFinding;

namespace D2DActors.Theory.Prices;

/// <summary>
/// Finds the prices at which supply meets demand: the minimum of the convex dual function, by a damped Newton method.
/// Each unknown has its own trust radius, because a starved or sated pair has no curvature to say how far to go.
/// </summary>
internal static class PriceSearch
{
    private const double Tolerance = 2e-6, MaxRadius = 4;
    private const int MaxSteps = 150, MaxTrials = 12;

    /// <summary>In a crowd on a trace the winners fall in one cell, where the curvature misleads; a root needs none.</summary>
    private const int StepsBetweenRoots = 15;

    /// <summary>A μ this many e-folds below the typical one changes no rate.</summary>
    private const double NegligibleLogMu = -18;

    /// <summary>The last balance tried, and whether it is the solution.</summary>
    public static (Balance Balance, bool IsSettled) Settle(Market market, double[] start)
    {
        Balance balance = market.At(start);
        double[] radii = [.. start.Select(_ => 1.0 / (1 << market.Level))];
        for (int step = 0; step < MaxSteps && !double.IsNaN(balance.Mismatch); step++)
        {
            bool isOverLimit = balance.Mu == 0 && balance.Policy.Interference > market.Gamma * (1 + Tolerance);
            if (isOverLimit && (balance.Mismatch < 0.01 || step > MaxSteps / 4))
            {
                balance = PriceInterference(market, balance.LogPrices, accuracy: 1e-3);
            }
            else if (balance.Mismatch <= Tolerance)
            {
                return (balance, true);
            }
            else if (balance.Mu > 0 && step % StepsBetweenRoots == StepsBetweenRoots - 1)
            {
                balance = PriceInterference(market, balance.LogPrices, accuracy: Tolerance / 100);
            }
            else if (balance.Gradient[^1] > 0 && balance.LogPrices[^1] < market.TypicalLogMu(balance.LogPrices) + NegligibleLogMu)
            {
                balance = market.At(WithMu(balance.LogPrices, double.NegativeInfinity));
            }
            else
            {
                Balance next = Advance(market, balance, NewtonStep(balance, radii));
                Adapt(radii, balance, next);
                balance = next;
            }
        }

        return (balance, false);
    }

    private static double[] WithMu(double[] logPrices, double logMu) => [.. logPrices[..^1], logMu];

    /// <summary>Interference falls as μ rises, so a bracket and Brent's method give a μ from which Newton's method can go on.</summary>
    private static Balance PriceInterference(Market market, double[] logPrices, double accuracy)
    {
        double Excess(double logMu) => (market.At(WithMu(logPrices, logMu)).Policy.Interference / market.Gamma) - 1;

        double typical = market.TypicalLogMu(logPrices), low = typical + NegligibleLogMu, high = typical;
        for (double stride = 1; high < PriceRange.MaxLogPrice && Excess(high) > 0; stride *= 2)
        {
            (low, high) = (high, Math.Min(PriceRange.MaxLogPrice, high + stride));
        }

        return market.At(WithMu(logPrices, Excess(low) <= 0 ? low : Brent.TryFindRoot(Excess, low, high, accuracy, 100, out double root) ? root : high));
    }

    private static double[] NewtonStep(Balance balance, double[] radii)
    {
        var curvature = new Curvature(balance.Policy, balance.Mu);
        double[] added = [.. radii.Select((radius, index) => balance.Stiffness[index] + (Math.Abs(balance.Gradient[index]) / radius))];
        double[] diagonal = [.. added.Select((value, index) =>
            balance.IsHeld[index] || value + curvature.Diagonal[index] == 0 ? double.PositiveInfinity : value + curvature.Diagonal[index])];
        double[] step = ConjugateGradient.Solve(
            change => [.. curvature.Times(change).Select((value, index) => value + (added[index] * change[index]))],
            diagonal,
            [.. balance.Gradient.Select(slope => -slope)]);
        double shrink = Math.Max(1, step.Max(Math.Abs) / MaxRadius);
        return [.. step.Select(change => change / shrink)];
    }

    /// <summary>
    /// Takes the step, or if it overshoots, bisects for the minimum along it. On a trace that lands on the tie, the only
    /// place with curvature. Slopes alone decide, as they stay exact where values cancel.
    /// </summary>
    private static Balance Advance(Market market, Balance from, double[] step)
    {
        double tooShort = 0, tooLong = 1;
        for (int trial = 0; ; trial++)
        {
            double length = trial == 0 ? 1 : (tooShort + tooLong) / 2;
            double[] logPrices = [.. from.LogPrices.Select((logPrice, index) => index < market.Ranges.Length
                ? Math.Clamp(logPrice + (length * step[index]), market.Ranges[index].Lowest, market.Ranges[index].Highest)
                : logPrice + (length * step[index]))];
            double[] moved = [.. logPrices.Zip(from.LogPrices, (now, before) => now == before ? 0 : now - before)];
            Balance next = market.At(logPrices);
            double descent = -ConjugateGradient.Dot(from.Gradient, moved), slope = ConjugateGradient.Dot(next.Gradient, moved) / descent;
            bool isGood = trial == 0 ? slope <= 0 || (slope <= 0.5 && next.Mismatch < from.Mismatch / 2) : slope is >= -0.7 and <= 0.05;
            if (isGood || !(descent > 0) || next.Mismatch <= Tolerance || trial == MaxTrials)
            {
                return next;
            }

            (tooShort, tooLong) = slope > 0 ? (tooShort, length) : (length, tooLong);
        }
    }

    private static void Adapt(double[] radii, Balance before, Balance after)
    {
        for (int index = 0; index < radii.Length; index++)
        {
            double kept = after.Gradient[index] / before.Gradient[index];
            radii[index] = kept < -0.5 ? Math.Max(1e-6, radii[index] / 3) : Math.Min(MaxRadius, radii[index] * 2);
        }
    }
}
