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
    public sealed override bool IsCentralized => true;

    public sealed override bool NeedsLayout => true;

    /// <summary>
    /// Without them a report has only the pair's own two links, and there are no pilots to tell apart.
    /// </summary>
    internal virtual bool ReadsCrossGains => true;

    /// <summary>The numbers of the reports whose pairs are granted the slot. It must be a pure function.</summary>
    public abstract IEnumerable<int> Choose(LinkReports reports, Protocol protocol);

    /// <summary>Every pair reports.</summary>
    public sealed override Bid Bid(Pair pair, in Broadcast broadcast) => new(pair.Index, Priority: 0);

    public sealed override Outcome Resolve(Bids bids, in Broadcast broadcast, Protocol protocol)
    {
        LinkReports reports =
            bids.Reports ?? throw new NotSupportedException($"Only an engine can call {Name}'s Resolve.");
        Assignment[] allocation = AllocationOf(reports, protocol);
        return Grant(bids.OpenChannel(broadcast), allocation.Select(one => one with { Pair = reports.Pair(one.Pair) }));
    }

    /// <summary>By the numbers of the reports.</summary>
    internal virtual Assignment[] AllocationOf(LinkReports reports, Protocol protocol) =>
        [.. Choose(reports, protocol).Distinct().Select(report => new Assignment(report))];

    /// <summary>Counts the pilots, the reports and the grant of an allocation.</summary>
    internal Outcome Grant(ControlChannel air, IEnumerable<Assignment> allocation)
    {
        (Protocol protocol, int subchannels) = (air.Setup.Protocol, air.Setup.Protocol.Subchannels);
        air.Report();

        // Once one sender is below full power, the grant has a value for each.
        air.Allocation.AddRange(allocation
            .Select(one => one with { Power = air.Setup.Quantizer?.Power(one.Power) ?? one.Power })
            .Where(one => one.Power > 0));
        long powers = air.Allocation.Exists(one => one.Power < 1) ? air.Allocation.Count : 0;
        long namingBits = ReadsCrossGains
            ? protocol.Pairs * ReportSizes.BitsToName(subchannels)
            : subchannels * ReportSizes.BitsToName(protocol.Pairs);
        air.Downlink(namingBits + (powers * protocol.BitsPerValue));
        return air.Close(air.AirtimeAfterReports(powers));
    }

    internal override (string Key, string Message)? ObjectionOfForm(Scenario scenario) =>
        (long)scenario.Pairs * scenario.Pairs * scenario.Subchannels <= Limits.MaxGains
            ? null
            : ("pairs", $"{Name} needs the gains between all pairs in every slot, and takes at most "
                + $"{Limits.MaxPairsOn(scenario.Subchannels)} pairs. "
                + "Use fewer, or a distributed scheduler such as pricing.");
}
