using D2DActors.Grains.Runs;
using D2DActors.Hosting;
using D2DActors.Model.Engines;
using D2DActors.Model.Scenarios;

namespace D2DActors.Benchmarks;

/// <summary>
/// The live heap that a run adds to an idle silo, Orleans's activations and the barriers included, early and late in
/// the run.
/// </summary>
internal static class Memory
{
    private const int Pairs = 30_000;

    public static async Task ReportAsync()
    {
        Table.Begin(
            $"Bytes of live heap a pair, at {Pairs:N0} pairs", "scheduler", "after 1,100 slots", "after 8,800 slots");

        // Each run stays alive to the end, so that none is measured while another's grains are being freed.
        await using EmbeddedCluster cluster = await EmbeddedCluster.StartAsync();
        List<IEmulation> emulations = [];
        foreach (string scheduler in new[] { "centralized", "splitting", "cads-optimal" })
        {
            long before = GC.GetTotalMemory(forceFullCollection: true);
            var scenario =
                new Scenario { Scheduler = scheduler, Pairs = Pairs, Gamma = 0.5, Warmup = 0, Slots = 100_000 };
            emulations.Add(await new ActorEngine(cluster.Client).StartAsync(
                scenario, new EmulationOptions(), checkpoint: null, CancellationToken.None));
            Table.Row($"`{scheduler}`", await BytesAfterAsync(1100), await BytesAfterAsync(7700));

            async Task<string> BytesAfterAsync(int moreSlots)
            {
                await emulations[^1].AdvanceAsync(moreSlots, TimeSpan.MaxValue, CancellationToken.None);
                return $"{(GC.GetTotalMemory(forceFullCollection: true) - before) / Pairs:N0}";
            }
        }
    }
}
