using D2DActors.Model.Nodes;

namespace D2DActors.Model.Scheduling;

/// <summary>
/// The reports that reached the eNB in one slot, numbered from 0 in the order of their pairs. The gains are those of
/// one sub-channel, the first unless they come from <see cref="On"/>.
/// </summary>
public sealed class LinkReports
{
    private readonly PairStatus[] _reports;
    private readonly ReportedGains[] _bySubchannel;
    private readonly ReportedGains _own;
    private readonly Protocol _protocol;
    private readonly Broadcast _broadcast;
    private readonly Assignment[] _lastGrant;

    /// <param name="reports">In the order of their pairs.</param>
    /// <param name="lastGrant">The eNB's in the slot before, by pair.</param>
    internal LinkReports(
        PairStatus[] reports,
        ReportedGains[] bySubchannel,
        Protocol protocol,
        in Broadcast broadcast,
        Assignment[] lastGrant,
        int subchannel = 0)
    {
        (_reports, _bySubchannel, _own) = (reports, bySubchannel, bySubchannel[subchannel]);
        (_protocol, _broadcast, _lastGrant) = (protocol, broadcast, lastGrant);
    }

    public int Count => _reports.Length;

    /// <summary>Z.</summary>
    public double InterferencePrice => _broadcast.InterferenceQueue;

    /// <summary>
    /// What the eNB granted in the slot before to the pairs that report now, by their present numbers.
    /// </summary>
    public IEnumerable<Assignment> LastAllocation => _lastGrant
        .Select(granted => granted with { Pair = _reports.AsSpan().BinarySearch(new ReportOf(granted.Pair)) })
        .Where(granted => granted.Pair >= 0);

    internal long Slot => _broadcast.Slot;

    /// <summary>The same reports, with the gains of another sub-channel.</summary>
    public LinkReports On(int subchannel) =>
        new(_reports, _bySubchannel, _protocol, _broadcast, _lastGrant, subchannel);

    /// <summary>Q.</summary>
    public double Backlog(int report) => _reports[report].Known.Backlog;

    /// <summary>P·g.</summary>
    public double Interference(int report) => _own.Links[report].Interference;

    /// <summary>W as if it sent alone and at full power; 0 unless it is then eligible.</summary>
    public double Weight(int report)
    {
        double weight = (Backlog(report) * _protocol.RateAlone(_own.Links[report].Rate))
            - (InterferencePrice * Interference(report));
        return weight > 0 && _protocol.IsWithinNu(Interference(report)) ? weight : 0;
    }

    /// <summary>
    /// G_ij, the power at one pair's receiver from a pair's sender, over the sub-channel's noise. G_ii is the SNR.
    /// </summary>
    public double Gain(int receiver, int sender) => GainsFrom(sender)[receiver];

    internal int Pair(int report) => _reports[report].Pair;

    /// <summary>A sender's power at each receiver.</summary>
    internal ReadOnlySpan<double> GainsFrom(int sender) => _own.BySender.AsSpan(sender * Count, Count);

    private readonly record struct ReportOf(int Pair) : IComparable<PairStatus>
    {
        public int CompareTo(PairStatus other) => Pair.CompareTo(other.Pair);
    }
}

/// <summary>What the reports say of one sub-channel.</summary>
/// <param name="Links">Each pair's own two links.</param>
/// <param name="BySender">For each sender in turn, its power at each receiver; empty if those are not reported.</param>
internal sealed record ReportedGains(Measurement[] Links, double[] BySender);
