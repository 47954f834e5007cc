using D2DActors.Model.Nodes;
using D2DActors.Model.Scheduling;

/// <summary>
/// The eNB places the pairs one by one, the longest queue first. Each gets the sub-channel on which it needs the least
/// power to reach a target SINR beside those before it, and stays silent if it cannot reach that.
/// </summary>
public sealed class Quietest : AllocationScheduler
{
    private static readonly SchedulerOption<double> TargetDb = SchedulerOption.Number("target_db", 20, -20, 80);

    public override string Name => "quietest";

    public override bool UsesSubchannels => true;

    public override IReadOnlyList<SchedulerOption> Options => [TargetDb];

    public override IEnumerable<Assignment> Allocate(LinkReports reports, Protocol protocol)
    {
        double target = Math.Pow(10, protocol.Option(TargetDb) / 10);
        List<Assignment> placed = [];
        IEnumerable<int> waiting = Enumerable.Range(0, reports.Count).Where(pair => reports.Backlog(pair) > 0);
        foreach (int pair in waiting.OrderByDescending(reports.Backlog))
        {
            Assignment best = Enumerable.Range(0, protocol.Subchannels)
                .Select(subchannel => new Assignment(pair, Needed(pair, subchannel), subchannel))
                .MinBy(choice => choice.Power);
            if (best.Power <= protocol.MaxPower(reports.On(best.Subchannel).Interference(pair)))
            {
                placed.Add(best);
            }
        }

        return placed;

        double Needed(int pair, int subchannel)
        {
            // On(subchannel) has the gains of that sub-channel, over its own noise.
            LinkReports gains = reports.On(subchannel);
            double interference = placed.Where(other => other.Subchannel == subchannel)
                .Sum(other => other.Power * gains.Gain(pair, other.Pair));
            return target * (1 + interference) / gains.Gain(pair, pair);
        }
    }
}
