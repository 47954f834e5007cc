using D2DActors.Model.Results;
using D2DActors.Model.Scenarios;

namespace D2DActors.Model.Tests.RealPlaces;

/// <summary>
/// The benchmark with fading and flow control. The expected utilities and rates come from a separate simulation.
/// </summary>
public class FlowControlTests
{
    private const double NoLimit = 1e20;
    private const double Binding = 316_228;

    [Theory]
    [InlineData("pricing as first stated", NoLimit, 33.89, 59.7)]
    [InlineData("fplinq", NoLimit, 33.99, 57.6)]
    [InlineData("flashlinq by weight", NoLimit, 30.81, 47.2)]
    [InlineData("flashlinq", NoLimit, 29.80, 47.5)]
    [InlineData("greedy", NoLimit, 29.18, 43.2)]
    [InlineData("all-active", NoLimit, 24.05, 38.7)]
    [InlineData("centralized", NoLimit, 15.29, 18.26)]
    [InlineData("pricing as first stated", Binding, 29.59, 49.4)]
    [InlineData("fplinq", Binding, 28.00, 47.3)]
    [InlineData("flashlinq by weight", Binding, 26.30, 38.8)]
    [InlineData("flashlinq", Binding, 25.41, 38.5)]
    [InlineData("greedy", Binding, 26.49, 37.8)]
    [InlineData("all-active", Binding, 18.43, 26.6)]
    [InlineData("centralized", Binding, 15.28, 18.23)]
    public void The_drawn_square_gives_its_reference_utility_and_rate(
        string scheduler, double gamma, double utility, double rate)
    {
        RunResult result =
            (Benchmark.UnderFlowControl.OnSquare50().Under(scheduler) with { Gamma = gamma, Slots = 5000 }).Run();
        Expect.Near(utility, result.Utility, 0.01);
        Expect.Near(rate, result.SumRate.Mean, 0.02);
        Assert.Empty(result.Warnings);
    }

    /// <summary>The defaults were chosen on the drawn square and the seeds 1 to 4.</summary>
    [Fact]
    public void The_defaults_of_pricing_beat_its_first_rule_on_another_layout()
    {
        Scenario scenario = Benchmark.UnderFlowControl with { Seed = 77, Warmup = 600, Slots = 1500 };
        double first = scenario.Under("pricing as first stated").Run().Utility;
        Assert.InRange(scenario.Under("pricing").Run().Utility / first, 1.005, 1.1);
    }
}
