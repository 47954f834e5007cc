using D2DActors.Coordinator.Tests.Cli;
using D2DActors.Inputs.Scenarios;

namespace D2DActors.Coordinator.Tests.Scenarios;

/// <summary>How the commands word a key without effect. <c>KeyEffectTests</c> holds that it has none.</summary>
public sealed class UnusedKeysTests : IDisposable
{
    private const string Quick = "--engine direct --slots 50 --warmup 0";
    private const string Missed = "--set control.signal_miss=0.1";
    private const string Map = "--set layout.side_m=300";

    private readonly D2d _d2d = new();

    public void Dispose() => _d2d.Dispose();

    [Theory]
    [InlineData($"run {Missed}", "control.signal_miss has no effect on centralized.")]
    [InlineData($"sweep --vary scheduler=centralized,irds {Missed}", "signal_miss has no effect on centralized.")]
    [InlineData("sweep --vary minislots=100,200", "minislots has no effect on centralized.")]
    [InlineData("sweep --vary weights=equal,backlog --v 9", "v has no effect on some runs of centralized.")]
    [InlineData("run --set weights=equal --v 9 --gamma 3", "gamma and v have no effect on centralized.")]
    [InlineData($"run {Map} --scheduler pricing --set control.quantize=true", "no effect on the tones of pricing.")]
    [InlineData("compare --set wmax=9", "wmax has no effect on any scheduler here but cads-linear.")]
    [InlineData("compare --tau 0.001", "tau has no effect on centralized.")]
    [InlineData("compare --schedulers centralized --set report_cost=0.01", "has no effect on centralized-paid.")]
    [InlineData($"compare {Map} --schedulers flashlinq --set options.priority=random", "on flashlinq-weight.")]
    public async Task One_warning_names_the_keys_and_the_runs(string command, string expected)
    {
        Outcome outcome = (await _d2d.RunAsync($"{command} {Quick}")).Succeeded();

        Assert.Contains(expected, Assert.Single(outcome.Error.Split('\n'), line => line.Contains("no effect")));
    }

    [Theory]
    [InlineData("run")]
    [InlineData("compare")]
    [InlineData($"compare {Map} --set radio.speed_kmh=3")]
    public async Task Keys_that_the_user_left_alone_are_not_named(string command) =>
        Assert.DoesNotContain("no effect", (await _d2d.RunAsync($"{command} {Quick}")).Succeeded().Error);

    [Theory]
    [InlineData("scheduler: irds")]
    [InlineData("{ weights: equal, layout: {}, control: { report_loss: 0.1 } }")]
    public void A_saved_scenario_lists_every_key_and_gets_no_warning(string yaml)
    {
        string saved = ScenarioSource.FromYaml(yaml, _d2d.Folder).Load().ToYaml(_d2d.Folder);

        Assert.Contains("minislots", saved);
        Assert.DoesNotContain(ScenarioSource.FromYaml(saved, _d2d.Folder).Load().KeyUses, use => !use.HasEffect);
    }

    [Fact]
    public async Task A_comparison_says_it_in_its_report_and_in_the_rows_concerned()
    {
        const string Expected = "control.report_loss has no effect on irds or splitting.";
        string rows = "--schedulers centralized,irds,splitting";

        (await _d2d.RunAsync($"compare {rows} --set control.report_loss=0.1 {Quick} --out c")).Succeeded();

        bool Says(string file) => File.ReadAllText(_d2d.PathOf($"c/{file}")).Contains(Expected);
        Assert.True(Says("report.html"));
        Assert.True(Says("runs/irds-10/summary.json"));
        Assert.True(Says("runs/splitting-10/summary.json"));
        Assert.False(Says("runs/centralized-10/summary.json"));
    }
}
