using System.Text;
using D2DActors.Coordinator.Tests.Cli;

namespace D2DActors.Coordinator.Tests.Sweeps;

public sealed class SweepResumeTests : IDisposable
{
    private readonly D2d _d2d = new();

    public void Dispose() => _d2d.Dispose();

    [Fact]
    public async Task Killed_and_resumed_it_runs_only_the_missing_points_and_writes_the_same_files()
    {
        const string sweep = "sweep --vary gamma=0.1,0.5,1 --vary scheduler=centralized,cads-uniform --replications 5 "
            + "--slots 10000 --warmup 1000";
        D2dProcess process = _d2d.Start($"{sweep} --jobs 1 --out killed");
        await process.RunsUntilAsync(() => SavedLines("killed").Length >= 3, "three points to end");

        try
        {
            process.Signal("KILL");
        }
        catch (Xunit.Sdk.XunitException)
        {
            // A sweep that can be resumed to its end can also end before the kill lands. All below holds then too.
        }

        await process.WaitAsync();
        string[] saved = SavedLines("killed");
        File.AppendAllText(_d2d.PathOf("killed/points.journal"), saved[0][..100]);
        Outcome resumed = (await _d2d.RunAsync("resume killed")).Exited(0, $"{30 - saved.Length} of 30 points to run");
        Outcome alone = (await _d2d.RunAsync($"{sweep} --out alone")).Succeeded();

        Assert.Equal(saved, SavedLines("killed")[..saved.Length]);
        Assert.Equal(30, SavedLines("killed").Length);
        Assert.Equal(alone.Out, resumed.Out);
        Assert.All(
            ["points.csv", "means.csv", "pairs.csv", "report.html", "plots/sum_rate.svg"],
            name => Assert.Equal(_d2d.Read($"alone/{name}"), _d2d.Read($"killed/{name}")));
    }

    [Fact]
    public async Task Interrupted_it_says_how_to_go_on_and_refuses_a_trace_that_has_changed_since()
    {
        _d2d.Write("h.csv", "1\n2\n3\n");
        using var interruption = new CancellationTokenSource();
        Task<Outcome> endless = _d2d.RunUntilAsync(
            "sweep --vary slots=10,1e12 --warmup 0 --set direct.trace=h.csv --set direct.unit=linear --out s",
            [],
            interruption.Token);
        await D2d.EventuallyAsync(() => endless.IsCompleted || SavedLines("s").Length == 1, "the short point to end");

        await interruption.CancelAsync();
        (await endless).Exited(130, "d2d resume s");
        _d2d.Write("h.csv", "1\n2\n4\n");

        (await _d2d.RunAsync("resume s")).Refused("has changed");
        Assert.Single(SavedLines("s"));
    }

    [Fact]
    public async Task A_sweep_stored_by_this_release_is_carried_on()
    {
        CopyStored();

        (await _d2d.RunAsync("resume s")).Exited(0, "2 of 4 points to run", "another build of d2d (1.0.0)");
        Assert.Contains("another build", _d2d.Read("s/report.html"), StringComparison.Ordinal);

        var rows = CsvRows.Parse(_d2d.Read("s/points.csv"));
        Assert.Equal(["0.5 1", "0.5 2", "1 1", "1 2"], rows.Select(row => $"{row["gamma"]} {row["seed"]}"));
        Assert.Contains(
            $"\"sum_rate\":{rows[0]["sum_rate"]},", File.ReadAllText(Stored("points.journal")),
            StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("\"format\": 1", "\"format\": 2", "Upgrade d2d")]
    [InlineData("\"0.5\"", "\"0.25\"", "another sweep")]
    [InlineData("\"replications\": 2", "\"replications\": 0", "damaged")]
    [InlineData("\"vary\"", "\"very\"", "damaged")]
    public async Task A_plan_that_is_newer_edited_or_damaged_is_refused(string before, string after, string phrase)
    {
        CopyStored();
        _d2d.Write("s/sweep.json", _d2d.Read("s/sweep.json").Replace(before, after, StringComparison.Ordinal));

        (await _d2d.RunAsync("resume s")).Refused(phrase);
    }

    private static string Stored(string name) =>
        Path.Combine(D2d.Repository, "tests/Coordinator.Tests/Sweeps/Stored", name);

    private void CopyStored() => Array.ForEach(
        ["sweep.json", "points.journal"], name => _d2d.Write($"s/{name}", File.ReadAllText(Stored(name))));

    /// <summary>The journal's whole lines after its header.</summary>
    private string[] SavedLines(string folder)
    {
        string path = _d2d.PathOf($"{folder}/points.journal");
        if (!File.Exists(path))
        {
            return [];
        }

        using var reader = new StreamReader(
            new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite), Encoding.UTF8);
        return [.. reader.ReadToEnd().Split('\n').SkipLast(1).Skip(1)];
    }
}
