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
    private static readonly (string Scheduler, int Pairs)[] Cases =
        [("centralized", 30_000), ("splitting", 30_000), ("cads-optimal", 30_000), ("centralized", 100_000)];

    public static async Task ReportAsync()
    {
        Table.Begin("Bytes of live heap a pair", "scheduler", "pairs", "after 1,100 slots", "after 8,800 slots");

        // Each run stays alive to the end, so that none is measured while another's grains are being freed.
        await using EmbeddedCluster cluster = await EmbeddedCluster.StartAsync();
        var engine = new ActorEngine(cluster.Client);
        List<IEmulation> emulations = [];
        foreach ((string scheduler, int pairs) in Cases)
        {
            long before = GC.GetTotalMemory(forceFullCollection: true);
            var scenario =
                new Scenario { Scheduler = scheduler, Pairs = pairs, Gamma = 0.5, Warmup = 0, Slots = 100_000 };
            emulations.Add(await engine.StartAsync(scenario, new EmulationOptions(), checkpoint: null, default));
            Table.Row($"`{scheduler}`", $"{pairs:N0}", await BytesAtAsync(1100), await BytesAtAsync(8800));

            async Task<string> BytesAtAsync(int slot)
            {
                // A batch ends early before long learning.
                for (long done = (await AdvanceAsync(1)).Slot; done < slot;)
                {
                    done = (await AdvanceAsync((int)(slot - done))).Slot;
                }

                return $"{(GC.GetTotalMemory(forceFullCollection: true) - before) / pairs:N0}";
            }
        }

        Task<Batch> AdvanceAsync(int slots) => emulations[^1].AdvanceAsync(slots, TimeSpan.MaxValue, default);
    }
}
