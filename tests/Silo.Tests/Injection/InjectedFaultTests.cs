using System.Text.Json;
using D2DActors.Coordinator.Tests.Cli;
using D2DActors.Hosting;
using D2DActors.Inputs.Scenarios;
using D2DActors.Model.Scheduling;
using D2DActors.Reports;
using D2DActors.Reports.Results;
using D2DActors.Silo.Tests.Faults;
using D2DActors.Studies;
using D2DActors.Studies.Checkpoints;
using D2DActors.Studies.Engines;
using D2DActors.Studies.Plans;
using D2DActors.Studies.Resuming;
using D2DActors.Studies.Runs;

namespace D2DActors.Silo.Tests.Injection;

/// <summary>
/// Tiny runs on two silos in this process, each hit by a few faults, and held to the direct engine's files.
/// </summary>
public sealed class InjectedFaultTests(ITestOutputHelper output)
{
    private const int FaultsPerRun = 5;
    private const int Slots = 5 * CallFaults.BatchSlots;

    private static readonly InjectedFault[] AllFaults = Enum.GetValues<InjectedFault>();

    private volatile CallFaults _calls = new();

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public Task Forty_faults_change_no_result() => InjectAsync(40);

    [Fact(Explicit = true)]
    public Task A_thousand_faults_change_no_result() => InjectAsync(1_000);

    private static string DrawScenario(Random random)
    {
        string Pick(params string[] choices) => random.GetItems(choices, 1)[0];
        int warmup = random.Next(Slots / 2);
        return $"{{ scheduler: {Pick([.. SchedulerCatalog.Names])}, pairs: {Pick("2", "5", "12")}, "
            + $"seed: {random.Next()}, warmup: {warmup}, slots: {Slots - warmup}, "
            + $"gamma: {Pick("0.05", "0.5")}, v: {Pick("5", "200")}, "
            + Pick("nu: 1", "direct: { mean: [1.2, 2.8] }", "direct: { trace: gains.csv, unit: linear }", "power: 1")
            + " }";
    }

    /// <summary>Every method is as likely as any other, or nearly all faults would hit the pairs' bids.</summary>
    private static void Plan(
        InjectedFault fault, CallFaults calm, CallFaults calls, DiskFaults disk, Random random)
    {
        if (fault is InjectedFault.TornCheckpoint or InjectedFault.FullDisk)
        {
            disk.Plan[random.Next(2, Slots / CallFaults.BatchSlots)] = fault;
            return;
        }

        string method = random.GetItems<string>([.. calm.Counts.Keys.Order(StringComparer.Ordinal)], 1)[0];
        calls.Plan[(method, 1 + random.Next(calm.Counts[method]))] = fault;
    }

    /// <summary>Runs to the end, and resumes whenever the disk was full.</summary>
    private static async Task RunAsync(DiskFaults user, string scenarioPath, RunSettings settings)
    {
        for (bool isNew = true; ; isNew = false)
        {
            using ResultFolder folder = ResultFolder.Open(user, ".");
            LoadedScenario loaded = ScenarioSource.Open(scenarioPath, []).Load();
            var plan = new RunPlan(
                RunPlan.CurrentFormat, loaded.ToYaml(folder.Path), [], EngineName.Actors, "slots.csv");
            using Study study = isNew
                ? new RunStudy(folder, plan, loaded.Scenario)
                : StoredStudy.Open(folder, Cancellation);
            try
            {
                await study.CarryOutAsync(settings, show: _ => { }, Cancellation).WaitAsync(D2d.Deadline, Cancellation);
                return;
            }
            catch (RunFailedException failure) when (failure.Message.Contains("disk is full", StringComparison.Ordinal))
            {
                user.Note(failure.Message);
            }
        }
    }

    private static string[] Results(D2d d2d, string folder) =>
    [
        JsonElement.Parse(d2d.Read($"{folder}/summary.json")).GetProperty("fingerprint").GetString()!,
        d2d.Read($"{folder}/pairs.csv"),
        d2d.Read($"{folder}/series.csv"),
        d2d.Read($"{folder}/slots.csv"),
    ];

