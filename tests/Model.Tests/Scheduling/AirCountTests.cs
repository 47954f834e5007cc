using D2DActors.Model.Channels;
using D2DActors.Model.Nodes;
using D2DActors.Model.Results;
using D2DActors.Model.Scenarios;
using D2DActors.Model.Scheduling;

namespace D2DActors.Model.Tests.Scheduling;

/// <summary>Small fixed cases, worked out by hand from the table of messages in docs/reference/model.md.</summary>
public class AirCountTests
{
    private const int Nobody = Outcome.Nobody;

    [Fact]
    public void Centralized_takes_a_report_from_every_pair_and_sends_one_grant()
    {
        // 5 reports of 3 × 16 bits, ⌈log₂ 6⌉ = 3 bits of grant, and 6 × 0.01 of the slot. The tie goes to the lower
        // index.
        Assert.Equal(
            new Outcome(OutcomeKind.Success, 1, 0.94, new AirCount(5, 240, 1, 3, 0)),
            Resolve("centralized", [new(0, 2), new(1, 7), new(3, 7)]));
        Assert.Equal(
            new Outcome(OutcomeKind.Idle, Nobody, 0.94, new AirCount(5, 240, 1, 3, 0)), Resolve("centralized", []));
    }

    [Theory]
    [InlineData("cads-uniform")]
    [InlineData("cads-linear")]
    [InlineData("cads-optimal")]
    public void Cads_counts_only_the_signals_of_the_earliest_mini_slot(string scheduler)
    {
        Assert.Equal(
            new Outcome(OutcomeKind.Success, 2, 0.75, new AirCount(0, 0, 1, 16, 1)),
            Resolve(scheduler, [new(0, -4), new(1, -4), new(2, -3)]));
        Assert.Equal(
            new Outcome(OutcomeKind.Collision, Nobody, 0.75, new AirCount(0, 0, 1, 16, 2)),
            Resolve(scheduler, [new(0, -2), new(1, -5), new(4, -2)]));
        Assert.Equal(new Outcome(OutcomeKind.Idle, Nobody, 0.75, new AirCount(0, 0, 1, 16, 0)), Resolve(scheduler, []));
    }

    /// <summary>Priority 1 signals and 0 only holds the channel; detail 1 is willing.</summary>
    [Fact]
    public void Irds_counts_every_signal_whoever_sends()
    {
        static Outcome Expected(OutcomeKind kind, int winner, int signals) =>
            new(kind, winner, 31.0 / 32, new AirCount(0, 0, 1, 16, signals));
        Assert.Equal(Expected(OutcomeKind.Success, 3, 1), Resolve("irds", [new(3, 1, 1)]));
        Assert.Equal(Expected(OutcomeKind.Idle, Nobody, 1), Resolve("irds", [new(3, 1, 0)]));
        Assert.Equal(Expected(OutcomeKind.Collision, Nobody, 2), Resolve("irds", [new(1, 1, 0), new(3, 1, 1)]));
        Assert.Equal(
            Expected(OutcomeKind.Success, 2, 2),
            Resolve("irds", [new(1, 1, 1), new(2, 0, 1), new(3, 1, 1)], lastWinner: 2));
        Assert.Equal(
            Expected(OutcomeKind.Idle, Nobody, 1), Resolve("irds", [new(2, 0, 0), new(3, 1, 1)], lastWinner: 2));
    }

    [Fact]
    public void Splitting_counts_every_signal_of_every_probe()
    {
        // From 10 by a step of 2: above 10 four signal, above 12 three, above 16 none, above 14 one.
        Assert.Equal(
            new Outcome(OutcomeKind.Success, 1, 1 - (8.0 / 32), new AirCount(0, 0, 5, 16 + 8, 8, 4)),
            Resolve(
                "splitting", [new(0, 11), new(1, 15), new(2, 13), new(3, 9), new(4, 12.5)]) with
            { Memory = default });

        // Idle at 10, 8, 4 and 0.
        Assert.Equal(
            new Outcome(OutcomeKind.Idle, Nobody, 1 - (8.0 / 32), new AirCount(0, 0, 5, 24, 0, 4)),
            Resolve("splitting", []) with { Memory = default });

        // Both signal at 10, 12, 16 and 24, and the 8 mini-slots are used up.
        Assert.Equal(
            new Outcome(OutcomeKind.Collision, Nobody, 1 - (8.0 / 32), new AirCount(0, 0, 5, 24, 8, 4)),
            Resolve("splitting", [new(0, 100), new(1, 200)]) with { Memory = default });
    }

    /// <summary>
    /// Two pairs with R = 1 and 2 for ever, over 4 slots. Queues are empty in slot 0, so nobody is eligible; from then
    /// on both are, and with Wmax = 1 both map to the first mini-slot.
    /// </summary>
    [Fact]
    public void A_whole_run_reports_the_means_of_the_counts()
    {
        var scenario = new Scenario
        {
            Pairs = 2,
            Warmup = 0,
            Slots = 4,
            Gamma = 2,
            MaxWeight = 1,
            BitsPerValue = 8,
            Direct = new TraceChannel([new Trace([Math.E - 1]), new Trace([Math.Exp(2) - 1])]),
            Interference = new TraceChannel([new Trace([1])]),
        };
        Assert.Equal(new AirUse(2, 1, 0, 48, 2, 1, 0.75, 0), scenario.Run().Air);
        Assert.Equal(new AirUse(0, 1, 1.5, 0, 8, 0.98, 0, 0), (scenario with { Scheduler = "cads-linear" }).Run().Air);
    }

    private static Outcome Resolve(string scheduler, Bid[] heard, int lastWinner = Nobody)
    {
        var scenario =
            new Scenario { Scheduler = scheduler, Pairs = 5, MiniSlots = 8, Tau = 1.0 / 32, ReportCost = 0.01 };
        var bids = new Bids(Setup.Of(scenario));
        Array.ForEach(heard, bid => bids.AddUnlessNone(bid));
        return bids.Resolve(new Broadcast(1000, 0, lastWinner, 1, new SchedulerMemory(10, 2)));
    }
}
