using System.Collections.Concurrent;
using System.Diagnostics;
using System.Diagnostics.Metrics;
using D2DActors.Coordinator.Terminals;
using D2DActors.Coordinator.Tests.Cli;
using D2DActors.Grains.Telemetry;
using D2DActors.Hosting;
using D2DActors.Model.Engines;
using D2DActors.Model.Scenarios;
using D2DActors.Model.Scheduling;
using D2DActors.Reports;
using D2DActors.Studies;
using D2DActors.Studies.Checkpoints;
using D2DActors.Studies.Engines;

namespace D2DActors.Coordinator.Tests.Runs;

public sealed class RunLoopTests : IDisposable
{
    private static readonly Scenario Scenario = new()
    {
        Scheduler = "cads-uniform",
        Pairs = 5,
        Gamma = 0.2,
        Warmup = 200,
        Slots = 800,
    };

    private readonly D2d _d2d = new();
    private readonly StringWriter _notes = new();

    private static string Undisturbed => DirectEngine.Run(Scenario).Fingerprint;

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public async Task Faults_at_random_steps_change_neither_the_result_nor_the_slot_log(int seed)
    {
        await RunAsync(new FaultyEngine((_, _) => { }), "calm");
        var random = new Random(seed);
        int faults = 0;

        FinishedRun run = await RunAsync(new FaultyEngine((_, _) => FailIf(random.Next(6) == 0 && ++faults > 0)));

        Assert.Equal(Undisturbed, run.Result.Fingerprint);
        Assert.Equal(_d2d.Read("calm/slots.csv"), _d2d.Read("out/slots.csv"));
        Assert.Equal(_d2d.Read("calm/senders.csv"), _d2d.Read("out/senders.csv"));
        Assert.NotEqual(0, faults);
        Assert.Equal(faults, run.Runtime.Recoveries);
    }

    [Theory]
    [InlineData("start", 0, 0)]
    [InlineData("advance", 100, 0)]
    [InlineData("advance", 500, 400)]
    [InlineData("piece", 500, 400)]
    [InlineData("finish", 1000, 900)]
    public async Task A_fault_rolls_back_to_the_last_whole_checkpoint(string step, long slot, long checkpoint)
    {
        FinishedRun run = await RunAsync(new FaultyEngine(Once(step, slot)));

        Assert.Equal((Undisturbed, 1), (run.Result.Fingerprint, run.Runtime.Recoveries));
        Assert.Contains($"Rolling back to slot {checkpoint}.", _notes.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_fault_that_always_comes_back_ends_the_run()
    {
        int faults = 0;
        var engine = new FaultyEngine((_, slot) => FailIf(slot == 500 && ++faults > 0));

        RunFailedException error = await Assert.ThrowsAsync<RunFailedException>(() => RunAsync(engine));

        Assert.Equal(RunLoop.MaxRetries + 1, faults);
        Assert.Contains("past slot 400. The last fault: The silo is gone.", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_fault_of_the_scheduler_is_not_rolled_back()
    {
        int calls = 0;
        var engine = new FaultyEngine((_, _) => throw new SchedulerException($"It failed in call {++calls}."));

        await Assert.ThrowsAsync<SchedulerException>(() => RunAsync(engine));

        Assert.Equal((1, ""), (calls, _notes.ToString()));
    }

    [Fact]
    public async Task Faults_never_add_up_while_the_run_gets_further()
    {
        HashSet<(string, long)> seen = [];

        FinishedRun run = await RunAsync(new FaultyEngine((step, slot) => FailIf(seen.Add((step, slot)))));

        Assert.Equal(Undisturbed, run.Result.Fingerprint);
        Assert.True(run.Runtime.Recoveries > RunLoop.MaxRetries);
    }

    [Fact]
    public async Task A_run_its_batches_checkpoints_and_recoveries_are_traced_and_counted()
    {
        ConcurrentQueue<Activity> spans = [];
        using var listener = new ActivityListener
        {
            ShouldListenTo = source => source.Name == "D2DActors",
            Sample = (ref _) => ActivitySamplingResult.AllData,
            ActivityStopped = spans.Enqueue,
        };
        ActivitySource.AddActivityListener(listener);

        // Other tests' runs are heard too, and have other traces.
        using Activity test = new Activity("test").Start();
        long recoveries = 0;
        using var meters = new MeterListener();
        meters.SetMeasurementEventCallback<long>((_, count, _, _) =>
            Interlocked.Add(ref recoveries, Activity.Current?.TraceId == test.TraceId ? count : 0));
        meters.EnableMeasurementEvents(Instruments.Recoveries);
        await RunAsync(new FaultyEngine(Once("advance", 500)));

        Assert.Equal(1, recoveries);
        Assert.Equal(
            new Dictionary<string, int> { ["run"] = 1, ["batch"] = 11, ["checkpoint"] = 9, ["recovery"] = 1 },
            spans.Where(span => span.TraceId == test.TraceId).CountBy(span => span.OperationName).ToDictionary());
    }

    public void Dispose()
    {
        _notes.Dispose();
        _d2d.Dispose();
    }

    private static Action<string, long> Once(string step, long slot)
    {
        int visits = 0;
        return (now, done) => FailIf((now, done) == (step, slot) && visits++ == 0);
    }

    private static void FailIf(bool condition)
    {
        if (condition)
        {
            throw new TimeoutException("The silo is gone.");
        }
    }

    private async Task<FinishedRun> RunAsync(IEngine engine, string name = "out")
    {
        var terminal = new Terminal(TextWriter.Null, _notes, _d2d.Folder);
        using ResultFolder folder = ResultFolder.Open(terminal, name);
        using SlotLog log = SlotLog.Create(folder.PathOf("slots.csv"), LogFormat.OfSlots());
        using SlotLog senders = SlotLog.Create(folder.PathOf("senders.csv"), LogFormat.OfSenders);
        var job = new RunJob(Scenario, "test", new CheckpointStore(folder, "test"))
        {
            CheckpointInterval = TimeSpan.Zero,
            SlotLog = log,
            SenderLog = senders,
        };
        var loop = new RunLoop(engine, new HealthyCluster(), job, terminal) { RetryPause = TimeSpan.Zero };
        return await loop.RunAsync(TestContext.Current.CancellationToken);
    }

    private sealed class HealthyCluster : ICluster
    {
        public IClusterClient Client => throw new NotSupportedException();

        public string Description => "no silos";

        public Task WaitUntilHealthyAsync(CancellationToken cancellation) => Task.CompletedTask;

        public ValueTask DisposeAsync() => ValueTask.CompletedTask;
    }
}
