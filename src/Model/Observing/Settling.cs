using System.Numerics;
using D2DActors.Model.Scenarios;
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

    private const int FirstCheck = 1024;
    private const int LeastPoints = 8;
    private const double NegligibleDrift = 0.002;

    /// <summary>
    /// A steady trend moves a quarter's mean by 3.5 of the deviations that it causes; slow noise, by about 1.
    /// </summary>
    private const double NoiseDeviations = 2;

    /// <summary>How close to γ the interference must be before an adaptive Z counts as settled.</summary>
    private const double InterferenceTolerance = 0.01;

    /// <summary>The share of the utility that a price may cost and still count as none.</summary>
    private const double NegligibleLoss = 0.001;

    /// <summary>Z·γ/V just above the floor of the adaptive rule.</summary>
    private const double NearFloor = 1e-8;

    /// <summary>The longest automatic warm-up: 2²⁰ slots, and fewer for many pairs, to bound the work.</summary>
    public static long CapSlots(int pairs) => 1L << Math.Clamp(34 - BitOperations.Log2((uint)pairs), 14, 20);

    /// <summary>Checks fall on 2ᵏ and 3·2ᵏ, once each quarter of the run has a few points.</summary>
    public static bool IsCheck(long slot, int censusStride) =>
        slot >= Math.Max(FirstCheck, LeastPoints * censusStride)
        && BitOperations.IsPow2(slot % 3 == 0 ? slot / 3 : slot);

    public static bool HasSettled(Scenario scenario, History history, long slot)
    {
        bool isPriceSettled = scenario is { Price: PriceRule.Adaptive, Weights: Weights.Backlog }
            ? IsAdaptivePriceSettled(scenario, history.Between(slot / 2, slot))
            : IsLevel(history, slot, point => point.InterferenceQueue);
        return isPriceSettled && IsLevel(history, slot, point => point.Backlog);
    }

    /// <summary>How much a quantity wanders in the last quarter of the run; 0 if too few points tell.</summary>
    public static double Fluctuation(History history, long slot, Func<HistoryPoint, double> quantity) =>
        history.Between(slot - (slot / 4), slot) is { Length: > 1 } points
            ? points.Select(quantity).StandardDeviation()
            : 0;

    /// <summary>
    /// A price Z costs at most Z·γ of the weight that is served in a slot, the backlog times the rate.
    /// </summary>
    public static bool IsNegligible(Scenario scenario, double price, double servedWeight) =>
        price * scenario.Gamma <= Math.Max(NegligibleLoss * servedWeight, NearFloor * scenario.V);

    /// <summary>
    /// An adaptive Z may move too slowly for a trend to show, and never stops falling where γ does not bind. So this
    /// asks what the price is for: the interference is at γ, or it is below and Z no longer matters.
    /// </summary>
    private static bool IsAdaptivePriceSettled(Scenario scenario, HistoryPoint[] points)
    {
        (HistoryPoint first, HistoryPoint last) = (points[0], points[^1]);
        long slots = last.Slot - first.Slot;
        double load = (last.Interference - first.Interference) / slots / scenario.Gamma;
        double servedWeight = last.Backlog / scenario.Pairs * (last.Delivered - first.Delivered) / slots;
        return Math.Abs(load - 1) <= InterferenceTolerance
            || (load < 1 && IsNegligible(scenario, last.InterferenceQueue, servedWeight));
    }

    private static bool IsLevel(History history, long slot, Func<HistoryPoint, double> quantity)
    {
        double third = history.Between(slot / 2, slot - (slot / 4)).Select(quantity).ToArray().Average();
        double fourth = history.Between(slot - (slot / 4), slot).Select(quantity).ToArray().Average();
        double allowed = Math.Max(NegligibleDrift * fourth, NoiseDeviations * Fluctuation(history, slot, quantity));
        return Math.Abs(fourth - third) <= allowed;
    }
}
