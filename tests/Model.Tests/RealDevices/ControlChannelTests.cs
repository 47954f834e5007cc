using D2DActors.Model.Nodes;
using D2DActors.Model.Results;
using D2DActors.Model.Scenarios;
using D2DActors.Model.Scheduling;

namespace D2DActors.Model.Tests.RealDevices;

/// <summary>
/// The expected rates come from quadrature or from a separate simulation, with a γ that does not bind.
/// </summary>
public class ControlChannelTests
{
    private static readonly Scenario Unlimited = new() { Gamma = 2, Warmup = 3000, Slots = 100_000 };

    [Theory]
    [InlineData(10, 0.3, 0, 1.7392)]
    [InlineData(10, 0, 0.1, 1.6785)]
    [InlineData(100, 0.01, 0.01, 2.3822)]
    public void Lost_reports_and_grants_cost_their_exact_rate(
        int pairs, double reportLoss, double downlinkLoss, double rate)
    {
        var control = new Control { ReportLoss = reportLoss, DownlinkLoss = downlinkLoss };
        RunResult result = (Unlimited with { Pairs = pairs, Slots = 50_000, Control = control }).Run();
        Expect.Near(rate, result.SumRate.Mean, 0.01);
        Assert.Equal(downlinkLoss, result.UnusedGrantFraction, 0.005);
        Assert.Equal((pairs, 1), (result.Air.Uplink, result.Air.Downlink));
    }

    [Theory]
    [InlineData("cads-uniform", 10, 0.01, 1.630, 0.085)]
    [InlineData("cads-uniform", 10, 0.1, 0.699, 0.60)]
    [InlineData("cads-uniform", 100, 0.01, 0.684, null)]
    [InlineData("cads-linear", 100, 0.01, 0.851, null)]
    public void Missed_signals_make_cads_pairs_send_at_once(
        string scheduler, int pairs, double miss, double rate, double? collisions)
    {
        var control = new Control { SignalMiss = miss };
        RunResult result = (Unlimited with
        {
            Scheduler = scheduler,
            Pairs = pairs,
            Cdf = CdfSource.Known,
            Slots = 200_000,
            Control = control,
        }).Run();
        Expect.Near(rate, result.SumRate.Mean, 0.01);
        if (collisions is double share)
        {
            Assert.Equal(share, result.DataCollisionFraction, 0.01);
        }
    }

    [Theory]
    [InlineData(100, 2.4081, 40_000)]
    [InlineData(1000, 2.7588, 15_000)]
    public void Splitting_keeps_97_percent_of_the_ideal_rate(int pairs, double ideal, long slots)
    {
        var control = new Control { SignalMiss = 0.01, DownlinkLoss = 0.01 };
        RunResult result =
            (Unlimited with { Scheduler = "splitting", Pairs = pairs, Slots = slots, Control = control }).Run();
        Assert.InRange(result.SumRate.Mean / ideal, 0.97, 0.99);

        // Z, the first threshold and the step, and two bits for each answer.
        Assert.Equal((3 * 16) + (2 * result.Air.Probes), result.Air.DownlinkBits, 1e-9);
    }

    [Theory]
    [InlineData(10, 0, 1.8650)]
    [InlineData(10, 2, 1.7155)]
    [InlineData(10, 4, 1.3421)]
    [InlineData(10, 8, 0.9260)]
    [InlineData(100, 0, 2.4081)]
    [InlineData(100, 4, 1.7102)]
    public void Late_reports_cost_their_exact_rate(int pairs, int delay, double rate)
    {
        Scenario scenario = Unlimited with
        {
            Pairs = pairs,
            V = 2000,
            Warmup = 10_000,
            Slots = pairs == 10 ? 150_000 : 30_000,
            Direct = new FadingChannel { Mean = 2, Doppler = 0.05 },
            Control = new Control { ReportDelay = delay },
        };
        Expect.Near(rate, scenario.Run().SumRate.Mean, 0.01);
    }

    [Fact]
    public void A_pair_whose_old_report_was_within_nu_keeps_silent_when_it_is_now_above()
    {
        RunResult result = (Unlimited with { Nu = 1, Slots = 20_000, Control = new Control { ReportDelay = 1 } }).Run();
        Assert.InRange(result.InterferencePeak, 0, 1);
        Assert.Equal(Math.Exp(-1), result.UnusedGrantFraction, 0.01);
    }

    [Fact]
    public void A_pair_that_never_hears_Z_keeps_its_first_value_and_breaks_the_limit()
    {
        var scenario = new Scenario
        {
            Scheduler = "cads-linear",
            Gamma = 0.3,
            Warmup = 3000,
            Control = new Control { DownlinkLoss = 1 },
        };
        RunResult result = scenario.Run();
        Expect.Near(1 - result.CollisionFraction, result.Interference.Mean, 0.03);
        Assert.NotEmpty(result.Warnings);
    }

    [Fact]
    public void Irds_senders_that_collide_lose_the_channel()
    {
        // Nobody hears a signal, so k signallers all send. Were they to keep the channel, no slot would be left.
        RunResult result =
            (Unlimited with { Scheduler = "irds", Gamma = 0.2, Control = new Control { SignalMiss = 1 } }).Run();
        Assert.InRange(result.DataCollisionFraction, 0.001, 1 - Math.Pow(0.9, 10) - Math.Pow(0.9, 9));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(6)]
    public void A_quantised_value_takes_no_more_values_than_its_bits_allow(int bits)
    {
        var scenario = new Scenario { BitsPerValue = bits };
        Func<Measurement, Measurement> quantize = new Quantizer(scenario).ForReportsOf(PairProfile.Of(scenario, 0));
        double[] values = [0, .. Enumerable.Range(-3000, 6000).Select(step => Math.Pow(10, step / 300.0))];
        Measurement[] reports = Array.ConvertAll(values, value => quantize(new Measurement(value, value, value)));
        Assert.Equal(1 << bits, reports.DistinctBy(report => report.Backlog).Count());
        Assert.Equal(1 << bits, reports.DistinctBy(report => report.Rate).Count());
        Assert.Equal(1 << bits, reports.DistinctBy(report => report.Interference).Count());
        Assert.Equal(1 << bits, values.DistinctBy(new Quantizer(scenario).Price).Count());
    }

    [Fact]
    public void A_number_of_pairs_that_is_never_sent_is_not_quantised()
    {
        Scenario scenario =
            Unlimited with { Scheduler = "irds", BitsPerValue = 1, Control = new() { Quantize = true } };
        Expect.Near(1, scenario.Run().Air.Contention, 0.01);
    }

    [Fact]
    public void Splitting_sends_its_threshold_and_step_to_pairs_that_join()
    {
        AirUse air = (Unlimited with { Scheduler = "splitting", Slots = 2000, Churn = new Churn() }).Run().Air;
        Assert.Equal((3 * 16) + (2 * air.Probes), air.DownlinkBits, 1e-9);
    }

    [Fact]
    public void Sixteen_bits_cost_nothing_and_one_bit_costs_much()
    {
        Scenario scenario = Unlimited with { Slots = 20_000, Control = new Control { Quantize = true } };
        Expect.Near(1.8650, scenario.Run().SumRate.Mean, 0.01);
        Assert.InRange((scenario with { BitsPerValue = 1 }).Run().SumRate.Mean / 1.8650, 0.1, 0.97);
    }
}
