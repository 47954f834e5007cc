using System.Numerics;
using MathNet.Numerics.Statistics;

namespace D2DActors.Model.Observing;

/// <summary>
/// Decides when an automatic warm-up ends. Z can take tens of thousands of slots to settle, and nothing says beforehand
/// how many, so the checks are spaced geometrically and each looks at the later half of the run so far.
/// </summary>
internal static class Settling
{
    /// <summary>One check can pass by chance.</summary>
    public const int PassesNeeded = 2;

    private const double NegligibleDrift = 0.002;

    /// <summary>A steady trend moves a quarter's mean by 3.5 times the deviation that it causes within one; slow noise, by about 1.</summary>
    private const double NoiseDeviations = 2;

    /// <summary>The longest automatic warm-up: shorter for many pairs, to bound the work.</summary>
    public static long CapSlots(int pairs) => 1L << Math.Clamp(34 - BitOperations.Log2((uint)pairs), 14, 20);

    /// <summary>Checks fall on 2ᵏ and 3·2ᵏ, once each quarter of the run has a few samples.</summary>
    public static bool IsCheck(long slot, int censusStride) =>
        slot >= Math.Max(1024, 8 * censusStride) && BitOperations.IsPow2(slot % 3 == 0 ? slot / 3 : slot);

    public static bool HasSettled(History history, long slot) =>
        IsLevel(history, slot, sample => sample.Backlog) && IsLevel(history, slot, sample => sample.InterferenceQueue);

    /// <summary>How much a quantity wanders in the last quarter of the run; 0 if too few samples tell.</summary>
    public static double Fluctuation(History history, long slot, Func<Sample, double> quantity) =>
        history.Between(slot - (slot / 4), slot, quantity) is { Length: > 1 } samples ? samples.StandardDeviation() : 0;

    private static bool IsLevel(History history, long slot, Func<Sample, double> quantity)
    {
        double third = history.Between(slot / 2, slot - (slot / 4), quantity).Average();
        double fourth = history.Between(slot - (slot / 4), slot, quantity).Average();
        return Math.Abs(fourth - third) <= Math.Max(NegligibleDrift * fourth, NoiseDeviations * Fluctuation(history, slot, quantity));
    }
}
