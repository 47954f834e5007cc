using D2DActors.Model.Channels;
using D2DActors.Model.Engines;
using D2DActors.Model.Nodes;
using D2DActors.Model.Results;
using D2DActors.Model.Scenarios;
using D2DActors.Model.Scheduling;
using D2DActors.Model.Tests.RealPlaces;

namespace D2DActors.Model.Tests.ControlCosts;

/// <summary>What the eNB knows when gains are reported seldom, or only the strongest.</summary>
public class ReportTests
{
    private const int Slots = 60;

    private static readonly Scenario Five =
        (Benchmark.UnderFlowControl with { Scheduler = "max-weight", Pairs = 5 }).WithSubchannels(2).Briefly(Slots);

    /// <summary>Slot by slot against a run that reports in each. A lost measurement leaves the one before.</summary>
    [Theory]
    [InlineData(0, 0)]
    [InlineData(3, 0)]
    [InlineData(0, 0.4)]
    [InlineData(2, 0.4)]
    public void The_eNB_has_the_last_gains_that_arrived_and_fresh_backlogs(int delay, double loss)
    {
        Scenario seldom =
            Five.With(control => control with { ReportEvery = 4, ReportDelay = delay, ReportLoss = loss });
        Dictionary<int, Row>[] truth = Knowledge(Five), known = Knowledge(seldom);
        ControlErrors errors = Setup.Of(seldom).Errors;
        for (int slot = delay; slot < Slots; slot++)
        {
            for (int pair = 0; pair < Five.Pairs; pair++)
            {
                int measured = Enumerable.Range(0, slot - delay + 1)
                    .LastOrDefault(sent => sent % 4 == 0 && !errors.LosesReport(pair, sent + delay), -1);
                Assert.Equal(measured >= 0 && !errors.LosesReport(pair, slot), known[slot].ContainsKey(pair));
                if (known[slot].TryGetValue(pair, out Row? row))
                {
                    Assert.Equal(truth[slot - delay][pair].Backlog, row.Backlog);
                    Assert.Equal(truth[measured][pair].AtEnb, row.AtEnb);
                    Assert.All(row.Gains, from => Assert.Equal(truth[measured][pair].Gains[from.Key], from.Value));
                }
            }
        }
    }

    [Fact]
    public void A_pair_that_joins_takes_part_from_the_next_measurement()
    {
        Scenario late = Five.ReportingEvery(4) with
        {
            Devices =
                [.. Enumerable.Range(0, 5).Select(pair => new Device($"{pair}") { Joins = pair == 2 ? 5 : null })],
        };
        Assert.Equal(8, Array.FindIndex(Knowledge(late), reports => reports.ContainsKey(2)));
    }

    [Fact]
    public void Without_positions_the_sum_of_the_weaker_senders_is_shared_out_equally()
    {
        double[] gains = [9, 1, 7, 2, /**/ 1, 9, 1, 1, /**/ 0, 0, 9, 0, /**/ 3, 8, 4, 9];
        Scenario matrix = Five.WithSubchannels(1).With(control => control with { ReportStrongest = 1 }) with
        {
            Pairs = 4,
            Layout = null,
            Gains = new Gains { Matrices = new Trace(gains), Size = 4, Noise = 1 },
        };
        LinkReports reports = new DirectNetwork(matrix).Measure();
        Assert.Equal(
            [9, 1.5, 7, 1.5, /**/ 1, 9, 1, 1, /**/ 0, 0, 9, 0, /**/ 3.5, 8, 3.5, 9],
            Enumerable.Range(0, 16).Select(at => Math.Round(reports.Gain(at / 4, at % 4), 9)));
    }

    /// <summary>Without fading and shadowing the positions tell all, so the sum alone gives each gain back.</summary>
    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    public void On_a_map_the_sum_is_shared_out_by_distance(int strongest)
    {
        Scenario steady = Benchmark.SumRate with { Scheduler = "greedy", Pairs = 12 };
        LinkReports all = new DirectNetwork(steady).Measure();
        LinkReports few =
            new DirectNetwork(steady.With(control => control with { ReportStrongest = strongest })).Measure();
        Assert.All(
            Enumerable.Range(0, 144), at => Expect.Near(all.Gain(at / 12, at % 12), few.Gain(at / 12, at % 12), 1e-9));
    }

    [Fact]
    public void With_fading_the_strongest_and_the_sum_are_right_and_the_others_are_not()
    {
        Row all =
            Knowledge(Five)[7][0], few = Knowledge(Five.With(control => control with { ReportStrongest = 2 }))[7][0];
        int[] senders = [.. Enumerable.Range(1, 4).OrderByDescending(sender => all.Gains[(1, sender)])];

        Assert.All(senders[..2], sender => Assert.Equal(all.Gains[(1, sender)], few.Gains[(1, sender)]));
        Assert.All(senders[2..], sender => Assert.NotEqual(all.Gains[(1, sender)], few.Gains[(1, sender)]));
        Expect.Near(senders[2..].Sum(one => all.Gains[(1, one)]), senders[2..].Sum(one => few.Gains[(1, one)]), 1e-12);
    }

