using System.Collections.Immutable;
using D2DActors.Model.Channels;
using D2DActors.Model.Scenarios;
using D2DActors.Theory.Errors;

namespace D2DActors.Theory.Tests;

public sealed class StabilityRegionTests
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData(0.05, 0.2, 0.21883, 0.21883, 0.31152, 0.49148)]
    [InlineData(0.1, 0.2, 0.27265, 0.27265, 0.38983, 0.61423)]
    [InlineData(0.25, 0.2, 0.30353, 0.30353, 0.43663, 0.68697)]
    [InlineData(0.1, 0.1, 0.27265, 0.30353, 0.42047, 0.67723)]
    [InlineData(0.1, 0.5, 0.27265, 0.20142, 0.34293, 0.49518)]
    [InlineData(0.1, 1, 0.27265, 0.15217, 0.31578, 0.41931)]
    public void The_boundary_has_the_reference_extents(
        double gamma, double secondInterference, double first, double second, double sum, double tilted)
    {
        Scenario scenario = TwoPairs(gamma, secondInterference);

        ImmutableArray<RatePair> boundary = Boundary(scenario);
        BoundaryPoint furthest = StabilityRegion.Furthest(scenario, [1, 2], Cancellation);

        Close.To(first, boundary[^1].X1);
        Close.To(second, boundary[0].X2);
        Close.To(sum, boundary.Max(point => point.X1 + point.X2));
        Close.To(tilted, boundary.Max(point => point.X1 + (2 * point.X2)));
        Close.To(tilted, furthest.Rates[0] + (2 * furthest.Rates[1]));
        Assert.All(
            boundary.Zip(boundary.Skip(1)),
            step => Assert.True(step.First.X1 <= step.Second.X1 && step.First.X2 >= step.Second.X2));
    }

    [Fact]
    public void Without_limits_the_region_is_that_of_a_slack_gamma() =>
        Close.To(
            0.43663,
            Boundary(StabilityRegion.WithoutLimits(TwoPairs(0.05, 1) with { Nu = 0.1 }))
                .Max(point => point.X1 + point.X2));

    [Fact]
    public void Slots_that_nu_takes_from_one_pair_are_free_for_the_other()
    {
        // Each pair may send in half the slots at rate ln 2, so the region is a square with a corner cut off at 3/4.
        var scenario = new Scenario
        {
            Pairs = 2,
            Nu = 1,
            Gamma = 9,
            Direct = new TraceChannel([new Trace([1])]),
            Interference = new TraceChannel([new Trace([1, 2])]),
        };

        IEnumerable<(double, double)> corners = Boundary(scenario)
            .Select(point => (Math.Round(point.X1 / Math.Log(2), 3), Math.Round(point.X2 / Math.Log(2), 3)));

        Assert.Superset(
            new HashSet<(double, double)> { (0, 0.5), (0.25, 0.5), (0.5, 0.25), (0.5, 0) }, corners.ToHashSet());
    }

    [Theory]
    [InlineData(10, 0.1, 1.2216)]
    [InlineData(2, 1, 1.2495)]
    public void A_pair_is_left_an_equal_share_when_the_others_take_theirs(int pairs, double gamma, double sumRate)
    {
        var scenario = new Scenario { Pairs = pairs, Gamma = gamma };

        BoundaryPoint point = StabilityRegion.LargestRate(
            scenario, 1, [.. Enumerable.Repeat(sumRate / pairs, pairs)], Cancellation);

        Close.To(sumRate / pairs, point.Rates[1]);
        Assert.All(point.Lambdas, lambda => Close.To(1, lambda));
    }

    [Fact]
    public void A_pair_has_the_channel_to_itself_when_the_others_want_nothing() =>
        Close.To(
            0.4339,
            StabilityRegion.LargestRate(new Scenario { Pairs = 3, Gamma = 0.1 }, 2, [0, 0, 0], Cancellation).Rates[2]);

    [Theory]
    [InlineData(0.3)]
    [InlineData(0.2730)]
    public void Rates_outside_the_region_are_refused(double rate) =>
        Assert.True(
            Assert.Throws<NoSolutionException>(() =>
                StabilityRegion.LargestRate(TwoPairs(0.1, 0.2), 0, [0, rate], Cancellation)).IsInputAtFault);

    [Fact]
    public void A_rate_just_inside_the_region_leaves_little() =>
        Assert.InRange(
            StabilityRegion.LargestRate(TwoPairs(0.1, 0.2), 0, [0, 0.2725], Cancellation).Rates[0], 1e-4, 0.02);

    private static ImmutableArray<RatePair> Boundary(Scenario scenario) =>
        StabilityRegion.Boundary(scenario, cancellation: Cancellation);

    private static Scenario TwoPairs(double gamma, double secondInterference) => new()
    {
        Pairs = 2,
        Gamma = gamma,
        Devices = [new Device("a", 0.4, 0.2), new Device("b", 0.4, secondInterference)],
    };
}
