using D2DActors.Model.Engines;
using D2DActors.Model.Lookahead;
using D2DActors.Model.Nodes;
using D2DActors.Model.Scenarios;
using D2DActors.Model.Scheduling;
using D2DActors.Model.Tests;

namespace D2DActors.Grains.Tests.Runs;

public class SchedulerFaultTests(Clusters clusters) : IClassFixture<Clusters>
{
    [Fact]
    public async Task One_bid_above_its_ceiling_in_the_last_slot_fails_the_run()
    {
        string message = await FailureOfAsync(new Faulty("too-low", slot => slot == 299 ? 1e9 : null));
        Assert.Matches("'too-low' broke its lookahead ceiling: in slot 299, pair 150 bids 1E\\+09", message);
    }

    [Fact]
    public async Task An_exception_keeps_its_type_between_silos_and_names_the_line()
    {
        string message =
            await FailureOfAsync(new Faulty("throws", slot => slot == 0 ? throw new FormatException("Oh.") : null));
        Assert.Matches(@"'throws' failed in slot 0, at SchedulerFaultTests.cs line \d+: FormatException: Oh\.", message);
    }

    private async Task<string> FailureOfAsync(Scheduler scheduler)
    {
        SchedulerCatalog.Register(scheduler);
        var scenario = new Scenario { Scheduler = scheduler.Name, Pairs = 200, Warmup = 0, Slots = 300 };
        await using IEmulation emulation = await clusters.Engine(3).StartAsync(scenario);
        return (await Assert.ThrowsAsync<SchedulerException>(emulation.RunToEndAsync)).Message;
    }

    /// <summary>The largest weight wins, but one pair bids what <c>oddBid</c> gives for the slot.</summary>
    private sealed class Faulty(string name, Func<long, double?> oddBid) : Scheduler, ILookahead
    {
        public override string Name => name;

        public override Bid Bid(Pair pair, in Broadcast broadcast) =>
            pair.Index == 149 && oddBid(broadcast.Slot) is double odd ? new Bid(pair.Index, odd)
            : pair.IsEligible ? new Bid(pair.Index, pair.Weight)
            : Model.Scheduling.Bid.None;

        public override Outcome Resolve(Bids bids, in Broadcast broadcast, Protocol protocol) =>
            Outcome.OfSignals(bids.Best() is { IsNone: false } best ? [best] : [], airtime: 1, default);

        public int Contenders(Protocol protocol) => 24;

        public double Ceiling(in Prospect prospect) => prospect.MaxWeight();
    }
}
