using D2DActors.Model.Scenarios;
using D2DActors.Reports.Paper;
using D2DActors.Reports.Sweeps;
using D2DActors.Studies.Paper;
using D2DActors.Studies.Sweeps;

namespace D2DActors.Coordinator.Tests.Paper;

/// <summary>Judges the claims on made-up measurements, at the points of the real sweep files.</summary>
public sealed class ClaimsTests
{
    private static readonly Dictionary<string, (
        Dictionary<string, AxisValue> Values,
        Scenario Scenario)[]> Points = Experiments.Names.ToDictionary(name => name, name =>
        {
            Sweep sweep = ExperimentFiles.Open(name, AppContext.BaseDirectory, isRough: false);
            return Enumerable.Range(0, sweep.Grid.Points)
                .Select(point => (ExperimentRuns.ValuesAt(sweep.Grid, point), sweep.ScenarioOf(point, out _)))
                .ToArray();
        });

    [Fact]
    public void Every_claim_holds_where_the_data_are_as_the_paper_says() =>
        Assert.All(Judge(AsThePaperSays), claim => Assert.Equal((claim.Id, Verdict.Holds), (claim.Id, claim.Verdict)));

    [Fact]
    public void No_claim_holds_where_the_data_say_the_opposite() =>
        Assert.All(
            Judge(TheOpposite), claim => Assert.Equal((claim.Id, Verdict.DoesNotHold), (claim.Id, claim.Verdict)));

    [Fact]
    public void A_claim_that_fails_at_one_N_holds_in_part_and_names_it()
    {
        Claim claim = Judge(run =>
            run is { Scheduler: "irds", Pairs: 50 } ? AsThePaperSays(run) / 2 : AsThePaperSays(run)).Single(claim =>
                claim.Id == "irds-flat");

        Assert.Equal(Verdict.HoldsInPart, claim.Verdict);
        Assert.Contains("no for N = 50: 50.0 ±", claim.Result, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(0, "undecided")]
    [InlineData(50, "holds where decided")]
    public void A_trial_is_undecided_where_the_noise_is_larger_than_the_effect(int noisyFromPairs, string verdict)
    {
        IReadOnlyList<Claim> claims = Judge(run =>
            AsThePaperSays(run) * (run.Scheduler == "cads-optimal" && run.Pairs >= noisyFromPairs
                ? 1 + (run.Seed % 2 == 0 ? 0.5 : -0.5)
                : 1));

        Assert.Equal(verdict, claims.Single(claim => claim.Id == "optimal-share").VerdictText);
    }

    [Fact]
    public void Uniform_does_not_beat_linear_if_it_wins_only_against_a_badly_chosen_wmax()
    {
        IReadOnlyList<Claim> claims = Judge(run => run.MaxWeight == 300 ? 0 : TheOpposite(run));

        Claim claim = claims.Single(claim => claim.Id == "uniform-beats-linear");
        Assert.Equal(Verdict.DoesNotHold, claim.Verdict);
        Assert.Contains("away from our defaults, yes for N = 50, Wmax = 300:", claim.Result, StringComparison.Ordinal);
    }

    [Fact]
    public void A_rate_that_keeps_rising_does_not_level_off()
    {
        IReadOnlyList<Claim> claims = Judge(run => run.V * run.Gamma);

        Assert.All(
            ["rises-with-v", "rises-with-gamma"],
            id => Assert.Equal(Verdict.DoesNotHold, claims.Single(claim => claim.Id == id).Verdict));
    }

    [Fact]
    public void An_interval_is_that_of_the_paired_differences()
    {
        Replicates difference = new Replicates([11, 22, 33]) - new Replicates([10, 20, 30]);

        // Differences 1, 2, 3: t = 4.302653 at two degrees of freedom, and a standard error of 1/√3.
        Assert.Equal(4.302653 / Math.Sqrt(3), difference.Estimate.HalfWidth!.Value, 1e-3);
        Assert.Equal([Answer.Yes, Answer.Unclear, Answer.No], new[] { -0.5, -0.4, 4.5 }.Select(difference.IsAbove));
    }

    private static IReadOnlyList<Claim> Judge(Func<Scenario, double> rateOf) => new Claims(Points.ToDictionary(
        experiment => experiment.Key,
        experiment =>
            new ExperimentRuns(
                experiment.Value.Select(point =>
                    new ExperimentRun(point.Values, rateOf(point.Scenario), rateOf(point.Scenario), []))))).Judge();

    private static double AsThePaperSays(Scenario run)
    {
        double share = run.Scheduler switch
        {
            "cads-optimal" => 0.97,
            "cads-uniform" => 0.95,
            "cads-linear" => 0.9,
            "irds" => run.Pairs == 1 ? 0.9 : 0.4,
            _ => 1,
        };
        double diversity = run.Pairs == 1 ? 0.4 / 0.9 : 1;
        double contention = IsCads(run)
            ? (1 - (run.Pairs * 1e-4)) * (IsUnequal(run) ? 0.98 : 1) * (1 - (DistanceFromBestM(run) / 100))
            : 1;
        return share * diversity * contention * Math.Min(run.V, 100) * Math.Min(run.Gamma, 1) / InterferenceGain(run);
    }

    private static double TheOpposite(Scenario run)
    {
        double share = run.Scheduler switch
        {
            "cads-optimal" => 0.2,
            "cads-uniform" => 0.4,
            "cads-linear" => 0.6,
            "irds" => 0.1 / run.Pairs,
            _ => 1,
        };
        double contention = IsCads(run)
            ? (1 + (run.Pairs * 1e-3)) * (IsUnequal(run) ? 1.02 : 1) * (1 + (DistanceFromBestM(run) / 100))
            : 1;
        return share * contention * InterferenceGain(run) / run.V / run.Gamma;
    }

    private static bool IsCads(Scenario run) => run.Scheduler.StartsWith("cads", StringComparison.Ordinal);

    private static bool IsUnequal(Scenario run) => !((FadingChannel)run.Direct).Mean.IsFixed;

    private static double InterferenceGain(Scenario run) => ((FadingChannel)run.Interference).Mean.Low;

    private static double DistanceFromBestM(Scenario run) =>
        Math.Abs(Math.Log(run.MiniSlots / (run.Tau > 0.00015 ? 400.0 : 600)));
}
