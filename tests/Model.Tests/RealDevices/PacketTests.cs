using D2DActors.Model.Channels;
using D2DActors.Model.Packets;
using D2DActors.Model.Results;
using D2DActors.Model.Scenarios;
using D2DActors.Model.Scheduling;
using MathNet.Numerics.Statistics;

namespace D2DActors.Model.Tests.RealDevices;

public class PacketTests
{
    /// <summary>A lone pair with h = 1 sends ln 2 in a slot, so a packet of 4·ln 2 takes four.</summary>
    internal static readonly Scenario Lone = new()
    {
        Pairs = 1,
        Gamma = 100,
        Warmup = 2000,
        Direct = new FadingChannel { Fading = Fading.None, Mean = 1 },
        Traffic = new Traffic { Arrivals = Arrivals.Poisson, PacketNats = 4 * Math.Log(2) },
    };

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 120)];

    [Theory]
    [InlineData(0.125, 0.01, 6, 4, 12, 17)]
    [InlineData(0.2, 0.03, 12, 9, 30, 45)]
    public void A_lone_pair_is_an_MD1_queue(double load, double allowed, double mean, int median, int p95, int p99)
    {
        Scenario scenario = Lone with { Slots = 6_000_000, Traffic = Lone.Traffic with { PacketsPerSlot = load } };
        ExpectDelays(scenario, allowed, mean, median, p95, p99);
    }

    /// <summary>
    /// These hold while Z is 0. Even γ = 2 lifts Z now and then, which holds short queues back by 3%.
    /// </summary>
    [Theory]
    [InlineData(0.05, 10.0, 7, 28, 45)]
    [InlineData(0.08, 31.2, 27, 68, 92)]
    public void Ten_pairs_have_the_delays_of_a_separate_simulation(
        double load, double mean, int median, int p95, int p99)
    {
        var traffic = new Traffic { Arrivals = Arrivals.Poisson, PacketsPerSlot = load };
        ExpectDelays(
            new Scenario { Gamma = 1e9, Warmup = 5000, Slots = 2_000_000, Traffic = traffic },
            0.03,
            mean,
            median,
            p95,
            p99);
    }

    [Theory]
    [InlineData(4, 0)]
    [InlineData(3, 100)]
    public void Periodic_packets_that_never_queue_are_late_only_beyond_their_deadline(long deadline, long late)
    {
        Traffic traffic =
            Lone.Traffic with { Arrivals = Arrivals.Periodic, PacketsPerSlot = 0.125, DeadlineSlots = deadline };
        RunResult result = (Lone with { Slots = 800, Traffic = traffic }).Run();
        Assert.Equal(
            (100, 100, 0, late),
            (result.Packets!.Offered, result.Packets.Delivered, result.Packets.Dropped, result.Packets.Late));
        Assert.Equal([new DistributionPoint(4, 1)], result.Packets.DelaySlots!.Points.ToArray());
        Assert.Equal(0.5, result.IdleFraction);
        Assert.Empty(result.Warnings);
    }

    [Fact]
    public void Twice_the_load_that_can_be_carried_drops_half_and_warns()
    {
        RunResult result =
            (Lone with { Traffic = Lone.Traffic with { PacketsPerSlot = 0.5, BufferPackets = 20 } }).Run();
        Assert.Equal(5000, result.Packets!.Delivered, 1.0);
        Expect.Near(0.5, (double)result.Packets.Dropped / result.Packets.Offered, 0.03);
        Assert.Contains("load is more than can be carried", Assert.Single(result.Warnings), StringComparison.Ordinal);
    }

    /// <summary>
    /// One packet arrives in every slot, and none is ever sent. All but those of the last 20 slots pass their deadline
    /// in the run, and after a warm-up one passes it in each measured slot.
    /// </summary>
    [Theory]
    [InlineData(0, 480)]
    [InlineData(300, 500)]
    public void Packets_that_wait_beyond_their_deadline_are_late(long warmup, long late)
    {
        var traffic = new Traffic { Arrivals = Arrivals.Periodic, PacketsPerSlot = 1, DeadlineSlots = 20 };
        RunResult result = (Lone with { Nu = 1e-20, Warmup = warmup, Slots = 500, Traffic = traffic }).Run();
        Assert.Equal((0, late), (result.Packets!.Delivered, result.Packets.Late));
    }

    /// <summary>The packets of slots 0, 200, … have gaps that take two bytes, and the pair leaves after five.</summary>
    [Fact]
    public void A_packet_that_is_dropped_after_its_deadline_was_late()
    {
        var traffic = new Traffic { Arrivals = Arrivals.Periodic, PacketsPerSlot = 0.005, DeadlineSlots = 400 };
        Scenario scenario = Lone with { Nu = 1e-20, Warmup = 0, Slots = 3000, Traffic = traffic };
        PacketResult packets = (scenario with { Devices = [new("visitor") { Leaves = 1000 }] }).Run().Packets!;
        Assert.Equal((5, 3), (packets.Dropped, packets.Late));
    }

    [Fact]
    public void A_pair_that_delivers_nothing_is_late_and_is_named_in_place_of_the_load()
    {
        RunResult result = new Scenario
        {
            Pairs = 3,
            Warmup = 0,
            Slots = 3000,
            Devices = [new("near"), new("near too"), new("far", DirectMean: 1e-9)],
            Traffic = new Traffic { Arrivals = Arrivals.Periodic, DeadlineSlots = 200 },
        }.Run();
        Assert.Equal((3000 - 200) * 0.05, result.Packets!.Late, 1.0);
        Assert.Contains(result.Warnings, warning => warning.StartsWith("1 of 3 pairs", StringComparison.Ordinal));
        Assert.DoesNotContain(result.Warnings, warning => warning.Contains("The load", StringComparison.Ordinal));
    }

    [Fact]
    public void One_pair_that_is_crowded_out_does_not_hide_an_overload()
    {
        RunResult result = new Scenario
        {
            Pairs = 3,
            Warmup = 0,
            Slots = 5000,
            Devices = [new("busy"), new("busy too"), new("quiet", DirectMean: 1e-9) { PacketsPerSlot = 0.002 }],
            Traffic = new Traffic { Arrivals = Arrivals.Periodic, PacketsPerSlot = 1 },
        }.Run();
        Assert.Contains(result.Warnings, warning => warning.StartsWith("The load is more", StringComparison.Ordinal));
    }

    /// <summary>An old report can win a grant for a pair that has sent all its data since.</summary>
    [Fact]
    public void A_pair_with_nothing_to_send_leaves_its_grant_unused()
    {
        var scenario = new Scenario
        {
            Pairs = 20,
            Gamma = 2,
            Traffic = new Traffic { Arrivals = Arrivals.Poisson, PacketsPerSlot = 0.001 },
            Control = new Control { ReportDelay = 4 },
            Warmup = 0,
            Slots = 200_000,
        };
        Assert.DoesNotContain(scenario.Log(), slot => slot.Senders > 0 && slot.Delivered == 0);
        Assert.Equal(0.055, scenario.Run().Interference.Mean, 0.005);
        Assert.InRange(scenario.Run().UnusedGrantFraction, 0.05, 0.09);
    }

    [Theory]
    [InlineData(0.05)]
    [InlineData(500)]
    public void Poisson_arrivals_have_their_rate_as_mean_and_variance(double rate)
    {
        var source = new PacketSource(Lone with { Traffic = Lone.Traffic with { PacketsPerSlot = rate } }, 0);
        double[] counts =
            [.. Enumerable.Range(0, rate < 1 ? 1_000_000 : 50_000).Select(slot => (double)source.At(slot))];
        Expect.Near(rate, counts.Mean(), 0.02);
        Expect.Near(rate, counts.Variance(), 0.02);
    }

    [Fact]
    public void Long_delays_keep_their_quantiles_in_few_counts()
    {
        var totals = new PacketTotals();
        for (long delay = 1; delay <= 1_000_000; delay++)
        {
            totals.Deliver(delay, isLate: false);
        }

        Distribution delays = totals.ToResult().DelaySlots!;
        Assert.Equal(500_000.5, delays.Mean);
        Expect.Near(950_000, delays.Quantile(0.95), 0.004);
        Assert.InRange(delays.Points.Length, 1, 2000);
    }

    /// <summary>
    /// The level falls by 20 dB. Pairs that remember the old level think every slot poor, and keep silent.
    /// </summary>
    [Fact]
    public void A_cdf_that_forgets_follows_a_level_that_falls()
    {
        var random = new Random(1);
        Trace Falling() =>
            new([.. Enumerable.Range(0, 30_000).Select(row => (row < 10_000 ? 200 : 2) * -Math.Log(1 - random.NextDouble()))]);
        var scenario = new Scenario
        {
            Scheduler = "cads-optimal",
            Pairs = 50,
            Gamma = 2,
            Warmup = 14_000,
            Slots = 6000,
            Direct = new TraceChannel([.. Enumerable.Range(0, 50).Select(_ => Falling())]),
        };
        double best = (scenario with { Scheduler = "centralized" }).Run().SumRate.Mean;
        Assert.InRange((scenario with { CdfMemorySlots = 2000 }).Run().SumRate.Mean / best, 0.95, 1);
        Assert.InRange(scenario.Run().SumRate.Mean / best, 0, 0.5);
    }

    /// <summary>
    /// From empty queues, all that came in is delivered, dropped or still held, and every slot has one fate.
    /// </summary>
    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_accounts_hold_with_drops_and_departures(int seed)
    {
        Scenario scenario = RandomScenarios.WithRealDevices(seed, sizes: [1, 3, 12], maxSlots: 800) with { Warmup = 0 };
        RunResult result = scenario.Run();
        double held = result.Series[^1].QueueMean * scenario.Pairs;
        Assert.InRange(result.InterferencePeak, 0, scenario.Nu * scenario.Pairs ?? double.MaxValue);
        Dictionary<OutcomeKind, int> fates = scenario.Log().CountBy(slot => slot.Kind).ToDictionary();
        double[] lost =
            [result.IdleFraction, result.CollisionFraction, result.DataCollisionFraction, result.UnusedGrantFraction];
        OutcomeKind[] kinds =
            [OutcomeKind.Idle, OutcomeKind.Collision, OutcomeKind.DataCollision, OutcomeKind.UnusedGrant];
        Assert.Equal(kinds.Select(kind => (double)fates.GetValueOrDefault(kind) / scenario.Slots), lost);

        // The pairs count their own transmissions. Those that were not in a data collision fill the other slots.
        long collided = scenario.Log().Where(slot => slot.Senders > 1).Sum(slot => slot.Senders);
        Assert.Equal(
            1, lost.Sum() + ((double)(result.Pairs.Sum(pair => pair.Wins) - collided) / scenario.Slots), 1e-12);
        if (result.Packets is PacketResult packets)
        {
            // Each pair may have sent a part of one packet, and the buffers are counted in whole packets.
            double heldPackets = held / scenario.Traffic.PacketNats;
            Assert.Equal(packets.Offered - packets.Delivered - packets.Dropped, heldPackets, scenario.Pairs + 1e-6);
        }
        else
        {
            Assert.Equal(result.AdmittedRate, result.SumRate.Mean + result.DroppedRate + (held / scenario.Slots), 1e-7);
        }
    }

    private static void ExpectDelays(Scenario scenario, double allowed, double mean, params int[] percentiles)
    {
        RunResult result = scenario.Run();
        Distribution delays = result.Packets!.DelaySlots!;
        Expect.Near(mean, delays.Mean, allowed);
        foreach ((double share, int expected) in new[] { 0.5, 0.95, 0.99 }.Zip(percentiles))
        {
            // A whole percentile k says that the CDF passes the share between k − 1 and k. It may pass just beside
            // either.
            int at = delays.Points.TakeWhile(point => point.Share < share).Count();
            (DistributionPoint below, DistributionPoint above) =
                (at == 0 ? new(delays.Points[0].Value - 1, 0) : delays.Points[at - 1], delays.Points[at]);
            double passing = double.Lerp(below.Value, above.Value, (share - below.Share) / (above.Share - below.Share));
            Assert.InRange(passing, (expected - 1) * (1 - allowed), expected * (1 + allowed));
            Assert.Equal(Math.Ceiling(passing), delays.Quantile(share));
        }

        Assert.Empty(result.Warnings);
    }
}
