using D2DActors.Model.Engines;
using D2DActors.Model.Nodes;
using D2DActors.Model.Observing;
using D2DActors.Model.Scenarios;
using D2DActors.Model.Schedulers;
using D2DActors.Model.Scheduling;
using D2DActors.Model.Tests.RealPlaces;

namespace D2DActors.Model.Tests.Engines;

/// <summary>A program reads what the nodes know, gives an allocation, and steps.</summary>
public class SteppingTests
{
    private static readonly Scenario Steady = Benchmark.SumRate.OnSquare50().Under("greedy");

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 12)];

    /// <summary>The rate comes from a separate simulation.</summary>
    [Fact]
    public void Greedys_choices_from_outside_give_its_reference_rate() =>
        Expect.Near(437.80, new Radio().ToMbps(StepWithGreedy(Steady).Finish().SumRate.Mean), 0.001);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Greedys_choices_from_outside_give_every_number_of_its_run(int seed)
    {
        Scenario scenario = RandomScenarios.OnMap(seed, sizes: [4, 12, 40], maxSlots: 200).Under("greedy");
        Expect.Same(scenario.Run(), StepWithGreedy(scenario).Finish());
    }

    [Fact]
    public void Each_sender_gets_the_sinr_of_its_power()
    {
        var network = new DirectNetwork(Steady);
        LinkReports known = network.Measure();
        double RateOf(int pair, double power, int other, double otherPower) => Math.Log(
            1 + (power * known.Gain(pair, pair) / (1 + (otherPower * known.Gain(pair, other))) / Math.Pow(10, 0.6)));
        double expected = RateOf(3, 0.25, 8, 0.5) + RateOf(8, 0.5, 3, 0.25);

        SlotRecord slot = network.Step([new(8, Power: 0.5), new(3, Power: 0.25)]);

        Expect.Near(expected, slot.Delivered, 1e-12);
        Expect.Near((0.25 * known.Interference(3)) + (0.5 * known.Interference(8)), slot.Interference, 1e-12);
    }

    [Theory]
    [InlineData(50, 1, "from 0 to 49")]
    [InlineData(1, 1.5, "at most 1")]
    [InlineData(1, double.NaN, "at most 1")]
    [InlineData(0, 1, "second time")]
    public void A_bad_allocation_is_refused_and_leaves_the_network_as_it_was(int pair, double power, string cause)
    {
        var network = new DirectNetwork(Steady);
        var error = Assert.Throws<ArgumentException>(() => network.Step([new(0), new(pair, Power: power)]));
        Assert.Contains(cause, error.Message, StringComparison.Ordinal);
        network.RunSlot();
        Expect.Same(Steady.Run(), network.Finish());
    }

    private static DirectNetwork StepWithGreedy(Scenario scenario)
    {
        // The scenario names another scheduler of the form, which must have no say.
        var network = new DirectNetwork(scenario.Under("fplinq"));
        while (!network.Observer.IsOver)
        {
            LinkReports reports = network.Measure();
            IEnumerable<int> chosen = new Greedy().Choose(reports, Setup.Of(scenario).Protocol);
            network.Step(chosen.Select(report => new Assignment(reports.Pair(report))));
        }

        return network;
    }
}
