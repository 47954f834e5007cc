using D2DActors.Model.Channels;
using D2DActors.Model.Scenarios;
using MathNet.Numerics.LinearAlgebra;

namespace D2DActors.Theory.Tests.Oracles;

/// <summary>
/// An exact solver for tiny traces that shares nothing with the product's: it lists every joint state of the channels,
/// and minimises the dual function, kinks and all, by the ellipsoid method.
/// </summary>
internal sealed class EnumeratedDual
{
    private readonly Scenario _scenario;
    private readonly (double Rate, double Interference)[][] _states = [[]];

    public EnumeratedDual(Scenario scenario)
    {
        _scenario = scenario;
        for (int pair = 0; pair < scenario.Pairs; pair++)
        {
            var profile = PairProfile.Of(scenario, pair);
            (double, double)[] own =
            [
                .. from direct in ((Trace)profile.Direct).Gains.ToArray()
                   from gain in ((Trace)profile.Interference).Gains.ToArray()
                   select (scenario.Power * gain > scenario.Nu
                       ? 0
                       : Math.Log(1 + (scenario.Power * direct)), scenario.Power * gain),
            ];
            _states = [.. from state in _states from next in own select state.Append(next).ToArray()];
        }
    }

    /// <summary>
    /// What a pair takes at a price: the rate that makes worth − price·rate largest, and that rate's worth.
    /// </summary>
    public delegate (double Rate, double Worth) Appetite(int pair, double price);

    public bool CanAllSend =>
        Enumerable.Range(0, _scenario.Pairs).All(pair => _states.Any(state => state[pair].Rate > 0));

    /// <summary>The largest total worth, and the rates that give it.</summary>
    public (double Worth, double[] Rates) Solve(Appetite appetite)
    {
        int size = _scenario.Pairs + 1;
        Vector<double> centre = Vector<double>.Build.Dense(size, 1), best = centre;
        Matrix<double> axes = Matrix<double>.Build.DenseIdentity(size) * 1e6;
        double least = double.PositiveInfinity;
        for (int step = 0; step < 90 * size * size; step++)
        {
            (double value, Vector<double> slope) = centre.Minimum() > 0
                ? At(centre, appetite)
                : (
                    double.PositiveInfinity,
                    Vector<double>.Build.Dense(size, index => index == centre.MinimumIndex() ? -1 : 0));
            (least, best) = value < least ? (value, centre) : (least, best);
            Vector<double> cut = axes.TransposeThisAndMultiply(slope).Normalize(2), shift = axes * cut;
            double stretch = size / Math.Sqrt((size * size) - 1);
            centre -= shift / (size + 1);
            axes = (axes * stretch) + (shift.OuterProduct(cut) * (((double)size / (size + 1)) - stretch));
        }

        return (least, [.. Enumerable.Range(0, _scenario.Pairs).Select(pair => appetite(pair, best[pair]).Rate)]);
    }

    private (double Value, Vector<double> Slope) At(Vector<double> point, Appetite appetite)
    {
        double[] prices = point.ToArray(), slope = new double[prices.Length];
        double worth = 0;
        slope[^1] = _scenario.Gamma;
        for (int pair = 0; pair < _scenario.Pairs; pair++)
        {
            (double rate, double own) = appetite(pair, prices[pair]);
            (slope[pair], worth) = (-rate, worth + own);
        }

        foreach ((double Rate, double Interference)[] state in _states)
        {
            (double weight, int winner) = state
                .Select((gains, pair) => ((prices[pair] * gains.Rate) - (prices[^1] * gains.Interference), pair))
                .Max();
            slope[winner] += weight > 0 ? state[winner].Rate / _states.Length : 0;
            slope[^1] -= weight > 0 ? state[winner].Interference / _states.Length : 0;
        }

        Vector<double> gradient = Vector<double>.Build.Dense(slope);
        return (worth + (gradient * point), gradient);
    }
}
