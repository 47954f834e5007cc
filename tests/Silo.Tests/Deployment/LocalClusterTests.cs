using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;
using D2DActors.Coordinator.Tests.Cli;
using D2DActors.Silo.Tests.Processes;

namespace D2DActors.Silo.Tests.Deployment;

public sealed partial class LocalClusterTests
{
    [Fact]
    public async Task The_script_starts_a_cluster_that_a_waiting_run_uses_and_leaves_nothing_behind()
    {
        using var d2d = new D2d();
        using var port = new RedisServer();
        string scratch = Directory.CreateDirectory(d2d.PathOf("scratch")).FullName;
        D2dProcess run = d2d.Start(
            $"run --pairs 4 --slots 50 --warmup 0 --json --cluster {port.Address} --min-silos 2 --cluster-timeout 120");
        await run.RunsUntilAsync(
            () => run.Error.Contains("does not answer", StringComparison.Ordinal), "it waits for Redis");

        using var script = new ChildProcess(
            "bash",
            [Path.Combine(D2d.Repository, "deploy", "local-cluster.sh"), "2", $"{port.Port}"],
            new Dictionary<string, string>
            {
                ["SILO_PROGRAM"] = Path.Combine(AppContext.BaseDirectory, "d2d-silo"),
                ["TMPDIR"] = scratch,
                ["D2D_PROBE_TIMEOUT"] = "60"
            });
        await script.PrintsAsync($"d2d run --cluster {port.Address}");
        Assert.Equal(2, (await run.WaitAsync()).Json.GetProperty("runtime").GetProperty("silos").GetInt32());

        script.Signal("TERM");
        (await script.WaitAsync()).Succeeded();
        string[] started = [.. ProcessId().Matches(script.Output).Select(match => match.Value)];
        Assert.Equal(3, started.Length);
        Assert.All(
            started.Select(id => int.Parse(id, CultureInfo.InvariantCulture)),
            id => Assert.Throws<ArgumentException>(() => Process.GetProcessById(id)));
        Assert.Empty(Directory.GetDirectories(scratch, "d2d-cluster.*"));
    }

    [GeneratedRegex(@"(?<=process )\d+")]
    private static partial Regex ProcessId();
}
