using System.Diagnostics;
using D2DActors.Coordinator.Tests.Cli;
using D2DActors.Silo.Tests.Connections;
using D2DActors.Silo.Tests.Faults;
using D2DActors.Silo.Tests.Processes;

namespace D2DActors.Silo.Tests.Networks;

public enum Partition
{
    OtherSiloCutOff,
    EnbSiloCutOff,
    CoordinatorCutOffBriefly,
    CoordinatorCutOffUntilItGivesUp,

    /// <summary>Two silos, the eNB's among them, lose the other two, Redis and the coordinator.</summary>
    SplitWithRedisOnOneSide,

    /// <summary>Two silos lose the other two, and both halves can vote.</summary>
    SplitWithRedisOnBothSides,
}

/// <summary>
/// Cuts the network under a run on four hosts, heals it, and holds the run to the direct engine's result.
/// </summary>
public sealed class PartitionTests(ITestOutputHelper output)
{
    private const int Silos = 4;

    private static readonly TimeSpan BriefCut = TimeSpan.FromSeconds(20);

    /// <summary>A coordinator that hears nothing gives its call 2 minutes, and then the cluster 2 more.</summary>
    private static readonly TimeSpan LongestCut = TimeSpan.FromMinutes(6);

    public static TheoryData<Partition> AllPartitions => [.. Enum.GetValues<Partition>()];

    [Theory(Explicit = true)]
    [MemberData(nameof(AllPartitions))]
    public async Task A_seeded_run_survives(Partition partition)
    {
        Random random = FaultSeed.RandomFor(100 + (int)partition);
        int slot = HeldRun.BatchSlots + 1 + random.Next(500);
        string scheduler = random.GetItems<string>([.. Model.Scheduling.SchedulerCatalog.Names], 1)[0];
        string scenario = $"--scheduler {scheduler} --pairs 40 --gamma 0.5 "
            + $"--seed {random.Next(1_000)} --warmup 0 --slots {slot + HeldRun.LeadSlots}";
        using var d2d = new D2d();
        await using TestNetwork network = await TestNetwork.CreateAsync();
        string certificates = await Certificates.MakeAsync(d2d.PathOf("certificates"));
        using NetworkCluster cluster = await NetworkCluster.StartAsync(network, Silos, certificates);
        Outcome calm = await d2d.RunAsync($"run {scenario} --engine direct --slot-log calm.csv --json");
        using var run = new HeldRun(d2d, $"{scenario} {cluster.Flags} --min-silos {Silos}");
        await run.RunToAsync(slot);

        (Host[] side, Host[] otherSide) = Sides(partition, network, cluster);
        await TestNetwork.CutAsync(side, otherSide);
        var cut = Stopwatch.StartNew();
        run.Release();
        bool IsTimeToHeal() => run.Process.HasExited || partition switch
        {
            Partition.CoordinatorCutOffBriefly => cut.Elapsed > BriefCut,
            _ => run.Process.Error.Contains("Rolling back", StringComparison.Ordinal),
        };
        await Poll.UntilAsync(
            () => Task.FromResult(IsTimeToHeal()), () => $"a rollback:\n{run.Process.Error}", LongestCut);
        cut.Stop();
        Assert.True(partition == Partition.CoordinatorCutOffUntilItGivesUp == run.Process.HasExited, run.Process.Error);
        await network.HealAsync();

        Outcome outcome = await run.Process.WaitAsync();
        if (partition == Partition.CoordinatorCutOffUntilItGivesUp)
        {
            output.WriteLine(outcome.Exited(1, "d2d resume out").Error);
            outcome = (await d2d.RunAsync($"resume out --json {cluster.Flags}")).Exited(0, "Resuming out from slot");
        }
        else
        {
            Assert.Equal(File.ReadAllLines(d2d.PathOf("calm.csv")), await run.ReleaseAsync());
        }

        Assert.Equal(calm.Fingerprint, outcome.Fingerprint);
        Assert.DoesNotContain("slot 0.", outcome.Error, StringComparison.Ordinal);
        int left = outcome.Json.GetProperty("runtime").GetProperty("silos").GetInt32();
        int rollbacks = outcome.Json.GetProperty("runtime").GetProperty("recoveries").GetInt32();
        output.WriteLine(
            $"{partition}, {scenario}: cut for {cut.Elapsed.TotalSeconds:0} s, {rollbacks} rollbacks, "
            + $"{left} silos left");

        // A silo that was voted out must not come back with its old grains.
        int Running() => cluster.Silos.Count(silo => !silo.Process.HasExited);
        await Poll.UntilAsync(
            () => Task.FromResult(Running() == left), () => $"{left} silos to be left, not {Running()}");
    }

    private static (Host[], Host[]) Sides(Partition partition, TestNetwork network, NetworkCluster cluster)
    {
        Host[] silos = [.. cluster.Silos.Select(silo => silo.Host)];
        Host[] side = partition switch
        {
            Partition.OtherSiloCutOff => [silos[^1]],
            Partition.EnbSiloCutOff => [silos[0]],
            Partition.SplitWithRedisOnOneSide or Partition.SplitWithRedisOnBothSides => silos[..2],
            _ => [network.Coordinator],
        };
        return (side, partition == Partition.SplitWithRedisOnBothSides ? silos[2..] : [.. network.AllBut(side)]);
    }
}
