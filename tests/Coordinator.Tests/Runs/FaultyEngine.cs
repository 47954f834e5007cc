using System.Runtime.CompilerServices;
using D2DActors.Model.Engines;
using D2DActors.Model.Results;
using D2DActors.Model.Scenarios;

namespace D2DActors.Coordinator.Tests.Runs;

/// <summary>
/// The direct engine in batches of 100 slots, with a hook that can throw at any step. It reaches moments that a real
/// kill hits only by luck.
/// </summary>
/// <param name="before">Gets the step (start, advance, piece or finish) and the slots done.</param>
internal sealed class FaultyEngine(Action<string, long> before) : IEngine
{
    public async Task<IEmulation> StartAsync(
        Scenario scenario, EmulationOptions options, IEnumerable<byte[]>? checkpoint, CancellationToken cancellation)
    {
        before("start", 0);
        return new Nodes(
            await ((IEngine)new DirectEngine()).StartAsync(scenario, options, checkpoint, cancellation), before);
    }

    private sealed class Nodes(IEmulation inner, Action<string, long> before) : IEmulation
    {
        private long _slot;

        public EmulationCost Cost => inner.Cost;

        public async Task<Batch> AdvanceAsync(int maxSlots, TimeSpan maxTime, CancellationToken cancellation)
        {
            Batch batch = await inner.AdvanceAsync(100, TimeSpan.FromHours(1), cancellation);
            before("advance", _slot = batch.Slot);
            return batch;
        }

        public async IAsyncEnumerable<byte[]> SaveAsync([EnumeratorCancellation] CancellationToken cancellation)
        {
            await foreach (byte[] piece in inner.SaveAsync(cancellation))
            {
                yield return piece;
                before("piece", _slot);
            }
        }

        public Task<RunResult> FinishAsync(CancellationToken cancellation)
        {
            before("finish", _slot);
            return inner.FinishAsync(cancellation);
        }

        public ValueTask DisposeAsync() => inner.DisposeAsync();
    }
}
