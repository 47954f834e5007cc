using System.Collections.Concurrent;
using System.Collections.Immutable;
using D2DActors.Coordinator.Tests.Cli;
using D2DActors.Grains.Copying;
using D2DActors.Grains.Placement;
using D2DActors.Grains.Sweeps;
using D2DActors.Hosting;
using D2DActors.Model.Engines;
using D2DActors.Model.Scenarios;
using D2DActors.Reports;
using D2DActors.Reports.Sweeps;
using D2DActors.Studies.Engines;
using D2DActors.Studies.Points;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace D2DActors.Coordinator.Tests.Sweeps;

public sealed class PointPoolTests
{
    private static readonly Scenario Tiny = new() { Pairs = 2, Slots = 100, Warmup = 0 };

    private readonly ConcurrentDictionary<int, PointRecord> _saved = new();

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task A_point_that_fails_is_saved_with_its_error_and_stops_no_other()
    {
        await using EmbeddedCluster cluster = await EmbeddedCluster.StartAsync(cancellation: Cancellation);

        await RunAsync(cluster, points: 5, point => Tiny with { Seed = point, Gamma = point == 1 ? -1 : 1 }, Save);

        Assert.Contains("gamma", _saved[1].Error, StringComparison.Ordinal);
        Assert.All([0, 2, 3, 4], AssertRan);
    }

    [Fact]
    public async Task A_full_disk_stops_the_sweep_with_its_own_error()
    {
        await using EmbeddedCluster cluster = await EmbeddedCluster.StartAsync(cancellation: Cancellation);

        var error = await Assert.ThrowsAsync<RunFailedException>(() =>
            RunAsync(
                cluster,
                points: 5,
                point => point == 1 ? Tiny with { Slots = Limits.MaxSlots } : Tiny,
                _ => throw new RunFailedException("full")));

        Assert.Equal("full", error.Message);
    }

    [Fact]
    public async Task The_point_of_a_silo_that_left_runs_on_another()
    {
        await using EmbeddedCluster silos = await EmbeddedCluster.StartAsync(2, cancellation: Cancellation);
        using var hasLeft = new ManualResetEventSlim();
        int tries = 0;

        // Each silo's one lane is held with a point in hand until the second silo is gone.
        Task sweep = RunAsync(new DownToOneSilo(silos), points: 2, point =>
        {
            Interlocked.Increment(ref tries);
            hasLeft.Wait(D2d.Deadline, Cancellation);
            return Tiny with { Seed = point };
        }, Save, jobs: 1);
        await D2d.EventuallyAsync(() => Volatile.Read(ref tries) == 2, "both silos to take a point");
        await silos.Services[1].GetRequiredService<IHost>().StopAsync(Cancellation);
        await new DownToOneSilo(silos).WaitUntilHealthyAsync(Cancellation);
        hasLeft.Set();
        await sweep;

        Assert.Equal(3, tries);
        Assert.All([0, 1], AssertRan);
    }

    [Fact]
    public void A_point_that_is_lost_again_and_again_fails_in_the_end()
    {
        var queue = new PointQueue([0], Save);
        for (int tries = 1; tries <= PointQueue.MaxTries; tries++)
        {
            Assert.Empty(_saved);
            queue.Lose(0, "Its silo left.");
        }

        Assert.Contains("Its silo left.", _saved[0].Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task No_call_waits_for_a_long_point()
    {
        await using EmbeddedCluster cluster = await EmbeddedCluster.StartAsync(cancellation: Cancellation);
        SiloAddress[] silos = await ActiveSilos.ListAsync(cluster.Client);
        await using ScenarioCopy copy = ScenarioCopier.Open(cluster.Client, silos);
        var endless = new PointOrder(
            await copy.AddAsync(Tiny with { Slots = Limits.MaxSlots }, Cancellation), OnActors: false, Window: null);
        IPointGrain grain = IPointGrain.NewOn(cluster.Client, silos[0]);

        Assert.Null(await grain.PollAsync(endless).WaitAsync(D2d.Deadline, Cancellation));
        await grain.AbandonAsync();
    }

    private static Task RunAsync(
        ICluster cluster, int points, Func<int, Scenario> scenarioOf, Action<PointRecord> save, int jobs = 2) =>
        new PointPool(cluster, new Execution(Jobs: jobs), note: _ => { }).RunAsync(
            new PointQueue(Enumerable.Range(0, points), save),
            (int point, out ImmutableArray<string> warnings) =>
            {
                warnings = [];
                return scenarioOf(point);
            },
            Tiny,
            Cancellation).WaitAsync(D2d.Deadline, Cancellation);

    private void Save(PointRecord record) => Assert.True(_saved.TryAdd(record.Point, record));

    private void AssertRan(int point) =>
        Assert.Equal(DirectEngine.Run(Tiny with { Seed = point }).Fingerprint, _saved[point].Summary?.Fingerprint);

    /// <summary>An embedded cluster counts itself healthy only with all its silos.</summary>
    private sealed class DownToOneSilo(EmbeddedCluster silos) : ICluster
    {
        private readonly IClusterMembershipService _view =
            silos.Services[0].GetRequiredService<IClusterMembershipService>();

        public IClusterClient Client => silos.Client;

        public string Description => silos.Description;

        public async Task WaitUntilHealthyAsync(CancellationToken cancellation)
        {
            while (_view.CurrentSnapshot.Members.Values.Count(member => member.Status != SiloStatus.Dead) > 1)
            {
                await _view.Refresh(cancellationToken: cancellation);
            }
        }

        public ValueTask DisposeAsync() => ValueTask.CompletedTask;
    }
}
