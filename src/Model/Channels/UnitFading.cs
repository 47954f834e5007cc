using System.Collections.Concurrent;
using D2DActors.Model.Scenarios;
using MathNet.Numerics;

namespace D2DActors.Model.Channels;

/// <summary>
/// Nakagami or Rician power gain of mean 1. Neither has a closed-form quantile, and a draw must cost one
/// uniform number, so both directions are tabulated between ln(gain) and the log-odds of the CDF, where the
/// curve is nearly straight. The relative error is below 1e-5.
/// </summary>
internal sealed class UnitFading
{
    private const int Cells = 8192;
    private const double MaxLogOdds = 38;
    private const int MaxCachedLaws = 256;
    private static readonly ConcurrentDictionary<(Fading, double), UnitFading> Cache = new();

    private readonly double[] _logOdds = new double[Cells + 1];
    private readonly double[] _logGains = new double[Cells + 1];
    private readonly double _lowestLogGain;
    private readonly double _logGainStep;

    private UnitFading(Func<double, double> logOddsOfGain)
    {
        _lowestLogGain = LogGainAt(logOddsOfGain, -MaxLogOdds - 1);
        _logGainStep = (LogGainAt(logOddsOfGain, MaxLogOdds + 1) - _lowestLogGain) / Cells;
        for (int cell = 0; cell <= Cells; cell++)
        {
            _logOdds[cell] = logOddsOfGain(Math.Exp(_lowestLogGain + (cell * _logGainStep)));
        }

        int below = 0;
        for (int cell = 0; cell <= Cells; cell++)
        {
            double target = MaxLogOdds * ((2.0 * cell / Cells) - 1);
            while (_logOdds[below + 1] < target)
            {
                below++;
            }

            double share = (target - _logOdds[below]) / (_logOdds[below + 1] - _logOdds[below]);
            _logGains[cell] = _lowestLogGain + ((below + share) * _logGainStep);
        }
    }

    public static UnitFading Of(Fading fading, double shape)
    {
        if (!Cache.ContainsKey((fading, shape)) && Cache.Count >= MaxCachedLaws)
        {
            Cache.Clear();
        }

        return Cache.GetOrAdd((fading, shape), static key => new UnitFading(
            key.Item1 == Fading.Nakagami
                ? gain => NakagamiLogOdds(key.Item2, gain)
                : gain => RicianLogOdds(key.Item2, gain)));
    }

    public double Survival(double gain)
    {
        double position = (Math.Log(gain) - _lowestLogGain) / _logGainStep;
        return position >= Cells ? 0 : 1 / (1 + Math.Exp(Interpolate(_logOdds, position)));
    }

    public double Exceeded(double tail) =>
        Math.Exp(Interpolate(_logGains, ((Math.Log((1 - tail) / tail) / MaxLogOdds) + 1) * (Cells / 2)));

    private static double Interpolate(double[] table, double position)
    {
        position = Math.Clamp(position, 0, Cells);
        int cell = Math.Min((int)position, Cells - 1);
        return table[cell] + ((position - cell) * (table[cell + 1] - table[cell]));
    }

    private static double LogGainAt(Func<double, double> logOddsOfGain, double logOdds)
    {
        double low = -100, high = 6;
        for (int step = 0; step < 40; step++)
        {
            double middle = (low + high) / 2;
            (low, high) = logOddsOfGain(Math.Exp(middle)) < logOdds ? (middle, high) : (low, middle);
        }

        return high;
    }

    private static double NakagamiLogOdds(double m, double gain) =>
        Math.Log(GammaBelow(m, m * gain) / GammaAbove(m, m * gain));

    /// <summary>Rician power is a Poisson mixture of gamma laws.</summary>
    private static double RicianLogOdds(double k, double gain)
    {
        double scaled = (k + 1) * gain, share = Math.Exp(-k), below = 0, above = 0;
        for (int order = 1; order < k + (12 * Math.Sqrt(k)) + 30 && share > 0; order++)
        {
            below += share * GammaBelow(order, scaled);
            above += share * GammaAbove(order, scaled);
            share *= k / order;
        }

        return Math.Log(below / above);
    }

    /// <summary>MathNet rounds an argument below 1e-15 to 0; there the series' first term is exact.</summary>
    private static double GammaBelow(double shape, double x) =>
        x < 1e-12
            ? Math.Exp((shape * Math.Log(x)) - SpecialFunctions.GammaLn(shape + 1))
            : SpecialFunctions.GammaLowerRegularized(shape, x);

    private static double GammaAbove(double shape, double x) => SpecialFunctions.GammaUpperRegularized(shape, x);
}
