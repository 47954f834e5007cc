using D2DActors.Model.Channels;
using D2DActors.Model.Engines;
using D2DActors.Model.Observing;
using D2DActors.Model.Results;
using D2DActors.Model.Scenarios;
using D2DActors.Model.Tests.RealPlaces;

namespace D2DActors.Model.Tests.Power;

/// <summary>Small cases of powers, sub-channels and matrices, worked out by hand.</summary>
public class MediumTests
{
    /// <summary>Over a noise of 0.5, G is 20 and 2 at the first receiver, and 6 and 40 at the second.</summary>
    private static readonly Scenario Two = new()
    {
        Scheduler = "max-weight",
        Pairs = 2,
        Gains = new Gains { Matrices = new Trace([10, 1, 3, 20]), Size = 2, Noise = 0.5 },
        Interference = new FadingChannel { Fading = Fading.None, Mean = 4 },
        Weights = Weights.Equal,
        Warmup = 0,
        Slots = 1,
    };

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 90)];

    [Fact]
    public void Senders_interfere_only_on_their_own_subchannel()
    {
        SlotRecord shared = new DirectNetwork(Two.WithSubchannels(2)).Step([new(0, 0.5, 1), new(1, 0.25, 1)]);
        Assert.Equal((Math.Log(1 + (20 / 2.0)) + Math.Log(1 + (20 / 7.0))) / 2, shared.Delivered, 1e-12);
        Assert.Equal(0.75 * 4, shared.Interference, 1e-12);

        SlotRecord apart = new DirectNetwork(Two.WithSubchannels(2)).Step([new(0, 0.5, 0), new(1, 0.25, 1)]);
        Assert.Equal(Math.Log(21), apart.Delivered, 1e-12);
    }

    [Fact]
    public void The_highest_sinr_is_capped_before_the_gap()
    {
        Scenario scenario = Two with { Radio = new Radio { MaxSinrDb = 10 }, Gains = Two.Gains! with { GapDb = 3 } };
        double gap = Math.Pow(10, 0.3);
        Assert.Equal(Math.Log(1 + (10 / gap)), new DirectNetwork(scenario).Step([new(1)]).Delivered, 1e-12);
        Assert.Equal(
            Math.Log(1 + (10 / gap)) + Math.Log(1 + (4 / 7.0 / gap)),
            new DirectNetwork(scenario).Step([new(0), new(1, Power: 0.1)]).Delivered,
            1e-12);
        Assert.Equal(Math.Log(1 + (10 / gap)), (scenario with { Scheduler = "centralized" }).Run().SumRate.Mean, 1e-12);
    }

    [Fact]
    public void Slots_take_the_matrices_in_turn_and_fewer_pairs_the_top_left_block()
    {
        // Two slots of two sub-channels of 2 × 2. The first pair's own gains are 1 and 5, then 13 and 9.
        double[] gains = [1, 0, 0, 99, 5, 0, 0, 99, 13, 0, 0, 99, 9, 0, 0, 99];
        Scenario scenario = Two.WithSubchannels(2) with
        {
            Pairs = 1,
            Slots = 3,
            Gains = new Gains { Matrices = new Trace(gains), Size = 2, Subchannels = 2 },
        };
        Assert.All(["max-weight", "centralized"], scheduler => Assert.Equal(
            [Math.Log(11) / 2, Math.Log(27) / 2, Math.Log(11) / 2],
            scenario.Under(scheduler).Log().Select(slot => slot.Delivered),
            (expected, actual) => Math.Abs(expected - actual) < 1e-12));
    }

    [Theory]
    [InlineData("max-weight")]
    [InlineData("wmmse")]
    [InlineData("fplinq")]
    [InlineData("pricing")]
    public void A_pair_above_nu_lowers_its_power_where_it_had_to_be_silent(string scheduler)
    {
        Scenario scenario = Two.Under(scheduler) with { Pairs = 1, Nu = 1, Tau = 0, Warmup = 5 };
        RunResult lowered = scenario.With("power", "continuous").Run();
        Assert.Equal(0.25, lowered.MeanPower, 1e-12);
        Assert.Equal(Math.Log(1 + 5), lowered.SumRate.Mean, 1e-12);
        Assert.InRange(lowered.InterferencePeak, 0.999, 1);
        Assert.True(scheduler == "wmmse" || scenario.Run().SendersPerSlot == 0);
    }

    /// <summary>A lone pair has no use for more power than its highest SINR takes.</summary>
    [Theory]
    [InlineData("max-weight")]
    [InlineData("pricing")]
    public void Power_control_stops_at_the_highest_sinr(string scheduler)
    {
        Scenario scenario = Two.Under(scheduler).With("power", "continuous")
            with
        { Pairs = 1, Warmup = 5, Radio = new Radio { MaxSinrDb = 10 } };
        Assert.Equal(0.5, scenario.Run().MeanPower, 1e-9);
    }

    /// <summary>40 dBm are 10 W, and the benchmark gives 153.57 Mbit/s with one sender.</summary>
    [Fact]
    public void Bits_per_joule_are_the_rate_over_the_radiated_power()
    {
        RunResult result = Benchmark.SumRate.OnSquare50().Run();
        Assert.Equal(1.0 / 50, result.MeanPower, 1e-15);
        Expect.Near(153.57e6 / 10, result.BitsPerJoule!.Value, 0.001);
    }

    /// <summary>With 50 pairs on 4 sub-channels, a pair's choice takes 3 bits, and a sub-channel's 6.</summary>
    [Fact]
    public void The_air_is_counted_for_every_subchannel_and_power()
    {
        Scenario four =
            Benchmark.SumRate.OnSquare50().WithSubchannels(4).With("effort", "0") with { ReportCost = 1e-5 };
        AirUse matching = four.Run().Air;
        Assert.Equal((50 * 9 * 16, 4 * 6, 0), (matching.UplinkBits, matching.DownlinkBits, matching.Contention));
        Assert.Equal(1 - (151 * 1e-5), matching.DataAirtime, 1e-12);

        RunResult searched = four.Under("max-weight").With("power", "continuous").Run();
        Assert.Equal((50 * 205 * 16, 200), (searched.Air.UplinkBits, searched.Air.Contention));
        Assert.Equal((50 * 3) + (16 * searched.SendersPerSlot), searched.Air.DownlinkBits);
    }

    /// <summary>Two bits give the powers 1, 10⁻², 10⁻⁴ and 10⁻⁶.</summary>
    [Fact]
    public void A_quantised_grant_rounds_a_power_down()
    {
        Scenario scenario = Two with { BitsPerValue = 2, Control = new Control { Quantize = true } };
        Assert.Equal(4 * 1.01, new DirectNetwork(scenario).Step([new(0, Power: 0.9), new(1)]).Interference, 1e-12);
    }

    /// <summary>At an SNR of 90 dB, a millionth of the power is still ten times what the highest SINR takes.</summary>
    [Fact]
    public void A_quantised_grant_reaches_the_low_power_of_a_strong_link()
    {
        Scenario scenario = Two.With("power", "continuous") with
        {
            Gains = new Gains { Matrices = new Trace([1e9, 1, 1, 1e9]), Size = 2 },
            Radio = new Radio { MaxSinrDb = 20 },
            Control = new Control { Quantize = true },
        };
        Expect.Near(2 * Math.Log(101), scenario.Run().SumRate.Mean, 0.001);
    }

    [Fact]
    public void The_range_of_a_quantised_report_covers_every_subchannel()
    {
        Scenario scenario = Two.WithSubchannels(2) with
        {
            Gains = new Gains { Matrices = new Trace([0, 0, 0, 0, 1000, 1e6, 1e6, 2]), Size = 2, Subchannels = 2 },
            Control = new Control { Quantize = true },
        };
        Assert.Equal(Math.Log(2001) / 2, scenario.Run().SumRate.Mean, 1e-9);
    }

    /// <summary>g is 4 and 5 in turn, so every other grant is for too much power, and the rest are for 0.2.</summary>
    [Theory]
    [InlineData("max-weight")]
    [InlineData("wmmse")]
    public void A_sender_whose_grant_is_now_above_nu_turns_itself_down(string scheduler)
    {
        Scenario scenario = Two.Under(scheduler).With("power", "continuous") with
        {
            Pairs = 1,
            Nu = 1,
            Interference = new TraceChannel([new Trace([4, 5])]),
            Control = new Control { ReportDelay = 1 },
            Warmup = 2,
            Slots = 10,
        };
        RunResult result = scenario.Run();
        Assert.Equal(Math.Log(1 + (0.2 * 20)), result.SumRate.Mean, 1e-12);
        Assert.InRange(result.InterferencePeak, 0.999, 1);
    }

    [Fact]
    public void A_replayed_trace_is_the_same_on_every_subchannel()
    {
        double[] gains = [1, 2, 3, 4, 5, 6, 7];
        Scenario scenario = new Scenario().WithSubchannels(4) with
        {
            Pairs = 1,
            Direct = new TraceChannel([new Trace(gains)]) { Offsets = TraceOffsets.Seeded },
            Weights = Weights.Equal,
            Warmup = 0,
            Slots = gains.Length,
        };
        Assert.Equal(gains.Average(gain => Math.Log(1 + (4 * gain)) / 4), scenario.Run().SumRate.Mean, 1e-12);
    }

    [Fact]
    public void The_fingerprint_sees_the_rate_of_a_lone_sender()
    {
        string Capped(double decibels) =>
            (Two with { Pairs = 1, Radio = new Radio { MaxSinrDb = decibels } }).Run().Fingerprint;
        Assert.NotEqual(Capped(5), Capped(10));
    }

    [Fact]
    public void The_mean_power_keeps_its_digits_however_low_it_is()
    {
        Scenario scenario = Two.With("power", "continuous") with
        {
            Pairs = 1,
            Warmup = 20,
            Slots = 1000,
            Gains = new Gains { Matrices = new Trace([1e13]), Size = 1 },
            Radio = new Radio { MaxSinrDb = -10 },
        };
        Expect.Near(1e-14, scenario.Under("pricing").Run().MeanPower, 1e-6);
    }

    /// <summary>The best of four independent exponentials has the mean 1 + 1/2 + 1/3 + 1/4.</summary>
    [Fact]
    public void Each_subchannel_has_its_own_fading()
    {
        const double Snr = 1e-6;
        Scenario scenario = new Scenario().WithSubchannels(4) with
        {
            Pairs = 1,
            Direct = new FadingChannel { Mean = Snr },
            Weights = Weights.Equal,
            Warmup = 0,
        };
        Expect.Near(Snr * 25 / 12, scenario.Run().SumRate.Mean, 0.015);
    }

    [Theory]
    [InlineData("greedy")]
    [InlineData("wmmse")]
    [InlineData("splitting")]
    [InlineData("flashlinq")]
    public void A_scheduler_that_cannot_choose_a_subchannel_says_which_can(string scheduler)
    {
        (string key, string message) = ScenarioRules.FirstProblem(Two.Under(scheduler).WithSubchannels(2))!.Value;
        Assert.Equal("radio.subchannels", key);
        Assert.Contains("centralized, pricing, max-weight, random", message, StringComparison.Ordinal);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public async Task Any_run_keeps_nu_and_survives_a_checkpoint(int seed)
    {
        Scenario scenario = RandomScenarios.WithPower(seed, sizes: [1, 3, 9], maxSlots: 200);
        RunResult result = scenario.Run();
        Assert.All(result.Pairs, pair => Assert.InRange(
            pair.Interference * scenario.Slots, 0, (scenario.Nu ?? 1e99) * pair.Wins * (1 + 1e-9)));
        Assert.All(result.Pairs, pair => Assert.InRange(pair.MeanPower, 0, (double)pair.Wins / scenario.Slots));

        IEmulation first = await new DirectEngine().StartAsync(scenario);
        await first.AdvanceAsync(1 + seed);
        IEmulation second = await new DirectEngine().StartAsync(scenario, checkpoint: await first.CheckpointAsync());
        Expect.Same(result, await second.RunToEndAsync());
    }
}
