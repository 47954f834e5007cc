using System.Globalization;
using System.Net;
using System.Text.Json;
using D2DActors.Coordinator.Tests.Cli;
using D2DActors.Coordinator.Tests.Reports;
using D2DActors.Coordinator.Tests.Sweeps;
using D2DActors.Model.Scenarios;
using D2DActors.Reports.Results;

namespace D2DActors.Coordinator.Tests.Trust;

/// <summary>Results that would mislead unless d2d said what is wrong with them.</summary>
public sealed class TrustTests : IDisposable
{
    private const string Run = "run --engine direct";
    private const string Short = "short of the optimum";
    private const string StrongLinks = "--set direct.mean=5000 --set interference.mean=50 --gamma 10";

    private readonly D2d _d2d = new();

    public void Dispose() => _d2d.Dispose();

    [Theory]
    [InlineData($"{Run} {StrongLinks}")]
    [InlineData($"{Run} --pairs 20 --set direct.mean=0.001 --gamma 0.3")]
    [InlineData($"compare --engine direct --schedulers splitting {StrongLinks}")]
    [InlineData($"sweep --replications 2 {StrongLinks}")]
    public async Task An_exact_scheduler_that_is_short_of_the_optimum_names_the_price(string command)
    {
        (await _d2d.RunAsync($"{command} --out out")).Exited(0, Short, "price: adaptive");

        Assert.Contains(Short, _d2d.Read("out/report.html"), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--set report_cost=0.03")]
    [InlineData("--scheduler splitting --tau 0.02 --minislots 40")]
    [InlineData("--scheduler irds")]
    [InlineData("--v 1")]
    [InlineData("--v 2 --pairs 50")]
    public async Task A_loss_that_is_known_and_expected_is_no_warning(string flags)
    {
        JsonElement summary = (await _d2d.RunAsync($"{Run} --slots 5000 --json {flags}")).Json;

        Assert.InRange(summary.GetProperty("optimum").GetProperty("rate_share").GetDouble(), 0.1, 0.98);
        Assert.DoesNotContain(Short, summary.GetProperty("warnings").ToString(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(0.05, 100, "Raise v, or raise warmup")]
    [InlineData(0.05, 20, "lower amax")]
    [InlineData(0.6, 100, null)]
    [InlineData(null, 100, null)]
    public void With_the_adaptive_price_a_clear_loss_names_another_key(double? halfWidth, double queue, string? advice)
    {
        var scenario = new Scenario { Price = PriceRule.Adaptive };
        Summary run = MadeUp.SummaryOf(scenario, MadeUp.Result with { SumRate = new(1, halfWidth), QueueMean = queue });

        string? warning = OptimumCheck.Warning(scenario, run, optimalRate: 2);

        Assert.Equal(advice is null, warning is null);
        Assert.Contains(advice ?? "", warning ?? "", StringComparison.Ordinal);
        Assert.DoesNotContain("price", warning ?? "", StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(Run)]
    [InlineData("compare --engine direct --schedulers splitting")]
    public async Task A_share_that_is_won_by_breaking_the_limit_is_not_put_down_to_chance(string command)
    {
        Outcome outcome = (await _d2d.RunAsync($"{command} --pairs 20 --gamma 0.001 --warmup 2000 --out out"))
            .Succeeded();

        Assert.All([outcome.Out.Replace('\n', ' '), WebUtility.HtmlDecode(_d2d.Read("out/report.html"))], text =>
        {
            Assert.Contains("exceeds γ, which the optimum keeps", text, StringComparison.Ordinal);
            Assert.DoesNotMatch("finite run|chance can make", text);
        });
    }

    [Theory]
    [InlineData("interference-scale")]
    [InlineData("interference-bursts")]
    public async Task Steps_of_Z_that_silence_the_band_are_warned_of(string input) =>
        (await _d2d.RunAsync(Run, ScenarioOf(input))).Exited(0, Short, "price: adaptive", "raise v");

    [Fact]
    public async Task The_share_of_the_optimum_says_that_theory_assumes_independent_gains()
    {
        const string shuffle = "--set direct.order=shuffle --set interference.order=shuffle";

        Outcome replayed = (await _d2d.RunAsync($"{Run} --out out", ScenarioOf("correlated-columns"))).Succeeded();
        Outcome shuffled = (await _d2d.RunAsync($"{Run} {shuffle}", ScenarioOf("correlated-columns"))).Succeeded();

        Assert.Matches("of the optimum +58.*assumes independent h and g", replayed.Out);
        Assert.Contains("assumes independent h and g", _d2d.Read("out/report.html"), StringComparison.Ordinal);
        Assert.DoesNotContain(Short, replayed.Error, StringComparison.Ordinal);
        Assert.DoesNotContain("assumes", shuffled.Out, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Replications_on_the_same_gains_give_no_interval()
    {
        const string sweep = "sweep --vary gamma=0.5 --replications 4 --out out";

        Outcome outcome = (await _d2d.RunAsync(sweep, ScenarioOf("replications-identical")))
            .Exited(0, "offsets: seeded");

        var means = Assert.Single(CsvRows.Parse(_d2d.Read("out/means.csv")));
        Assert.All(
            means.Where(cell => cell.Key.EndsWith("_ci95", StringComparison.Ordinal)),
            cell => Assert.Empty(cell.Value));
        Assert.Empty(Assert.Single(CsvRows.Parse(_d2d.Read("out/plots/sum_rate.csv")))["ci95"]);
        Assert.DoesNotContain('±', outcome.Out);
        Assert.Contains("offsets: seeded", _d2d.Read("out/report.html"), StringComparison.Ordinal);
    }

    [Fact]
    public async Task Replications_with_seeded_offsets_have_an_interval()
    {
        const string sweep = "sweep --replications 4 --set direct.offsets=seeded --set interference.offsets=seeded";

        Outcome outcome = (await _d2d.RunAsync($"{sweep} --out out", ScenarioOf("replications-identical"))).Succeeded();

        string halfWidth = Assert.Single(CsvRows.Parse(_d2d.Read("out/means.csv")))["sum_rate_ci95"];
        Assert.InRange(double.Parse(halfWidth, CultureInfo.InvariantCulture), 1e-4, 1);
        Assert.DoesNotContain("same gains", outcome.Error, StringComparison.Ordinal);
    }

    private static string ScenarioOf(string input) =>
        Path.Combine(D2d.Repository, "tests/Coordinator.Tests/Trust/Inputs", input, "scenario.yaml");
}
