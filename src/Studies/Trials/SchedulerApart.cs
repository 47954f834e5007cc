using D2DActors.Model.Nodes;
using D2DActors.Model.Scheduling;

namespace D2DActors.Studies.Trials;

/// <summary>
/// A plug-in as it runs on many silos, in one process. It is loaded several times, each copy with its own fields and
/// statics, and the copies take the calls and make the agents in turn. That changes nothing for a scheduler that keeps
/// the rules, and cuts every path by which its pairs could share more than the air carries.
/// </summary>
internal static class SchedulerApart
{
    /// <summary>A prime, so that a pair meets another copy in the next slot or after a checkpoint.</summary>
    private const int Count = 7;

    /// <summary>Adds it to the catalog, under a name that no plug-in can have.</summary>
    /// <param name="loadCopy">Loads the scheduler's plug-in anew.</param>
    /// <returns>That name.</returns>
    public static string Register(Scheduler scheduler, Func<Scheduler> loadCopy)
    {
        string name = $"{scheduler.Name} (apart)";
        if (SchedulerCatalog.Find(name) is null)
        {
            Scheduler[] copies = [.. Enumerable.Range(0, Count).Select(_ => loadCopy())];
            int calls = 0;
            Scheduler Next() => copies[calls++ % Count];
            SchedulerCatalog.Register(scheduler switch
            {
                MessageScheduler model => new WithAgents(name, model, () => (MessageScheduler)Next()),
                AllocationScheduler model => new WithAllocations(name, model, () => (AllocationScheduler)Next()),
                LinkScheduler model => new WithReports(name, model, () => (LinkScheduler)Next()),
                _ => new WithBids(name, scheduler, Next),
            });
        }

        return name;
    }

    private sealed class WithBids(string name, Scheduler model, Func<Scheduler> next) : Scheduler
    {
        public override string Name => name;

        public override bool IsCentralized => model.IsCentralized;

        public override bool UsesSubchannels => model.UsesSubchannels;

        public override bool UsesCdf => model.UsesCdf;

        public override bool UsesActivePairs => model.UsesActivePairs;

        public override IReadOnlyList<SchedulerOption> Options => model.Options;

        public override Bid Bid(Pair pair, in Broadcast broadcast) => next().Bid(pair, broadcast);

        public override Outcome Resolve(Bids bids, in Broadcast broadcast, Protocol protocol) =>
            next().Resolve(bids, broadcast, protocol);
    }

    private sealed class WithAgents(string name, MessageScheduler model, Func<MessageScheduler> next) : MessageScheduler
    {
        public override string Name => name;

        public override bool TakesTurns => model.TakesTurns;

        public override bool UsesSubchannels => model.UsesSubchannels;

        public override bool UsesCdf => model.UsesCdf;

        public override bool UsesActivePairs => model.UsesActivePairs;

        public override IReadOnlyList<SchedulerOption> Options => model.Options;

        /// <summary>Every silo asks this of its own copy before it makes an agent.</summary>
        public override int Rounds(Protocol protocol) =>
            Enumerable.Range(0, Count).Select(_ => next().Rounds(protocol)).ToArray()[0];

        public override int ExchangeEvery(Protocol protocol) => model.ExchangeEvery(protocol);

        public override PairAgent CreateAgent(Protocol protocol) => next().CreateAgent(protocol);
    }

    private sealed class WithReports(string name, LinkScheduler model, Func<LinkScheduler> next) : LinkScheduler
    {
        public override string Name => name;

        public override bool UsesSubchannels => model.UsesSubchannels;

        public override bool UsesCdf => model.UsesCdf;

        public override bool UsesActivePairs => model.UsesActivePairs;

        public override IReadOnlyList<SchedulerOption> Options => model.Options;

        public override IEnumerable<int> Choose(LinkReports reports, Protocol protocol) =>
            next().Choose(reports, protocol);
    }

    private sealed class WithAllocations(string name, AllocationScheduler model, Func<AllocationScheduler> next)
        : AllocationScheduler
    {
        public override string Name => name;

        public override bool UsesSubchannels => model.UsesSubchannels;

        public override bool UsesCdf => model.UsesCdf;

        public override bool UsesActivePairs => model.UsesActivePairs;

        public override IReadOnlyList<SchedulerOption> Options => model.Options;

        public override IEnumerable<Assignment> Allocate(LinkReports reports, Protocol protocol) =>
            next().Allocate(reports, protocol);
    }
}
