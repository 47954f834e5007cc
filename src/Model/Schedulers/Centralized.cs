using D2DActors.Model.Lookahead;
using D2DActors.Model.Medium;
using D2DActors.Model.Nodes;
using D2DActors.Model.Scenarios;
using D2DActors.Model.Scheduling;

namespace D2DActors.Model.Schedulers;

/// <summary>
/// Every pair reports Q, R and g, and the eNB grants the eligible pair of largest weight (Section V-C). Under a
/// tariff it need not be so costly: the eNB broadcasts Z, and each pair reports one value, its weight.
/// </summary>
internal sealed class Centralized : Scheduler, ILookahead
{
    /// <summary>Far less than a step of a quantised weight. With it the eNB decides ties by lot.</summary>
    private const double LotShare = 1e-12;

    public static SchedulerOption<string> Report { get; } = SchedulerOption.Choice("report", "weight", "values");

    public override string Name => "centralized";

    public override bool IsCentralized => true;

    public override IReadOnlyList<SchedulerOption> Options => [Report];

    internal override bool IsExact => true;

    public override Bid Bid(Pair pair, in Broadcast broadcast) =>
        !pair.IsEligible ? Scheduling.Bid.None
        : pair.Setup.ReportsGains ? new Bid(pair.Index, pair.Weight)
        : new Bid(pair.Index, pair.Setup.Quantizer!.Priority(pair.Weight) * (1 + (LotShare * pair.Draw(0))));

    public override Outcome Resolve(Bids bids, in Broadcast broadcast, Protocol protocol)
    {
        ControlChannel air = bids.OpenChannel(broadcast);
        if (!air.Setup.ReportsGains)
        {
            air.BroadcastPrice();
        }

        air.Report();

        // The grant names one of the pairs, or none.
        air.Downlink(bits: ReportSizes.BitsToName(protocol.Pairs));
        Bid best = bids.Best();
        if (!best.IsNone)
        {
            air.Allocation.Add(new Assignment(best.Pair));
        }

        return air.Close(air.AirtimeAfterReports());
    }

    internal override bool ReportsWeight(Protocol protocol) => protocol.Option(Report) == "weight";

    internal override Scheduler For(Scenario scenario) => scenario.Subchannels > 1 ? new Matching() : this;

    public int Contenders(Protocol protocol) => 24;

    public double Ceiling(in Prospect prospect) => prospect.MaxWeight();

    public double LeastRate(Pair pair, double maxBacklog, double floor) => floor / maxBacklog;
}
