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

    /// <summary>The first slot has no earlier answer to build on, and may be all that a benchmark runs.</summary>
    private const int FirstSlotFactor = 100;

    private static readonly SchedulerOption<int> Effort = SchedulerOption.Whole("effort", 10, 0, 100_000);

    public override string Name => "max-weight";

    public override bool UsesSubchannels => true;

    public override IReadOnlyList<SchedulerOption> Options => [PowerOption.Either, Effort, PowerIteration.Iterations];

    public override IEnumerable<Assignment> Allocate(LinkReports reports, Protocol protocol)
    {
        var search = new LocalSearch(reports, protocol, protocol.HasContinuousPower);

        // The best of the other schedulers' answers is a start, so it is never behind any of them.
        search.ImproveFrom(Rivals(reports, protocol).Select(rival => rival.ToArray()).MaxBy(search.WorthOf)!);
        search.ImproveFrom([.. reports.LastAllocation]);
        if (protocol.Subchannels > 1)
        {
            // From the matching alone, a few strong links would each keep a sub-channel that many could share.
            search.ImproveFrom([.. Enumerable.Range(0, reports.Count)
                .Select(pair => new Assignment(pair, 1, pair % protocol.Subchannels))]);
        }

        // A local search cannot see that one link is worth more than several in its way, or less. So each link in turn
        // is forced on or off. Where time runs out, the next slot begins elsewhere.
        long effort = protocol.Option(Effort) * (reports.Slot == 0 ? FirstSlotFactor : 1L);
        long budget = search.RatesWorkedOut + (RatesPerEffort * effort);
        var draws = new DrawStream(seed: reports.Slot, pair: 0, Purpose.Scheduler);
        int trials = reports.Count * (protocol.Subchannels + 2);
        int next = (int)(draws.Uniform(0) * trials);
        for (int failures = 0; failures < trials && search.RatesWorkedOut < budget; next = (next + 1) % trials)
        {
            (int pair, int kind) = Math.DivRem(next, protocol.Subchannels + 2);
            Assignment[] start = Forced(search.Best, pair, kind, protocol.Subchannels);
            bool isNew = reports.Backlog(pair) > 0 && !start.ToHashSet().SetEquals(search.Best);
            failures = isNew && search.ImproveFrom(start, forced: pair) ? 0 : failures + 1;
        }

        // What time is left goes to starts further away.
        for (int shake = 0; shake < effort && search.RatesWorkedOut < budget; shake++)
        {
            search.ImproveFrom(Shaken(search.Best, draws.Branch(shake), reports.Count, protocol));
        }

        return search.Finish();
    }

    /// <summary>The kinds of start are the pair on each sub-channel, the pair silent, and the pair alone.</summary>
    private static Assignment[] Forced(Assignment[] best, int pair, int kind, int subchannels)
    {
        Assignment[] others = Array.FindAll(best, one => one.Pair != pair);
        return kind < subchannels ? [.. others, new Assignment(pair, Subchannel: kind)]
            : kind == subchannels ? others
            : [new Assignment(pair)];
    }

    /// <summary>Anything from a few of the pairs to all each get a new sub-channel, or silence.</summary>
    private static Assignment[] Shaken(Assignment[] best, DrawStream draws, int pairs, Protocol protocol)
    {
        double share = draws.Uniform(-1);
        bool IsMoved(int pair) => draws.Uniform(pair) < share;
        IEnumerable<Assignment> moved = Enumerable.Range(0, pairs).Where(IsMoved).Select(pair =>
            new Assignment(pair, Subchannel: (int)(draws.Uniform(pairs + pair) * (protocol.Subchannels + 1))));
        return [.. best.Where(one => !IsMoved(one.Pair)), .. moved.Where(one => one.Subchannel < protocol.Subchannels)];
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
        if (protocol.HasContinuousPower && protocol.Gap != 1)
        {
            yield return new Wmmse().Allocate(reports, protocol);
        }
    }
}
