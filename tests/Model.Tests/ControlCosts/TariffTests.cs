using D2DActors.Model.Results;
using D2DActors.Model.Scenarios;
using D2DActors.Model.Tests.RealPlaces;

namespace D2DActors.Model.Tests.ControlCosts;

/// <summary>What each form of scheduler pays. Every expected count is worked out by hand from the tariff.</summary>
public class TariffTests
{
    private static readonly Scenario Square = Tariffs.Square.Paying().Briefly().With("effort", "0");
    private static readonly Scenario Paper = Tariffs.Paper.Briefly();

    public TariffTests()
    {
        TestPlugins.Register();
        TariffPlugins.Register();
    }

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 150)];

    [Fact]
    public void Max_weight_with_gains_once_in_twenty_slots_has_its_worked_airtime()
    {
        RunResult result = Square.Under("max-weight").ReportingEvery(20).Run();
        Assert.Equal(0.7375, result.Air.DataAirtime, 1e-12);
        Same(new(Pilots: 50 / 20.0, Reports: 300 + (15_300 / 20.0), Grants: 50, Turnarounds: 195), result);

        // The bits are counted in the slot in which they are measured, and come to the same.
        Assert.Equal(300 + (15_300 / 20.0), result.Air.UplinkBits);
    }

    [Theory]
    [InlineData(1, 0.9166)]
    [InlineData(8, 0.5778)]
    public void Pricing_has_its_worked_airtime(int rounds, double airtime)
    {
        RunResult result = Square.Under("pricing").With("rounds", $"{rounds}").Run();
        Assert.Equal(airtime, result.Air.DataAirtime, 1e-12);
        Same(
            new(8, 0, Grants: 6, Tones: 64 * rounds, OwnExchange: 96 + (48 * rounds), Turnarounds: 65 + (130 * rounds)),
            result);
    }

    [Theory]
    [InlineData("centralized", 8, 60, 6 + 4, 0, 48, 3)]
    [InlineData("cads-linear", 8, 0, 6, 12 * 32, 48, 1 + 12)]
    [InlineData("cads-uniform", 8, 0, 6, 12 * 32, 48, 1 + 12)]
    [InlineData("cads-optimal", 8, 0, 6, 12 * 32, 48, 1 + 12)]
    [InlineData("own-cads", 8, 0, 6, 12 * 32, 48, 1 + 12)]
    [InlineData("irds", 8, 0, 6, 32, 48, 1 + 1)]
    [InlineData("thrifty", 8, 3 * 60, 4, 0, 0, 3)]
    [InlineData("polite", 8, 0, 6, 64, 3 * 48, 3)]
    [InlineData("turns", 8, 60, 6, 2 * 10, 3 * 48, 4)]
    [InlineData("turns-by-lot", 8, 0, 6, 2 * 10, 3 * 48, 3)]
    [InlineData("turns-by-chosen-lot", 8, 60, 6, 2 * 10, 3 * 48, 4)]
    public void Ten_pairs_without_a_map_pay_for_their_form(
        string scheduler, int pilots, int reports, int grants, int tones, int ownExchange, int changes) => Same(
            new(pilots, reports, grants, tones, ownExchange, 65 * changes),
            (Paper with { Scheduler = scheduler, MiniSlots = 12, Weights = Weights.Equal }).Run());

    [Theory]
    [InlineData("all-active", 8, 0, 0, 48, 1)]
    [InlineData("flashlinq", 8, 0, 100, 3 * 48, 3)]
    [InlineData("flashlinq by weight", 8, 300, 100, 3 * 48, 4)]
    public void Fifty_pairs_on_a_map_pay_for_their_form(
        string scheduler, int pilots, int reports, int tones, int ownExchange, int changes) => Same(
            new(pilots, reports, Grants: 6, tones, ownExchange, 65 * changes),
            (Square.Under(scheduler) with { Warmup = 1, Gamma = 1e20 }).Run());

    [Fact]
    public void The_papers_three_values_cost_three_times_one_weight()
    {
        Same(new(Pilots: 8, Reports: 180, Grants: 4, Turnarounds: 195), Paper.With("report", "values").Run());
        Same(new(Pilots: 2, Reports: 60 + 30, Grants: 4, Turnarounds: 195), Paper.ReportingEvery(4).Run());
    }

    [Fact]
    public void Splitting_pays_for_each_probe_and_its_answer()
    {
        RunResult result = (Paper with { Scheduler = "splitting", Warmup = 300, Slots = 200 }).Run();
        double probes = result.Air.Probes;
        Assert.InRange(probes, 2, 6);
        Same(new(8, 0, Grants: 6 + (2 * probes), Tones: 32 * probes, 48, Turnarounds: 65 + (130 * probes)), result);
    }

    [Fact]
    public void Every_key_of_the_tariff_sets_its_price()
    {
        Scenario scenario = Square.Under("pricing").With("exchange_every", "2").With(control =>
            control with { BitsPerUse = 2, TurnaroundUs = 5, ToneSamples = 10, OwnLinkSpreading = 4 }) with
        {
            Radio = new Radio { BandwidthMhz = 20, SlotMs = 0.5, Subchannels = 3 },
        };

        // A value is 3 uses, and 12 between a pair's devices. Q and three gains are exchanged in every other slot.
        RunResult result = scenario.Run();
        Same(new(Pilots: 12 / 2, Grants: 3, Tones: 60, OwnExchange: (48 / 2) + 36, Turnarounds: 100 + 200), result);
        Assert.Equal(10_000 - 429, result.ChannelUses!.Value.Data, 1e-9);
    }

    /// <summary>A receiver sends two own gains, the sum, and four gains with a number of 6 bits each.</summary>
    [Theory]
    [InlineData(4, 18 + 48)]
    [InlineData(0, 18)]
    [InlineData(49, 51 * 6)]
    public void A_report_of_the_strongest_has_their_numbers_and_the_sum_of_the_rest(int strongest, int bits) => Same(
        new(Pilots: 5, Reports: 300 + (50 * bits / 10.0), Grants: 50, Turnarounds: 195),
        Square.Under("greedy").ReportingEvery(10).With(control => control with { ReportStrongest = strongest }).Run());

    [Fact]
    public void A_grant_of_powers_has_a_value_for_each_sender()
    {
        RunResult result = (Square.Under("wmmse").ReportingEvery(20) with { Warmup = 5 }).Run();
        Assert.Equal(50 + (6 * result.SendersPerSlot), result.ChannelUses!.Value.Grants, 1e-9);
    }

    /// <summary>Three groups of two pairs, far apart: a device hears two pairs, whatever the size of the map.</summary>
    [Fact]
    public void Pairs_out_of_range_share_their_pilots_and_tones_and_report_no_gain_between_them()
    {
        Scenario groups = Square with
        {
            Pairs = 6,
            Layout = new Layout { RangeM = 100 },
            Weights = Weights.Equal,
            Devices = [.. Enumerable.Range(0, 6).Select(pair =>
                new Device($"{pair}") { Position = new(500 * (pair / 2), pair % 2, 500 * (pair / 2), 10) })],
        };
        Same(new(Pilots: 2, Reports: 36 + (6 * 3 * 6), Grants: 6, Turnarounds: 195), groups.Under("greedy").Run());
        Same(new(8, Reports: 12, 6, Tones: 4, 3 * 48, Turnarounds: 4 * 65), groups.Under("flashlinq by weight").Run());
    }

    [Theory]
    [InlineData("max-weight", 1, 16, "control.report_every")]
    [InlineData("pricing", 20, 6, "options.rounds")]
    [InlineData("pricing", 1, 300, "bits_per_value")]
    [InlineData("cads-linear", 1, 6, "minislots")]
    [InlineData("own-cads", 1, 6, "minislots")]
    [InlineData("centralized", 1, 100, "bits_per_value or pairs")]
    public void Control_that_takes_the_whole_slot_gives_no_rate_and_names_its_key(
        string scheduler, int rounds, int bits, string key)
    {
        RunResult result = (Square.Under(scheduler).With("rounds", $"{rounds}") with { BitsPerValue = bits }).Run();
        Assert.Equal(0, result.SumRate.Mean);
        Assert.Equal(5000, result.ChannelUses!.Value.Control, 1e-6);
        Assert.Contains(key, Assert.Single(result.Warnings, warning => warning.Contains("no data is sent")));
    }

    /// <summary>
    /// Under the paper's costs the sort is free, and the turns are ahead as soon as reports are paid for.
    /// </summary>
    [Theory]
    [InlineData(10, 6)]
    [InlineData(10, 16)]
    [InlineData(100, 4)]
    [InlineData(100, 6)]
    [InlineData(300, 6)]
    public void Turns_by_weight_pay_for_their_sort_and_stay_behind_the_centralized_scheduler(int pairs, int bits)
    {
        Scenario paying = Tariffs.Paper with { Pairs = pairs, BitsPerValue = bits, Warmup = 600, Slots = 1000 };
        Scenario released = paying with { Control = new Control(), ReportCost = 0.0001 };
        double Rate(Scenario scenario, string scheduler) => scenario.Under(scheduler).Run().SumRate.Mean;

        Assert.True(Rate(released, "turns") > Rate(released, "centralized"));
        Assert.InRange(Rate(paying, "turns") / Rate(paying, "centralized"), 0.5, 0.98);
    }

    [Theory]
    [InlineData("loud", true)]
    [InlineData("thrifty", false)]
    [InlineData("polite", false)]
    [InlineData("irds", false)]
    public void Only_a_distributed_plug_in_with_one_bid_cannot_be_counted(string scheduler, bool isSaid) =>
        Assert.Equal(
            isSaid, Paper.Under(scheduler).Run().Warnings.Any(warning => warning.Contains("cannot be counted")));

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_parts_of_a_slot_sum_to_the_whole(int seed)
    {
        Scenario scenario =
            RandomScenarios.WithControlCosts(seed, sizes: [1, 3, 9], maxSlots: 30, cost: ControlCost.Radio);
        RunResult result = scenario.Run();
        (ChannelUses uses, double slot) = (result.ChannelUses!.Value, 1000 * scenario.Radio!.BandwidthMhz);

        Assert.Equal(slot, uses.Control + uses.Data, 1e-9 * slot);
        Assert.Equal(result.Air.DataAirtime, uses.Data / slot, 1e-9);
        Assert.All([uses.Pilots, uses.Grants], part => Assert.True(part > 0));
        Assert.All([uses.Reports, uses.Tones, uses.OwnExchange, uses.Turnarounds], part => Assert.True(part >= 0));
    }

    /// <summary>
    /// The rate is known: no fading, h = 2 and Z = 0. The sender learns it in 2 bits, but delivers it whole.
    /// </summary>
    [Fact]
    public void A_lone_pair_delivers_its_rate_in_the_airtime_that_is_left()
    {
        Scenario lone = Paper with
        {
            Pairs = 1,
            BitsPerValue = 2,
            Weights = Weights.Equal,
            Direct = new FadingChannel { Fading = Fading.None, Mean = 2 },
        };
        Assert.Equal(Math.Log(3) * (5000 - 8 - 2 - 3 - 16 - 195) / 5000, lone.Run().SumRate.Mean, 1e-12);
    }

    [Theory]
    [InlineData(1e20, false)]
    [InlineData(1e8, true)]
    public void A_falling_price_is_a_doubt_only_if_the_limit_is_within_reach(double gamma, bool isSaid) => Assert.Equal(
        isSaid,
        (Square.Under("all-active") with { Gamma = gamma, Warmup = 300, Slots = 100 }).Run().Warnings
            .Any(warning => warning.Contains("Z went from")));

    [Theory]
    [InlineData("control.cost", 0.0001, 0)]
    [InlineData("tau", 0.001, 0)]
    [InlineData("report_cost", 0.0001, 0.001)]
    public void A_program_gets_the_same_refusals_as_a_file(string key, double tau, double reportCost)
    {
        Radio? radio = key == "control.cost" ? null : new Radio();
        Assert.Equal(
            key, ScenarioRules.FirstProblem(Paper with { Tau = tau, ReportCost = reportCost, Radio = radio })?.Key);
    }

    private static void Same(ChannelUses expected, RunResult result)
    {
        static double[] Parts(ChannelUses uses) =>
            [uses.Pilots, uses.Reports, uses.Grants, uses.Tones, uses.OwnExchange, uses.Turnarounds];

        Assert.Equal(Parts(expected), Parts(result.ChannelUses!.Value), (left, right) => Math.Abs(left - right) < 1e-9);
    }
}
