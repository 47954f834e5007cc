using System.Diagnostics;
using D2DActors.Model.Observing;
using D2DActors.Model.Results;
using D2DActors.Model.Scenarios;

namespace D2DActors.Model.Engines;

/// <summary>
/// Runs a scenario on the calling thread, without Orleans. The result is the actor engine's, bit for bit.
/// </summary>
public sealed class DirectEngine : IEngine
{
    internal DirectEngine()
    {
    }

    /// <exception cref="ArgumentException">A setting is out of range; the message names it.</exception>
    public static RunResult Run(Scenario scenario, CancellationToken cancellation = default)
    {
        var network = new DirectNetwork(scenario);
        while (!network.Observer.IsOver)
        {
            cancellation.ThrowIfCancellationRequested();
            network.RunSlot();
        }

        return network.Finish();
    }

    Task<IEmulation> IEngine.StartAsync(
        Scenario scenario, EmulationOptions options, IEnumerable<byte[]>? checkpoint, CancellationToken cancellation) =>
        Task.FromResult<IEmulation>(new Emulation(
            new DirectNetwork(scenario, checkpoint), options.LogSlots, Math.Max(1, 4096 / scenario.Pairs)));

    /// <summary>Reading the clock costs as much as a pair's slot, so small networks do it seldom.</summary>
    private sealed class Emulation(DirectNetwork network, bool logSlots, int slotsPerClockReading) : IEmulation
    {
        public EmulationCost Cost => new(Silos: 0, Window: 1, GrainCalls: 0, CrossSiloCalls: 0);

        public Task<Batch> AdvanceAsync(int maxSlots, TimeSpan maxTime, CancellationToken cancellation)
        {
            long started = Stopwatch.GetTimestamp();
            List<SlotRecord> log = [];
            for (int done = 1; done <= maxSlots && !network.Observer.IsOver; done++)
            {
                cancellation.ThrowIfCancellationRequested();
                SlotRecord record = network.RunSlot();
                if (logSlots)
                {
                    log.Add(record);
                }

                if (done % slotsPerClockReading == 0 && Stopwatch.GetElapsedTime(started) >= maxTime)
                {
                    break;
                }
            }

            return Task.FromResult(new Batch(network.Observer.Slot, network.Observer.EndSlot, [.. log]));
        }

        public IAsyncEnumerable<byte[]> SaveAsync(CancellationToken cancellation) => network.Save().ToAsyncEnumerable();

        public Task<RunResult> FinishAsync(CancellationToken cancellation) => Task.FromResult(network.Finish());

        public ValueTask DisposeAsync() => ValueTask.CompletedTask;
    }
}
