using D2DActors.Model.Channels;
using D2DActors.Model.Engines;
using D2DActors.Model.Results;
using D2DActors.Model.Scenarios;
using D2DActors.Model.Scheduling;

namespace D2DActors.Coordinator.Tests.Scenarios;

/// <summary>The promise of the limits: whatever they let through runs to finite numbers.</summary>
public sealed class LimitsTests
{
    [Fact]
    public void Scenarios_at_the_corners_of_the_limits_give_finite_results()
    {
        var random = new Random(4);
        double Corner(Bounds bounds) => new[] { bounds.Low, 1, bounds.High }[random.Next(3)];
        Channel Channel() => random.Next(4) == 0
            ? new TraceChannel([new Trace([0, 1, Limits.MaxTraceGain])])
            : new FadingChannel { Mean = Corner(Limits.Level) };
        for (int trial = 0; trial < 120;)
        {
            var scenario = new Scenario
            {
                Scheduler = SchedulerCatalog.Names[trial % 6],
                Pairs = 3,
                Slots = 100,
                Warmup = 20,
                Cdf = (CdfSource)random.Next(2),
                Gamma = Corner(Limits.Level),
                Power = Corner(Limits.Level),
                V = Corner(Limits.Factor),
                MaxAdmission = Corner(Limits.Factor),
                Weight = Corner(Limits.Factor),
                Alpha = random.Next(2) == 0 ? null : Corner(Limits.Alpha),
                Direct = Channel(),
                Interference = Channel(),
            };
            if (ScenarioRules.FirstProblem(scenario) is var (_, message))
            {
                Assert.Contains("lost in rounding", message, StringComparison.Ordinal);
                continue;
            }

            trial++;
            RunResult result = DirectEngine.Run(scenario, TestContext.Current.CancellationToken);

            double[] figures =
            [
                result.SumRate.Mean, result.AdmittedRate, result.QueueMean, result.Fairness,
                result.Interference.Mean, result.Interference.HalfWidth ?? 0,
            ];
            Assert.True(figures.All(double.IsFinite), $"{string.Join(", ", figures)} from {scenario}");
        }
    }

    [Fact]
    public void The_library_refuses_what_the_file_reader_refuses()
    {
        (Scenario Scenario, string Key)[] cases =
        [
            (new Scenario { Pairs = Limits.MaxPairs + 1 }, "pairs"),
            (new Scenario { Gamma = double.NaN }, "gamma"),
            (new Scenario { Scheduler = "best" }, "scheduler"),
            (new Scenario { Direct = new FadingChannel { Fading = Fading.Nakagami } }, "direct.m"),
            (new Scenario { Interference = new TraceChannel([]) }, "interference"),
            (new Scenario { Pairs = 1, Devices = [new Device("a", Weight: 0)] }, "devices"),
        ];

        Assert.Null(ScenarioRules.FirstProblem(new Scenario()));
        Assert.Equal(cases.Select(bad => bad.Key), cases.Select(bad => ScenarioRules.FirstProblem(bad.Scenario)?.Key));
        Assert.All(cases, bad => Assert.Throws<ArgumentException>(() => ScenarioRules.Check(bad.Scenario)));
    }
}
