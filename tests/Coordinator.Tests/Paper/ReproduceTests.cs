using System.Text.Json;
using D2DActors.Coordinator.Tests.Cli;
using D2DActors.Coordinator.Tests.Sweeps;
using D2DActors.Reports.Paper;
using D2DActors.Studies.Paper;

namespace D2DActors.Coordinator.Tests.Paper;

public sealed class ReproduceTests : IDisposable
{
    private readonly D2d _d2d = new();

    public void Dispose() => _d2d.Dispose();

    [Fact]
    public void The_tool_holds_exactly_the_files_of_the_checkout()
    {
        string[] files = Directory.GetFiles(Path.Combine(D2d.Repository, "scenarios/paper"));

        Assert.Equal(Experiments.Names.Order(), files.Select(Path.GetFileNameWithoutExtension).Order());
        Assert.All(
            files,
            file =>
                Assert.Equal(File.ReadAllText(file), ExperimentFiles.TextOf(Path.GetFileNameWithoutExtension(file))));
    }

    [Fact]
    public async Task A_rough_run_judges_every_claim_from_files_that_users_can_run_and_can_be_resumed()
    {
        Outcome outcome = (await _d2d.RunAsync("reproduce --rough --json --out paper")).Exited(0, "Don't quote");

        var verdicts = outcome.Json.GetProperty("claims")
            .EnumerateArray()
            .ToDictionary(claim => Text(claim, "id"), claim => Text(claim, "verdict"));
        string report = _d2d.Read("paper/report.html");
        Assert.Equal(16, verdicts.Count);
        Assert.Equal("does not hold", verdicts["irds-alone"]);
        Assert.Equal(
            verdicts,
            CsvRows.Parse(_d2d.Read("paper/claims.csv")).Select(row => (row["id"], row["verdict"])).Distinct()
                .ToDictionary());
        Assert.Contains("only 90% of the centralized rate” does not hold", report, StringComparison.Ordinal);
        Assert.Equal(13, Directory.GetFiles(_d2d.PathOf("paper/plots"), "*.svg").Length);

        (
            await _d2d.RunAsync(
                "sweep paper/scenarios/rate-vs-wmax.yaml --slots 500 --warmup 500 --replications 2 --out "
                + "mine")).Succeeded();
        Assert.Equal(_d2d.Read("paper/rate-vs-wmax/points.csv"), _d2d.Read("mine/points.csv"));

        // As a kill leaves it: the last experiments not begun, and no report. The plan is the stored one.
        Directory.Delete(_d2d.PathOf("paper/unequal-vs-pairs"), recursive: true);
        File.Delete(_d2d.PathOf("paper/report.html"));
        File.Copy(
            Path.Combine(D2d.Repository, "tests/Coordinator.Tests/Paper/Stored/reproduce.json"),
            _d2d.PathOf("paper/reproduce.json"),
            overwrite: true);
        (await _d2d.RunAsync("resume paper"))
            .Exited(0, "rate-vs-minislots: 0 points to run", "unequal-vs-pairs: 50 points to run");
        Assert.Equal(report, _d2d.Read("paper/report.html"));
    }

    private static string Text(JsonElement element, string key) => element.GetProperty(key).GetString()!;
}
