using System.Diagnostics;
using System.Text.Json;
using D2DActors.Coordinator.Tests.Cli;
using D2DActors.Silo.Tests.Processes;

namespace D2DActors.Silo.Tests.Faults;

public enum Fault
{
    KillEnbSilo,
    KillOtherSilo,
    FreezeEnbSilo,
    FreezeOtherSilo,
    TerminateEnbSilo,
    TerminateOtherSilo,
    SiloJoins,
    RedisRestarts,
    KillCoordinator,
    TerminateCoordinator,
}

/// <summary>
/// One run on real processes, hit by faults, and held to what the direct engine gives when left alone.
/// </summary>
/// <param name="Scenario">Scenario flags, without the slots.</param>
/// <param name="Silos">How many the cluster starts with.</param>
internal sealed record FaultTrial(string Scenario, int Silos)
{
    private const int WarmupSlots = 1_000;

    /// <summary>Flags for the coordinator alone.</summary>
    public string Engine { get; init; } = "";

    /// <summary>Where the faults strike: after the first checkpoint.</summary>
    public int Slot { get; init; } = HeldRun.BatchSlots + 1;

    private string Flags => $"{Scenario} --warmup {WarmupSlots} --slots {Slot + HeldRun.LeadSlots - WarmupSlots}";

    /// <param name="faults">In this order. A fault of the coordinator must come last.</param>
    /// <returns>
    /// The runtime section of the summary, and the longest time after the faults in which no slot was logged.
    /// </returns>
    public async Task<(JsonElement Runtime, TimeSpan Stall)> RunAsync(params Fault[] faults)
    {
        using var d2d = new D2d();
        using TestCluster cluster = await TestCluster.StartAsync(Silos);
        string fingerprint = (await d2d.RunAsync($"run {Flags} --engine direct --slot-log calm.csv --json"))
            .Fingerprint;
        using var run = new HeldRun(d2d, $"{Flags} {Engine} {cluster.Flags} --min-silos {Silos}");
        await run.RunToAsync(Slot);
        foreach (Fault fault in faults)
        {
            await InjectAsync(fault, cluster, run.Process);
        }

        Task<string[]> log = run.ReleaseAsync();
        TimeSpan stall = await LongestStallAsync(run, log);
        Outcome outcome = await run.Process.WaitAsync();
        if (faults[^1] is Fault.KillCoordinator or Fault.TerminateCoordinator)
        {
            outcome.Exited(faults[^1] == Fault.KillCoordinator ? 137 : 130);
            outcome = (await d2d.RunAsync($"resume out --json {cluster.Flags}")).Exited(0, "Resuming out from slot");
        }
        else
        {
            Assert.Equal(File.ReadAllLines(d2d.PathOf("calm.csv")), await log);
        }

        Assert.Equal(fingerprint, outcome.Fingerprint);
        Assert.DoesNotContain("slot 0.", outcome.Error, StringComparison.Ordinal);
        return (outcome.Json.GetProperty("runtime"), stall);
    }

    private async Task InjectAsync(Fault fault, TestCluster cluster, D2dProcess coordinator)
    {
        SiloProcess silo =
            cluster.Silos[fault is Fault.KillEnbSilo or Fault.FreezeEnbSilo or Fault.TerminateEnbSilo ? 0 : Silos - 1];
        switch (fault)
        {
            case Fault.KillEnbSilo or Fault.KillOtherSilo:
                silo.Signal("KILL");
                break;
            case Fault.FreezeEnbSilo or Fault.FreezeOtherSilo:
                silo.Signal("STOP");
                break;
            case Fault.TerminateEnbSilo or Fault.TerminateOtherSilo:
                silo.Signal("TERM");
                await silo.WaitAsync();
                break;
            case Fault.SiloJoins:
                await cluster.AddSiloAsync();
                break;
            case Fault.RedisRestarts:
                await cluster.Redis.RestartAsync();
                break;
            case Fault.KillCoordinator:
                coordinator.Signal("KILL");
                break;
            case Fault.TerminateCoordinator:
                coordinator.Signal("TERM");
                await coordinator.RunsUntilAsync(
                    () => coordinator.Error.Contains("Stopping", StringComparison.Ordinal), "the signal to arrive");
                break;
        }
    }

    private static async Task<TimeSpan> LongestStallAsync(HeldRun run, Task end)
    {
        TimeSpan longest = TimeSpan.Zero;
        while (!end.IsCompleted)
        {
            (long start, int slots) = (Stopwatch.GetTimestamp(), run.Slots);
            await D2d.EventuallyAsync(
                () => end.IsCompleted || run.Slots > slots, $"the run to move on from slot {slots}");
            longest = TimeSpan.FromTicks(Math.Max(longest.Ticks, Stopwatch.GetElapsedTime(start).Ticks));
        }

        return longest;
    }
}
