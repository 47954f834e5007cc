using D2DActors.Model.Medium;
using D2DActors.Model.Nodes;
using D2DActors.Model.Scenarios;
using D2DActors.Model.Scheduling;
using D2DActors.Theory.Laws;

namespace D2DActors.Theory;

/// <summary>The closed forms for CADS with the uniform mapping, when all N pairs are eligible.</summary>
internal static class UniformCads
{
    /// <summary>The chance that the earliest used mini-slot holds one signal: Σ (N/M)·(1 − k/M)^(N−1).</summary>
    public static double SuccessProbability(int pairs, int miniSlots) =>
        Enumerable.Range(0, miniSlots).Sum(later => Math.Pow((double)later / miniSlots, pairs - 1)) * pairs / miniSlots;

    /// <summary>
    /// The τ for which CADS leaves 1 − M·τ of a slot. Under a tariff the rest of its control is spread over the
    /// mini-slots.
    /// </summary>
    public static double TauOf(Scenario scenario)
    {
        if (Tariff.Of(scenario) is not Tariff tariff)
        {
            return scenario.Tau;
        }

        var setup = Setup.Of(scenario with { Scheduler = "cads-uniform" });
        var idle = Outcome.OfSignals([], airtime: 0, AirCount.OfContention(setup.Protocol, signals: 0));
        return new ControlCharge(setup, tariff).Of(idle, scenario.Pairs).Control / tariff.Slot / scenario.MiniSlots;
    }

    /// <summary>
    /// α, the guaranteed share of the best weight, given the share β that is lost by picking another pair.
    /// </summary>
    public static double Alpha(int pairs, int miniSlots, double tau, double beta = 0) =>
        Math.Max(0, 1 - (miniSlots * tau)) * (1 - beta)
        * Enumerable.Range(0, miniSlots).Average(later => AloneInEarliest(pairs, later));

    /// <summary>
    /// P_k with M − k mini-slots after the earliest used one, divided through by (M − k + 1)^N, which would overflow.
    /// </summary>
    private static double AloneInEarliest(int pairs, int later)
    {
        if (later == 0)
        {
            return pairs == 1 ? 1 : 0;
        }

        double logLater = NearZero.Log1p(-1.0 / (later + 1));
        return pairs * Math.Exp((pairs - 1) * logLater) / ((later + 1) * -NearZero.Expm1(pairs * logLater));
    }
}