    private async Task InjectAsync(int faults)
    {
        Assert.SkipUnless(File.Exists("/dev/full"), "Needs the device that is always full.");
        await using EmbeddedCluster cluster = await EmbeddedCluster.StartAsync(
            2,
            configure: silo => silo
                .AddOutgoingGrainCallFilter(call => _calls.OnSendAsync(call))
                .AddIncomingGrainCallFilter(call => _calls.OnReceiveAsync(call)),
            cancellation: Cancellation);
        List<InjectedFault> struck = [];
        List<string> notes = [];
        int runs = 0;
        while (struck.Count < faults)
        {
            Assert.True(runs < faults, "The faults miss the runs.");
            notes.AddRange(await TrialAsync(new SharedCluster(cluster), runs++));
            struck.AddRange(_calls.Struck);
        }

        int Noted(string text) => notes.Count(note => note.Contains(text, StringComparison.Ordinal));
        output.WriteLine(
            $"{struck.Count} faults in {runs} runs: {string.Join(", ", struck.Order().CountBy(fault => fault))}. "
            + $"{Noted("Rolling back")} rollbacks, {Noted("Resuming")} resumes, "
            + $"{Noted("is damaged")} damaged checkpoints passed over.");
        Assert.Equal(AllFaults, struck.Distinct().Order());
        Assert.All(["Rolling back", "Resuming", "is damaged"], text => Assert.NotEqual(0, Noted(text)));
    }

    /// <returns>What the run with the faults told its user.</returns>
    private async Task<IEnumerable<string>> TrialAsync(ICluster cluster, int trial)
    {
        Random random = FaultSeed.RandomFor(trial);
        using var d2d = new D2d();
        d2d.Write("gains.csv", string.Join('\n', Enumerable.Range(0, 50).Select(_ => random.Next(1, 9))));
        string scenario = DrawScenario(random), path = d2d.Write("scenario.yaml", scenario);
        var settings = new RunSettings(new Execution(EngineName.Actors, Window: random.GetItems([1, 8], 1)[0]))
        {
            CheckpointInterval = TimeSpan.Zero,
            OpenCluster = _ => Task.FromResult(cluster),
        };
        (await d2d.RunAsync("run scenario.yaml --engine direct --out direct --slot-log direct/slots.csv")).Succeeded();

        // A run without faults shows which calls there are to spoil.
        CallFaults calm = _calls = new CallFaults();
        await RunAsync(new DiskFaults(d2d.PathOf("calm"), calm, random), path, settings);
        var calls = new CallFaults();
        var disk = new DiskFaults(d2d.PathOf("hit"), calls, random);
        for (int index = 0; index < FaultsPerRun; index++)
        {
            Plan(AllFaults[((trial * FaultsPerRun) + index) % AllFaults.Length], calm, calls, disk, random);
        }

        _calls = calls;
        Exception? failure = await Record.ExceptionAsync(async () =>
        {
            await RunAsync(disk, path, settings);
            Assert.Equal(Results(d2d, "direct"), Results(d2d, "hit"));
        });
        Assert.True(failure is null, $"""
            Seed {FaultSeed.Value}, run {trial}, window {settings.Execution.Window}: {scenario}
            {string.Join(", ", calls.Plan)} {string.Join(", ", disk.Plan)}
            {string.Join('\n', disk.Notes)}
            {failure}
            """);
        await Task.WhenAll(calls.Abandoned).ConfigureAwait(
            ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);
        return disk.Notes;
    }

    /// <summary>A study disposes of its cluster, and these runs share one.</summary>
    private sealed class SharedCluster(ICluster cluster) : ICluster
    {
        public IClusterClient Client => cluster.Client;

        public string Description => cluster.Description;

        public Task WaitUntilHealthyAsync(CancellationToken cancellation) =>
            cluster.WaitUntilHealthyAsync(cancellation);

        public ValueTask DisposeAsync() => ValueTask.CompletedTask;
    }
}
