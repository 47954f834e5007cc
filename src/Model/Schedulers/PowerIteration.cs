using System.Buffers;
using D2DActors.Model.Nodes;
using D2DActors.Model.Scheduling;

namespace D2DActors.Model.Schedulers;

/// <summary>
/// The iteration of both WMMSE and FPLinQ. With one antenna they are the same, with y² = w·u², but for the gap Γ that
/// FPLinQ leaves out.
/// </summary>
internal sealed class PowerIteration : IDisposable
{
    /// <summary>A share this small is as good as 0, and a smaller one would slow the processor down.</summary>
    private const double NegligibleShare = 1e-200;

    /// <summary>A power never reaches 0. A pair whose SINR has fallen below this is silent.</summary>
    private const double NegligibleSinr = 1e-9;

    private readonly int _count;
    private readonly double[] _shares;
    private readonly double[] _maxShares;
    private readonly double[] _snr;
    private readonly double[] _backlogs;
    private readonly double[] _costs;
    private readonly double[] _sums;
    private readonly double[] _ySquared;
    private readonly double[] _numerators;

    // The gains between different pairs, with a row for each sender, and with a row for each receiver.
    private readonly double[] _bySender;
    private readonly double[] _byReceiver;

    /// <param name="maxShare">The share at which a pair with this P·g starts, and which it never exceeds.</param>
    public PowerIteration(LinkReports reports, double gap, Func<double, double> maxShare)
    {
        _count = reports.Count;
        double[] Each(Func<int, double> value) => [.. Enumerable.Range(0, _count).Select(value)];
        _maxShares = Each(pair => maxShare(reports.Interference(pair)));
        _shares = [.. _maxShares];
        _snr = Each(pair => reports.Gain(pair, pair) / gap);
        _backlogs = Each(reports.Backlog);
        _costs = Each(pair => reports.InterferencePrice * reports.Interference(pair));
        (_sums, _ySquared, _numerators) = (new double[_count], new double[_count], new double[_count]);
        _bySender = ArrayPool<double>.Shared.Rent(_count * _count);
        _byReceiver = ArrayPool<double>.Shared.Rent(_count * _count);
        for (int sender = 0; sender < _count; sender++)
        {
            ReadOnlySpan<double> gains = reports.GainsFrom(sender);
            for (int receiver = 0; receiver < _count; receiver++)
            {
                double gain = sender == receiver ? 0 : gains[receiver];
                _bySender[(sender * _count) + receiver] = _byReceiver[(receiver * _count) + sender] = gain;
            }
        }
    }

    public static SchedulerOption<int> Iterations { get; } = SchedulerOption.Whole("iterations", 100, 1, 10_000);

    /// <summary>Continuous powers, each within ν.</summary>
    public static Assignment[] Powers(LinkReports reports, Protocol protocol, double gap)
    {
        using var iteration = new PowerIteration(reports, gap, protocol.MaxPower);
        double[] powers = iteration.Run(protocol.Option(Iterations));
        WeightedSums.OfRows(iteration._bySender, powers, iteration._sums);
        return [.. Enumerable.Range(0, powers.Length)
            .Where(pair => powers[pair] * reports.Gain(pair, pair) > NegligibleSinr * (1 + iteration._sums[pair])
                || (powers[pair] == 1 && reports.Backlog(pair) > 0))
            .Select(pair => new Assignment(pair, powers[pair]))];
    }

    /// <returns>Each pair's share x.</returns>
    public double[] Run(int iterations)
    {
        for (; iterations > 0; iterations--)
        {
            Improve();
        }

        return _shares;
    }

    public void Dispose()
    {
        ArrayPool<double>.Shared.Return(_bySender);
        ArrayPool<double>.Shared.Return(_byReceiver);
    }

    private void Improve()
    {
        // With s the SINR, y = √(Q·(1 + s)·G_ii·x) / (1 + Σ G_ij·x_j).
        WeightedSums.OfRows(_bySender, _shares, _sums);
        for (int pair = 0; pair < _count; pair++)
        {
            double signal = _snr[pair] * _shares[pair];
            double noise = 1 + _sums[pair];
            double scaled = _backlogs[pair] * (1 + (signal / noise));
            _ySquared[pair] = scaled * signal / ((noise + signal) * (noise + signal));
            _numerators[pair] = _ySquared[pair] * scaled * _snr[pair];
        }

        // x = (y·√(Q·(1 + s)·G_ii) / (Z·P·g + Σ G_ji·y_j²))², up to its limit.
        WeightedSums.OfRows(_byReceiver, _ySquared, _sums);
        for (int pair = 0; pair < _count; pair++)
        {
            double cost = _costs[pair] + _sums[pair] + (_snr[pair] * _ySquared[pair]);
            double share = _numerators[pair] / (cost * cost);
            _shares[pair] = share > _maxShares[pair] ? _maxShares[pair] : share > NegligibleShare ? share : 0;
        }
    }
}
