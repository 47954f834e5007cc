using D2DActors.Model.Channels;
using D2DActors.Model.Scenarios;
using MathNet.Numerics.Integration;

namespace D2DActors.Theory.Tests.Oracles;

/// <summary>
/// What a policy yields when at least one channel fades, by another road than the product's: E[best weight] as the
/// textbook integral of 1 − Π F(w) over the laws' survival functions, and the rates as its derivatives.
/// </summary>
internal sealed class NestedQuadrature(Scenario scenario)
{
    private static readonly GaussLegendreRule Inner = new(0, 1, 64);

    /// <summary>Each pair's rate and, last, the mean interference, which is NaN at μ = 0.</summary>
    public double[] Yield(double[] lambdas, double mu)
    {
        const double Nudge = 1e-3;
        double top = lambdas.Select((lambda, pair) =>
            1.01 * lambda * Math.Log(
                1 + (scenario.Power * PairProfile.Of(scenario, pair).Direct.Exceeded(1e-9)))).Max();

        // The midpoint rule in w = top·u³ resolves a pair with a small λ. A trace's kinks need many nodes, but each is
        // cheap.
        int count = scenario is { Direct: FadingChannel, Interference: FadingChannel } ? 1_000 : 20_000;
        double[] nodes = [.. Enumerable.Range(0, count).Select(node => (node + 0.5) / count)];
        double[] weights = [.. nodes.Select(u => top * u * u * u)];
        double[] Below(int pair, double lambdaScale, double muScale) =>
            Cdf(pair, weights, lambdas[pair] * lambdaScale, mu * muScale);
        double Best(IEnumerable<double[]> cdfs) =>
            cdfs.Aggregate((left, right) => [.. left.Zip(right, (a, b) => a * b)])
                .Select((all, node) => (1 - all) * 3 * top * nodes[node] * nodes[node] / count).Sum();

        double[][] own = [.. lambdas.Select((_, pair) => Below(pair, 1, 1))];
        double WithLambda(int nudged, double scale) =>
            Best(own.Select((cdf, pair) => pair == nudged ? Below(pair, scale, 1) : cdf));
        double WithMu(double scale) => Best(own.Select((_, pair) => Below(pair, 1, scale)));
        return
        [
            .. lambdas.Select((lambda, pair) =>
                (WithLambda(pair, 1 + Nudge) - WithLambda(pair, 1 - Nudge)) / (2 * Nudge * lambda)),
            mu > 0 ? (WithMu(1 - Nudge) - WithMu(1 + Nudge)) / (2 * Nudge * mu) : double.NaN,
        ];
    }

    private double[] Cdf(int pair, double[] weights, double lambda, double mu)
    {
        var profile = PairProfile.Of(scenario, pair);
        double power = scenario.Power, peak = scenario.Nu / power ?? double.PositiveInfinity;
        if (profile.Direct is Trace trace)
        {
            double[] rates = [.. trace.Gains.ToArray().Select(gain => Math.Log(1 + (power * gain)))];
            return
            [
                .. weights.Select(weight =>
                    rates.Average(rate =>
                        profile.Interference.Survival(Math.Min(peak, ((lambda * rate) - weight) / (mu * power))))),
            ];
        }

        (double Gain, double Mass)[] gains = AllowedGains(profile.Interference, peak);
        return
        [
            .. weights.Select(weight =>
                1 - gains.Sum(node =>
                    node.Mass * profile.Direct.Survival(
                        (Math.Exp((weight + (mu * power * node.Gain)) / lambda) - 1) / power))),
        ];
    }

    private static (double Gain, double Mass)[] AllowedGains(GainLaw law, double peak)
    {
        if (law is Trace trace)
        {
            return
            [
                .. trace.Gains.ToArray().Where(gain => gain <= peak).Select(gain => (gain, 1.0 / trace.Gains.Length)),
            ];
        }

        // The substitution p = 3u² − 2u³ gathers the nodes at both ends, where the quantile is steep.
        double allowed = 1 - law.Survival(peak);
        return
        [
            .. Inner.Abscissas.Zip(
                Inner.Weights,
                (u, weight) =>
                    (law.Exceeded(1 - (allowed * u * u * (3 - (2 * u)))), allowed * weight * 6 * u * (1 - u))),
        ];
    }
}
