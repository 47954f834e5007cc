using D2DActors.Model.Nodes;

namespace D2DActors.Model.Scheduling;

/// <summary>The reports that reached the eNB in one slot, numbered from 0 in the order of their pairs.</summary>
public sealed class LinkReports
{
    private readonly PairStatus[] _reports;
    private readonly double[] _gains;

    /// <param name="reports">In the order of their pairs.</param>
    /// <param name="gains">For each sender in turn, its power at each receiver.</param>
    /// <param name="price">Z.</param>
    internal LinkReports(PairStatus[] reports, double[] gains, double price)
    {
        (_reports, _gains, InterferencePrice) = (reports, gains, price);
    }

    public int Count => _reports.Length;

    /// <summary>Z.</summary>
    public double InterferencePrice { get; }

    /// <summary>Q.</summary>
    public double Backlog(int report) => _reports[report].Known.Backlog;

    /// <summary>P·g.</summary>
    public double Interference(int report) => _reports[report].Known.Interference;

    /// <summary>W as if it sent alone; 0 unless it is eligible.</summary>
    public double Weight(int report) => _reports[report].Weight;

    /// <summary>G_ij, the power at one pair's receiver from a pair's sender, over the noise. G_ii is the SNR.</summary>
    public double Gain(int receiver, int sender) => _gains.AsSpan(sender * Count, Count)[receiver];

    internal int Pair(int report) => _reports[report].Pair;
}
