using D2DActors.Model.Medium;
using D2DActors.Model.Nodes;
using D2DActors.Model.Scenarios;

namespace D2DActors.Model.Scheduling;

/// <summary>
/// A centralized scheduler that knows the gains between all pairs, and grants any set of them. Each pair sends a pilot
/// and reports N + 2 values: the N pilots as its receiver got them, Q and P·g. The grant has a bit for each pair.
/// </summary>
public abstract class LinkScheduler : Scheduler
{
    /// <summary><c>report_cost</c> pays for a pilot, for this many values, or for the grant.</summary>
    private const double ValuesPerCost = 3;

    public sealed override bool IsCentralized => true;

    public sealed override bool NeedsLayout => true;

    /// <summary>The numbers of the reports whose pairs are granted the slot. It must be a pure function.</summary>
    public abstract IEnumerable<int> Choose(LinkReports reports, Protocol protocol);

    /// <summary>Every pair reports.</summary>
    public sealed override Bid Bid(Pair pair, in Broadcast broadcast) => new(pair.Index, Priority: 0);

    public sealed override Outcome Resolve(Bids bids, in Broadcast broadcast, Protocol protocol)
    {
        LinkReports reports =
            bids.Reports ?? throw new NotSupportedException($"Only an engine can call {Name}'s Resolve.");
        IEnumerable<int> chosen = Choose(reports, protocol).Distinct();
        return Grant(bids.OpenChannel(broadcast), chosen.Select(report => new Assignment(reports.Pair(report))));
    }

    /// <summary>Counts the pilots, the reports and the grant of an allocation.</summary>
    internal static Outcome Grant(ControlChannel air, IEnumerable<Assignment> allocation)
    {
        (double pairs, Protocol protocol) = (air.ActivePairs, air.Setup.Protocol);
        air.CountSignals(air.ActivePairs);
        air.Report(values: air.ActivePairs + 2);
        air.Downlink(bits: protocol.Pairs);
        air.Allocation.AddRange(allocation);
        double costs = pairs + (pairs * (pairs + 2) / ValuesPerCost) + 1;
        return air.Close(Math.Max(0, 1 - (costs * protocol.ReportCost)));
    }

    internal override (string Key, string Message)? ObjectionOfForm(Scenario scenario) =>
        scenario.Pairs <= Limits.MaxPairsWithAllGains
            ? null
            : ("pairs", $"{Name} needs the gains between all pairs in every slot, and takes at most "
                + $"{Limits.MaxPairsWithAllGains} pairs. Use fewer, or a distributed scheduler such as pricing.");
}
