using D2DActors.Theory.Laws;
using D2DActors.Theory.Policies;

namespace D2DActors.Theory.Prices;

/// <summary>
/// The Lagrangian dual at one level of refinement. The multipliers are called prices: λ of a pair's rate, and μ of
/// interference. The unknowns are ln λ of each kind and, last, ln μ.
/// </summary>
internal sealed record DualProblem(
    PairLaws[] Laws, RateTarget[] Targets, PriceRange[] Ranges, double Gamma, int Level, CancellationToken Cancellation)
{
    /// <param name="logPrices">ln μ is −∞ while interference is free.</param>
    public DualPoint At(double[] logPrices)
    {
        Cancellation.ThrowIfCancellationRequested();
        double[] prices = [.. logPrices.Select(Math.Exp)];
        return new DualPoint(this, logPrices, prices, new Policy(Laws, prices, prices[^1], Level));
    }

    /// <summary>
    /// The ln μ at which the mean cost of interference equals the mean worth of a rate, for the kind where that is
    /// least.
    /// </summary>
    public double TypicalLogMu(double[] logPrices) =>
        Laws.Select((pair, kind) => logPrices[kind] + Math.Log(pair.MeanRate / pair.MergedInterference[0].Mean)).Min();
}
