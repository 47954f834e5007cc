using System.Text.Json.Nodes;
using D2DActors.Coordinator.Tests.Cli;

namespace D2DActors.Coordinator.Tests.Comparisons;

public sealed class ResumeTests : IDisposable
{
    private const string Command =
        "compare --engine direct --schedulers irds,splitting --pairs 2,3 --slots 500 --warmup 200";
    private const string Plan = "out/unfinished/comparison.json";

    private static readonly string StoredPlan = Path.Combine(
        D2d.Repository, "tests/Coordinator.Tests/Comparisons/Stored/comparison-1.json");

    private readonly D2d _d2d = new();

    public void Dispose() => _d2d.Dispose();

    [Fact]
    public async Task A_stopped_comparison_runs_only_what_is_missing_or_damaged_and_gives_the_same_results()
    {
        // A file where the last run's folder belongs stops the comparison at a known place.
        string obstacle = _d2d.Write("out/unfinished/splitting-3", "");
        Assert.NotEqual(0, (await _d2d.RunAsync($"{Command} --out out --overwrite")).ExitCode);
        string kept = _d2d.Read("out/unfinished/irds-3/summary.json");
        _d2d.Write("out/unfinished/irds-2/pairs.csv", "pair,rate\n1,oops\n");
        File.Delete(obstacle);

        Outcome resumed = await _d2d.RunAsync("resume out --json"),
            alone = await _d2d.RunAsync($"{Command} --out alone --json");

        Assert.Equal(Fingerprints(alone), Fingerprints(resumed));
        Assert.Equal(kept, _d2d.Read("out/runs/irds-3/summary.json"));
        Assert.Equal(_d2d.Read("alone/runs/irds-2/pairs.csv"), _d2d.Read("out/runs/irds-2/pairs.csv"));
        Assert.All(
            Directory.GetFiles(_d2d.PathOf("alone/plots")),
            plot => Assert.Equal(File.ReadAllText(plot), _d2d.Read($"out/plots/{Path.GetFileName(plot)}")));
        Assert.Equal(resumed.Out, (await _d2d.RunAsync("resume out --json")).Exited(0, "already finished").Out);
    }

    [Fact]
    public async Task A_saved_row_of_another_build_is_kept_and_warned_of()
    {
        const string row = "out/unfinished/irds-2/summary.json";
        string obstacle = _d2d.Write("out/unfinished/splitting-3", "");
        Assert.NotEqual(0, (await _d2d.RunAsync($"{Command} --out out --overwrite")).ExitCode);
        File.Delete(obstacle);
        JsonNode summary = JsonNode.Parse(_d2d.Read(row))!;
        summary["runtime"]!["build"] = "1.0.0+edited";
        _d2d.Write(row, summary.ToJsonString());

        (await _d2d.RunAsync("resume out")).Exited(0, "irds at 2 pairs: Part or all", "(1.0.0+edited)");

        Assert.Contains("1.0.0+edited", _d2d.Read("out/report.html"), StringComparison.Ordinal);
    }

    [Fact]
    public async Task Ctrl_C_says_how_to_carry_on_and_leaves_the_earlier_result_whole()
    {
        (await _d2d.RunAsync($"{Command} --out out")).Succeeded();
        string earlier = _d2d.Read("out/summary.json") + _d2d.Read("out/runs/irds-2/summary.json");
        using var interruption = new CancellationTokenSource();

        Task<Outcome> endless = _d2d.RunUntilAsync(
            "compare --engine direct --schedulers irds --pairs 2 --slots 1e10 --out out --overwrite",
            [],
            interruption.Token);
        await D2d.EventuallyAsync(() => endless.IsCompleted || File.Exists(_d2d.PathOf(Plan)), "the plan");
        await interruption.CancelAsync();

        (await endless).Exited(130, "0 of 1 runs are saved. To carry on: d2d resume out");
        Assert.Equal(earlier, _d2d.Read("out/summary.json") + _d2d.Read("out/runs/irds-2/summary.json"));
    }

    [Fact]
    public async Task A_plan_of_format_1_still_opens()
    {
        _d2d.Write(Plan, File.ReadAllText(StoredPlan));

        Assert.Equal(
            Fingerprints(await _d2d.RunAsync($"{Command} --json")),
            Fingerprints(await _d2d.RunAsync("resume out --json")));
    }

    [Theory]
    [InlineData("\"format\": 1", "\"format\": 2", "Upgrade d2d")]
    [InlineData("\"sizes\"", "\"other\"", "is damaged")]
    public async Task A_newer_or_damaged_plan_is_refused(string original, string changed, string phrase)
    {
        _d2d.Write(Plan, File.ReadAllText(StoredPlan).Replace(original, changed, StringComparison.Ordinal));

        (await _d2d.RunAsync("resume out")).Refused(phrase);
    }

    private static string[] Fingerprints(Outcome outcome) =>
        [.. outcome.Json.EnumerateArray().Select(row => row.GetProperty("fingerprint").GetString()!)];
}
