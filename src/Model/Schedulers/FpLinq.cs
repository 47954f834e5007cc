using System.Buffers;
using D2DActors.Model.Nodes;
using D2DActors.Model.Scheduling;

namespace D2DActors.Model.Schedulers;

/// <summary>
/// FPLinQ, Shen and Yu's fractional programming. Each pair's choice is relaxed to a share x from 0 to 1, which is
/// improved step by step, and the pairs with x above a quarter send. It is a heuristic, and leaves out the gap Γ.
/// </summary>
internal sealed class FpLinq : LinkScheduler
{
    private const double LeastShareToSend = 0.25;

    /// <summary>A share this small is as good as 0, and a smaller one would slow the processor down.</summary>
    private const double NegligibleShare = 1e-200;

    private static readonly SchedulerOption<int> IterationsOption = SchedulerOption.Whole("iterations", 100, 1, 10_000);

    public override string Name => "fplinq";

    public override IReadOnlyList<SchedulerOption> Options => [IterationsOption];

    public override IEnumerable<int> Choose(LinkReports reports, Protocol protocol)
    {
        using var problem = new Problem(reports, protocol);
        for (int left = protocol.Option(IterationsOption); left > 0; left--)
        {
            problem.Improve();
        }

        return [.. Enumerable.Range(0, reports.Count).Where(pair => problem.Shares[pair] > LeastShareToSend)];
    }

    private sealed class Problem : IDisposable
    {
        private readonly int _count;
        private readonly double[] _snr;
        private readonly double[] _backlogs;
        private readonly double[] _costs;
        private readonly double[] _sums;
        private readonly double[] _ySquared;
        private readonly double[] _numerators;

        // The gains between different pairs, with a row for each sender, and with a row for each receiver.
        private readonly double[] _bySender;
        private readonly double[] _byReceiver;

        public Problem(LinkReports reports, Protocol protocol)
        {
            _count = reports.Count;
            double[] Each(Func<int, double> value) => [.. Enumerable.Range(0, _count).Select(value)];
            Shares = Each(pair => protocol.IsWithinNu(reports.Interference(pair)) ? 1 : 0);
            _snr = Each(pair => reports.Gain(pair, pair));
            _backlogs = Each(reports.Backlog);
            _costs = Each(pair => reports.InterferencePrice * reports.Interference(pair));
            (_sums, _ySquared, _numerators) = (new double[_count], new double[_count], new double[_count]);
            _bySender = ArrayPool<double>.Shared.Rent(_count * _count);
            _byReceiver = ArrayPool<double>.Shared.Rent(_count * _count);
            for (int sender = 0; sender < _count; sender++)
            {
                for (int receiver = 0; receiver < _count; receiver++)
                {
                    double gain = sender == receiver ? 0 : reports.Gain(receiver, sender);
                    _bySender[(sender * _count) + receiver] = _byReceiver[(receiver * _count) + sender] = gain;
                }
            }
        }

        /// <summary>x.</summary>
        public double[] Shares { get; }

        public void Improve()
        {
            // With s the SINR, y = √(Q·(1 + s)·G_ii·x) / (1 + Σ G_ij·x_j).
            WeightedSums.OfRows(_bySender, Shares, _sums);
            for (int pair = 0; pair < _count; pair++)
            {
                double signal = _snr[pair] * Shares[pair];
                double noise = 1 + _sums[pair];
                double scaled = _backlogs[pair] * (1 + (signal / noise));
                _ySquared[pair] = scaled * signal / ((noise + signal) * (noise + signal));
                _numerators[pair] = _ySquared[pair] * scaled * _snr[pair];
            }

            // x = (y·√(Q·(1 + s)·G_ii) / (Z·P·g + Σ G_ji·y_j²))², and at most 1.
            WeightedSums.OfRows(_byReceiver, _ySquared, _sums);
            for (int pair = 0; pair < _count; pair++)
            {
                double cost = _costs[pair] + _sums[pair] + (_snr[pair] * _ySquared[pair]);
                double share = _numerators[pair] / (cost * cost);
                Shares[pair] = share > 1 ? 1 : share > NegligibleShare ? share : 0;
            }
        }

        public void Dispose()
        {
            ArrayPool<double>.Shared.Return(_bySender);
            ArrayPool<double>.Shared.Return(_byReceiver);
        }
    }
}
