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
            new DirectNetwork(scenario, checkpoint), options, Math.Max(1, 4096 / scenario.Pairs)));

    /// <summary>Reading the clock costs as much as a pair's slot, so small networks do it seldom.</summary>
    private sealed class Emulation(DirectNetwork network, EmulationOptions options, int slotsPerClockReading)
        : IEmulation
    {
        public EmulationCost Cost => new(Silos: 0, Window: 1, GrainCalls: 0, CrossSiloCalls: 0);

        public Task<Batch> AdvanceAsync(int maxSlots, TimeSpan maxTime, CancellationToken cancellation)
        {
            long started = Stopwatch.GetTimestamp();
            List<SlotRecord> log = [];
            List<SenderRecord> senders = [];
            for (int done = 1; done <= maxSlots && !network.Observer.IsOver; done++)
            {
                cancellation.ThrowIfCancellationRequested();
                SlotRecord record = network.RunSlot();
                if (options.LogSlots)
                {
                    log.Add(record);
                }

                if (options.LogSenders)
                {
                    SenderRecord.AddAll(senders, record, network.Transmissions);
                }

                if (senders.Count >= SenderRecord.BatchSize
                    || (done % slotsPerClockReading == 0 && Stopwatch.GetElapsedTime(started) >= maxTime))
                {
                    break;
                }
            }

            return Task.FromResult(
                new Batch(network.Observer.Slot, network.Observer.EndSlot, [.. log]) { Senders = [.. senders] });
        }

        public IAsyncEnumerable<byte[]> SaveAsync(CancellationToken cancellation) => network.Save().ToAsyncEnumerable();

        public Task<RunResult> FinishAsync(CancellationToken cancellation) => Task.FromResult(network.Finish());

        public ValueTask DisposeAsync() => ValueTask.CompletedTask;
    }
}
