using D2DActors.Model.Engines;
using D2DActors.Model.Results;
using D2DActors.Model.Scenarios;

namespace D2DActors.Theory.Tests;

public sealed class LayoutAgreementTests
{
    /// <summary>Each sender is 100 m from the eNB, and the links are 10, 65 and 100 m long.</summary>
    private static readonly Scenario OnMap = new()
    {
        Pairs = 3,
        Gamma = 200_000,
        Price = PriceRule.Adaptive,
        MaxAdmission = 30,
        V = 2_000,
        Slots = 100_000,
        Layout = new Layout { EnbXM = 0, EnbYM = 0 },
        Devices =
        [
            new("a") { Position = new(100, 0, 110, 0) },
            new("b") { Position = new(0, 100, 0, 165) },
            new("c") { Position = new(-100, 0, -200, 0) },
        ],
    };

    [Theory]
    [InlineData("centralized")]
    [InlineData("splitting")]
    public void With_one_sender_a_layout_gives_the_rates_of_theory_for_the_same_means(string scheduler)
    {
        // 40 dBm over a noise of −102.01 dBm, less P.1411's loss.
        // A pair's own link gains 2.5 dB and loses the 6 dB gap.
        static double Mean(double lossDb, double gainDb) => Math.Pow(10, (142.01 + gainDb - lossDb) / 10);
        double[] losses = [60.03, 76.29, 82.88];
        Scenario withMeans = OnMap with
        {
            Layout = null,
            Devices = [.. losses.Select(loss => new Device($"{loss}", Mean(loss, -3.5), Mean(82.88, 0)))],
        };
        Optimum optimum = Optimum.Solve(withMeans, TestContext.Current.CancellationToken);

        RunResult run = DirectEngine.Run(OnMap with { Scheduler = scheduler }, TestContext.Current.CancellationToken);

        Assert.True(optimum.Mu > 0, "γ does not bind.");
        Assert.All(optimum.Rates.Zip(run.Pairs), pair => Assert.InRange(pair.Second.Rate / pair.First, 0.98, 1.02));
        Assert.InRange(Optimum.TryQuick(OnMap)!.SumRate / optimum.SumRate, 0.999, 1.001);
    }

    [Fact]
    public void The_optimum_is_left_out_where_it_is_no_bound()
    {
        Assert.Null(Optimum.TryQuick(OnMap with { Scheduler = "pricing" }));
        Assert.Null(Optimum.TryQuick(OnMap with { Weights = Weights.Equal }));
    }
}
