using D2DActors.Model.Results;
using D2DActors.Model.Scenarios;
using D2DActors.Model.Tests.RealPlaces;

namespace D2DActors.Model.Tests.Medium;

/// <summary>The medium's rules hold for a scheduler that knows nothing of them.</summary>
public class PluginRuleTests
{
    private static readonly Scenario Unlimited = new() { Gamma = 1e9, Warmup = 0, Slots = 100_000 };

    public PluginRuleTests()
    {
        TestPlugins.Register();
        ExamplePlugins.Register();
    }

    /// <summary>With Z = 0 the winner's g is exponential, and above ν = 0.5 with probability e^−0.5.</summary>
    [Fact]
    public void A_winner_above_nu_keeps_silent()
    {
        RunResult result = (Unlimited with { Scheduler = "loud", Nu = 0.5 }).Run();
        Assert.InRange(result.InterferencePeak, 0.49, 0.5);
        Expect.Near(Math.Exp(-0.5), result.UnusedGrantFraction, 0.01);
    }

    /// <summary>A lone pair's tone meets no other, so both forms always choose it.</summary>
    [Theory]
    [InlineData("polite")]
    [InlineData("everyone")]
    public void A_sender_of_any_form_is_held_to_nu_and_to_its_data(string scheduler)
    {
        Scenario lone =
            Benchmark.UnderFlowControl with { Scheduler = scheduler, Pairs = 1, Warmup = 0, Slots = 50_000 };
        double mean = PairProfile.Of(lone, 0).Interference.Mean;
        RunResult limited = (lone with { Nu = mean }).Run();
        Assert.InRange(limited.InterferencePeak, 0.99 * mean, mean);
        Expect.Near(1 - Math.Exp(-1), limited.SendersPerSlot, 0.01);

        var traffic = new Traffic { Arrivals = Arrivals.Periodic, PacketsPerSlot = 0.125, PacketNats = 1e-3 };
        Assert.Equal(0.125, (lone with { Traffic = traffic }).Run().SendersPerSlot, 1e-4);
    }

    /// <summary>The rate of cads-linear at this setting comes from a separate simulation.</summary>
    [Theory]
    [InlineData("own-cads")]
    [InlineData("scan")]
    public void A_users_own_cads_suffers_missed_signals_as_ours_does(string scheduler)
    {
        Scenario scenario =
            Unlimited with { Pairs = 100, Gamma = 2, Warmup = 3000, Control = new Control { SignalMiss = 0.01 } };
        RunResult own = (scenario with { Scheduler = scheduler }).Run();
        Expect.Near(0.851, own.SumRate.Mean, 0.015);
        Assert.Equal((scenario with { Scheduler = "cads-linear" }).Run().Fingerprint, own.Fingerprint);
        Assert.Contains(own.Warnings, warning => warning.Contains("as in CADS", StringComparison.Ordinal));
    }

    [Fact]
    public void A_lone_signal_that_the_scheduler_calls_a_collision_stays_one()
    {
        var control = new Control { SignalMiss = 0.5 };
        Scenario scenario = Unlimited with { Scheduler = "undecodable", Pairs = 1, Slots = 1000, Control = control };
        Assert.Equal(1, scenario.Run().CollisionFraction);
    }

    /// <summary>
    /// Of two pairs, both signal in a quarter of the slots, and each then misses the other with probability 0.3.
    /// </summary>
    [Fact]
    public void Signals_that_collide_are_missed_by_each_signaller_on_its_own()
    {
        RunResult result =
            (Unlimited with { Scheduler = "threshold", Pairs = 2, Control = new Control { SignalMiss = 0.3 } }).Run();
        Assert.Equal(0.25, result.IdleFraction, 0.005);
        Assert.Equal(0.25 * 0.7 * 0.7, result.CollisionFraction, 0.005);
        Assert.Equal(0.25 * 0.3 * 0.3, result.DataCollisionFraction, 0.002);
        Assert.Equal(1, result.Air.Contention, 0.01);
    }

    /// <summary>Two of twenty ALOHA pairs signal with probability 0.189, and three with 0.060.</summary>
    [Fact]
    public void Aloha_gets_data_collisions_from_missed_signals()
    {
        Scenario scenario = Unlimited with { Scheduler = "aloha", Pairs = 20, Cdf = CdfSource.Known, Slots = 200_000 };
        double bothOfTwo = 0.1 * 0.1, twoOfThree = 3 * 1e-4;
        Assert.Equal(
            (0.189 * bothOfTwo) + (0.060 * twoOfThree),
            (scenario with { Control = new Control { SignalMiss = 0.1 } }).Run().DataCollisionFraction,
            0.0003);
    }

    /// <summary>Each of three pairs misses both other tones with probability 0.4², on a map or without one.</summary>
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Each_listener_misses_each_tone_on_its_own(bool isOnMap)
    {
        const double Sends = 0.4 * 0.4;
        RunResult result = (Unlimited with
        {
            Scheduler = "polite",
            Pairs = 3,
            Layout = isOnMap ? new Layout() : null,
            Control = new Control { SignalMiss = 0.4 },
        }).Run();
        Expect.Near(3 * Sends, result.SendersPerSlot, 0.015);
        Expect.Near(Math.Pow(1 - Sends, 3), result.IdleFraction, 0.01);
    }
}
