using D2DActors.Model.Channels;
using D2DActors.Model.Scenarios;
using D2DActors.Theory.Laws;

namespace D2DActors.Theory.Prices;

/// <summary>One kind of pair whose direct gain does not fade.</summary>
/// <param name="Rate">R; 0 if it can never send.</param>
/// <param name="Interference">The mean of P·g.</param>
internal sealed record SteadyLink(double Rate, double Interference, RateTarget Target, int Count)
{
    public static bool IsSteady(GainLaw law) => law.IsEmpirical && law.Sorted[0] == law.Sorted[^1];

    public static SteadyLink Of(PairKind kind, Scenario scenario)
    {
        double interference = scenario.Power * kind.Interference.Mean;
        double rate = interference > scenario.Nu ? 0 : NearZero.Log1p(scenario.Power * kind.Direct.Mean);
        return new SteadyLink(rate, interference, kind.Target, kind.Count);
    }

    /// <summary>The share of the slots that all pairs of this kind need, for each to get a rate.</summary>
    public double TimeFor(double rate) => Rate > 0 ? Count * rate / Rate : 0;

    /// <summary>What a unit of its rate costs, at a price θ on time and μ on interference.</summary>
    public double CostAt(double theta, double mu) => Rate > 0 ? (theta + (mu * Interference)) / Rate : 0;
}
