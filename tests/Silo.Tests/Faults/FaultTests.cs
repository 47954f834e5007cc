using System.Text.Json;
using D2DActors.Model.Scheduling;

namespace D2DActors.Silo.Tests.Faults;

/// <summary>
/// Every trial checks the fingerprint against the direct engine's. The quick ones run always, and tests/faults.sh runs
/// them all.
/// </summary>
public sealed class FaultTests(ITestOutputHelper output)
{
    public static TheoryData<Fault> AllFaults => [.. Enum.GetValues<Fault>()];

    [Fact]
    public async Task A_run_with_lookahead_outlives_the_enbs_silo()
    {
        var trial = new FaultTrial("--pairs 1000 --gamma 0.5", Silos: 3) { Engine = "--window 64" };
        (JsonElement runtime, _) = await trial.RunAsync(Fault.KillEnbSilo);

        Assert.NotEqual(0, runtime.GetProperty("recoveries").GetInt32());
        Assert.Equal(64, runtime.GetProperty("window").GetInt32());
    }

    [Fact]
    public async Task A_run_moves_to_a_new_silo_when_its_only_one_leaves()
    {
        var trial = new FaultTrial("--scheduler splitting --pairs 20 --gamma 0.3", Silos: 1);

        (JsonElement runtime, _) = await trial.RunAsync(Fault.SiloJoins, Fault.TerminateEnbSilo);

        Assert.NotEqual(0, runtime.GetProperty("recoveries").GetInt32());
    }

    [Fact]
    public async Task A_run_resumes_after_its_coordinator_was_killed()
    {
        (JsonElement runtime, _) = await new FaultTrial("--scheduler cads-uniform --gamma 0.3", Silos: 1)
            .RunAsync(Fault.KillCoordinator);

        Assert.Equal(1, runtime.GetProperty("resumes").GetInt32());
    }

    /// <summary>
    /// Explicit because it takes minutes, and because its time limit holds only on a machine that is not overloaded.
    /// </summary>
    [Theory(Explicit = true)]
    [MemberData(nameof(AllFaults))]
    public async Task A_seeded_run_survives(Fault fault)
    {
        FaultTrial trial = Draw(FaultSeed.RandomFor((int)fault));

        (JsonElement runtime, TimeSpan stall) = await trial.RunAsync(fault);

        int recoveries = runtime.GetProperty("recoveries").GetInt32();
        output.WriteLine(
            $"{fault} at slot {trial.Slot} of {trial.Scenario} {trial.Engine}: {recoveries} rollbacks, "
            + $"stalled {stall.TotalSeconds:0.0} s");
        Assert.True(recoveries > 0 || fault >= Fault.SiloJoins, "The fault missed the run.");
        Assert.True(
            stall < TimeSpan.FromSeconds(30) || fault is not (Fault.KillEnbSilo or Fault.KillOtherSilo),
            "The run stood still for 30 s.");
    }

    /// <summary>Explicit because every round crosses the silos, which is slow.</summary>
    [Fact(Explicit = true)]
    public async Task Agents_with_state_on_a_map_outlive_a_killed_silo()
    {
        const string Scenario =
            "--scheduler pricing --pairs 9 --gamma 1e6 --set layout.side_m=200 --set options.rounds=2";

        (JsonElement runtime, _) = await new FaultTrial(Scenario, Silos: 3).RunAsync(Fault.KillOtherSilo);

        Assert.NotEqual(0, runtime.GetProperty("recoveries").GetInt32());
    }

    /// <summary>Explicit for the same reason.</summary>
    [Fact(Explicit = true)]
    public async Task Powers_and_sub_channels_outlive_a_killed_silo()
    {
        const string Scenario = "--scheduler pricing --pairs 9 --gamma 1e6 --set layout.side_m=200 "
            + "--set radio.subchannels=3 --set options.power=continuous --set options.rounds=2";

        (JsonElement runtime, _) = await new FaultTrial(Scenario, Silos: 3).RunAsync(Fault.KillOtherSilo);

        Assert.NotEqual(0, runtime.GetProperty("recoveries").GetInt32());
    }

    private static FaultTrial Draw(Random random)
    {
        (int pairs, string window) = Pick([(30, "1"), (200, "64"), (1_000, "auto")]);
        string scenario = $"--scheduler {Pick([.. SchedulerCatalog.Names])} --pairs {pairs} "
            + $"--gamma {Pick(["0.1", "0.5"])} --seed {random.Next(1_000)}";
        return new FaultTrial(scenario + Pick(["", " --nu 1", " --set direct.mean=[1.2,2.8]"]), Silos: 3)
        {
            Engine = $"--window {window}",
            Slot = HeldRun.BatchSlots + 1 + random.Next(2_000),
        };

        T Pick<T>(T[] choices) => choices[random.Next(choices.Length)];
    }
}
