using D2DActors.Model.Nodes;
using D2DActors.Model.Scenarios;
using D2DActors.Model.Scheduling;

namespace D2DActors.Model.Tests.Scheduling;

public class BidsTests
{
    [Theory]
    [InlineData(4.9, false)]
    [InlineData(5, true)]
    public void An_unheard_bid_that_could_tie_leaves_the_best_unproved(double unheard, bool isShort)
    {
        var bids = new Bids(Setup.Of(new Scenario()));
        bids.Reset(unheard);
        bids.AddUnlessNone(new Bid(3, 5));
        Assert.Equal(3, bids.Best().Pair);
        Assert.Equal(isShort, bids.MissingBids is not null);
    }

    [Fact]
    public void The_first_open_question_is_the_one_that_is_kept()
    {
        var bids = new Bids(Setup.Of(new Scenario()));
        bids.Reset(unheard: 10);
        Assert.Equal(0, bids.CountAtLeast(11) + bids.CountAtLeast(8) + bids.CountAtLeast(2));
        Assert.Equal(new MissingBids(8, IsNeededInFull: true), bids.MissingBids);
    }

    [Fact]
    public void A_scheduler_that_names_a_silent_winner_is_stopped()
    {
        SchedulerCatalog.Register(new NamesASilentWinner());
        var error = Assert.Throws<SchedulerException>(() => new Scenario { Scheduler = "silent-winner" }.Run());
        Assert.Contains("must name a pair that bid", error.Message, StringComparison.Ordinal);
        Assert.Throws<ArgumentException>(() => SchedulerCatalog.Register(new NamesASilentWinner()));
    }

    private sealed class NamesASilentWinner : Scheduler
    {
        public override string Name => "silent-winner";

        public override Bid Bid(Pair pair, in Broadcast broadcast) => Model.Scheduling.Bid.None;

        public override Outcome Resolve(Bids bids, in Broadcast broadcast, Protocol protocol) =>
            new(OutcomeKind.Success, 0, 1, default);
    }
}