    /// <summary>Without fading or shadowing, the mean far gain adds up to what all the far senders give.</summary>
    [Fact]
    public void Under_the_tariff_the_eNB_knows_the_far_field_of_a_range()
    {
        Scenario whole = Benchmark.SumRate.Under("greedy").Paying() with { Pairs = 12, BitsPerValue = 30 };
        LinkReports all = new DirectNetwork(whole).Measure();
        LinkReports near = new DirectNetwork(whole with { Layout = whole.Layout! with { RangeM = 70 } }).Measure();
        static double Others(LinkReports reports, int receiver) =>
            Enumerable.Range(0, 12).Where(sender => sender != receiver).Sum(sender => reports.Gain(receiver, sender));

        Assert.All(Enumerable.Range(0, 12), pair => Expect.Near(Others(all, pair), Others(near, pair), 0.02));
    }

    [Theory]
    [InlineData("centralized")]
    [InlineData("max-weight")]
    public void A_sender_that_has_risen_above_nu_since_its_report_is_not_granted(string scheduler)
    {
        Scenario scenario = Five.WithSubchannels(1).Under(scheduler).ReportingEvery(10) with { Nu = 1e5, Slots = 300 };
        RunResult result = scenario.Run();
        Assert.Equal(0, result.UnusedGrantFraction);
        Assert.InRange(result.SendersPerSlot, 0.5, 5);
    }

    [Theory]
    [InlineData(1, 100)]
    [InlineData(2, 1)]
    public void Auto_reports_a_single_matrix_seldom_and_a_series_in_every_slot(int matrices, int every)
    {
        Scenario scenario = Five.WithSubchannels(1).Paying().With(control => control with { ReportEvery = null }) with
        {
            Layout = null,
            Gains = new Gains { Matrices = new Trace([.. Enumerable.Repeat(1.0, 25 * matrices)]), Size = 5, Noise = 1 },
        };
        Assert.Equal(5.0 / every, scenario.Run().ChannelUses!.Value.Pilots, 1e-12);
    }

    [Fact]
    public void A_pair_that_is_off_is_not_among_the_strongest()
    {
        Scenario threeOn = Five with
        {
            Devices =
                [.. Enumerable.Range(0, 5).Select(pair => new Device($"{pair}") { Joins = pair < 2 ? 100 : null })],
        };
        Assert.Equal(
            Knowledge(threeOn)[7][3].Gains,
            Knowledge(threeOn.With(control => control with { ReportStrongest = 2 }))[7][3].Gains);
    }

    /// <summary>
    /// Each pilot, each three values and the grant take 0.001. A report of gains has 2 × 6 values, or 2 × 4 and two
    /// numbers of 3 bits.
    /// </summary>
    [Theory]
    [InlineData(null, 12)]
    [InlineData(1, 8 + (2 * 3 / 16.0))]
    public void Cheaper_reports_also_lower_the_papers_cost(int? strongest, double values)
    {
        Scenario scenario = Five.With(control => control with { ReportEvery = 4, ReportStrongest = strongest });
        Assert.Equal(
            1 - (0.001 * ((10 / 4.0) + (5 * (1 + (values / 4)) / 3) + 1)),
            (scenario with { ReportCost = 0.001 }).Run().Air.DataAirtime,
            1e-12);
    }

    /// <summary>In a run in which nobody is ever granted, so that the backlogs do not depend on the reports.</summary>
    private static Dictionary<int, Row>[] Knowledge(Scenario scenario)
    {
        var network = new DirectNetwork(scenario);
        return [.. Enumerable.Range(0, Slots).Select(_ =>
        {
            LinkReports reports = network.Measure();
            int[] numbers = [.. Enumerable.Range(0, reports.Count)];
            Dictionary<int, Row> rows = numbers.ToDictionary(reports.Pair, report => new Row(
                reports.Backlog(report),
                (reports.Interference(report), reports.On(1).Interference(report)),
                (from subchannel in (int[])[0, 1] from sender in numbers select (subchannel, sender)).ToDictionary(
                    link => (link.subchannel, reports.Pair(link.sender)),
                    link => reports.On(link.subchannel).Gain(report, link.sender))));
            network.Step([]);
            return rows;
        })];
    }

    private sealed record Row(
        double Backlog, (double, double) AtEnb, Dictionary<(int Subchannel, int Sender), double> Gains);
}
