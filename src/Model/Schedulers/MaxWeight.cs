using D2DActors.Model.Channels;
using D2DActors.Model.Nodes;
using D2DActors.Model.Scheduling;

namespace D2DActors.Model.Schedulers;

/// <summary>
/// The paper's centralized scheduler where many can send: it searches for the allocation of greatest worth,
/// Σ (Q·R − Z·p·P·g). That problem is NP-hard, so this is the best found, and not the optimum.
/// </summary>
internal sealed class MaxWeight : AllocationScheduler
{
    /// <summary>
    /// The rates that it may work out in a slot for each unit of effort, once it has tried its starts.
    /// </summary>
    private const int RatesPerEffort = 2000;

    private static readonly SchedulerOption<int> Effort = SchedulerOption.Whole("effort", 10, 0, 100_000);

    public override string Name => "max-weight";

    public override bool UsesSubchannels => true;

    public override IReadOnlyList<SchedulerOption> Options => [PowerOption.Either, Effort, PowerIteration.Iterations];

    public override IEnumerable<Assignment> Allocate(LinkReports reports, Protocol protocol)
    {
        var search = new LocalSearch(reports, protocol, PowerOption.IsContinuous(protocol));

        // The best of the other schedulers' answers is a start, so it is never behind any of them.
        search.ImproveFrom(Rivals(reports, protocol).Select(rival => rival.ToArray()).MaxBy(search.WorthOf)!);
        search.ImproveFrom([.. reports.LastAllocation]);

        // A local search cannot see that one link would be worth more than several that it disturbs. So each link in
        // turn is forced on, and the others adapt. Where there is no time for all, the next slot begins with others.
        long budget = search.RatesWorkedOut + ((long)RatesPerEffort * protocol.Option(Effort));
        int choices = reports.Count * protocol.Subchannels;
        int next = (int)(DrawStream.Mix((ulong)reports.Slot) % (ulong)Math.Max(1, choices));
        for (int failures = 0; failures < choices && search.RatesWorkedOut < budget; next = (next + 1) % choices)
        {
            failures =
                search.ImproveWith(pair: next % reports.Count, subchannel: next / reports.Count) ? 0 : failures + 1;
        }

        return search.Best;
    }

    private static IEnumerable<IEnumerable<Assignment>> Rivals(LinkReports reports, Protocol protocol)
    {
        if (protocol.Subchannels > 1)
        {
            yield return new Matching().Allocate(reports, protocol);
            yield break;
        }

        yield return new Greedy().AllocationOf(reports, protocol);
        yield return new FpLinq().Allocate(reports, protocol);
        if (PowerOption.IsContinuous(protocol) && protocol.Gap != 1)
        {
            yield return new Wmmse().Allocate(reports, protocol);
        }
    }
}
