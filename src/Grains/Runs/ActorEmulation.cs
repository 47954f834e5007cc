using System.Runtime.CompilerServices;
using D2DActors.Grains.Barriers;
using D2DActors.Grains.Copying;
using D2DActors.Model.Engines;
using D2DActors.Model.Medium;
using D2DActors.Model.Nodes;
using D2DActors.Model.Observing;
using D2DActors.Model.Packets;
using D2DActors.Model.Results;
using D2DActors.Model.Scenarios;

namespace D2DActors.Grains.Runs;

/// <summary>
/// The coordinator's handle on one epoch of a run's grains. Slots run at the root; whatever is as large as N goes leaf
/// by leaf.
/// </summary>
internal sealed class ActorEmulation : IEmulation
{
    /// <summary>After a fault some grains may never answer. Those are collected as idle.</summary>
    private static readonly TimeSpan StopTimeout = TimeSpan.FromSeconds(2);

    private readonly IGrainFactory _grains;
    private readonly Scenario _scenario;
    private readonly EmulationOptions _options;
    private readonly ScenarioCopy _copy;
    private readonly BarrierTree _tree;
    private readonly IRootBarrierGrain _root;
    private readonly int _silos;
    private readonly int _window;
    private CallCount _calls;
    private Pause? _longLearning;

    public ActorEmulation(
        IGrainFactory grains, Scenario scenario, EmulationOptions options, SiloAddress[] silos, ScenarioCopy copy)
    {
        (_grains, _scenario, _options, _copy, _silos) = (grains, scenario, options, copy, silos.Length);
        _window = new Windows(scenario, options.Window).Length;
        _tree = new BarrierTree(scenario.Pairs, silos, copy.Id);
        _root = grains.GetGrain<IRootBarrierGrain>(_tree.RootKey);
    }

    public EmulationCost Cost => new(_silos, _window, _calls.All, _calls.CrossSilo);

    public async Task StartAsync(IEnumerable<byte[]>? checkpoint, CancellationToken cancellation)
    {
        using IEnumerator<byte[]?> states = CheckpointPieces.Unpack(checkpoint, _scenario.Pairs).GetEnumerator();
        byte[]?[] shared = Next(CheckpointPieces.SharedStates);
        BarrierSpan[] children = [.. _tree.RootChildren];
        Count(await _root.StartAsync(_copy.Id, children, _options.Window, shared).WaitAsync(cancellation));
        foreach ((string key, BarrierSpan[] leaves) in _tree.Branches)
        {
            await _grains.GetGrain<IBranchBarrierGrain>(key).StartAsync(_copy.Id, leaves).WaitAsync(cancellation);
            Count(default);
        }

        IAsyncEnumerable<CallCount> starts = CallLeavesAsync(
            (leaf, span) => leaf.StartAsync(_copy.Id, _options.Window, span.First, Next(span.Count)), cancellation);
        await foreach (CallCount calls in starts)
        {
            Count(calls);
        }

        // Reading on to the end is what checks that the checkpoint holds no more pairs.
        states.MoveNext();

        byte[]?[] Next(int count) =>
            [.. Enumerable.Range(0, count).Select(_ => states.MoveNext() ? states.Current : null)];
    }

    public async Task<Batch> AdvanceAsync(int maxSlots, TimeSpan maxTime, CancellationToken cancellation)
    {
        // Leaf by leaf, a call waits for 1,024 pairs at most. Inside a batch it would wait for all, and could time out.
        if (_longLearning is not null)
        {
            await CatchUpAsync(_longLearning, cancellation);
        }

        BatchReply reply = await _root.AdvanceAsync(maxSlots, maxTime, _options.LogSlots).WaitAsync(cancellation);
        Count(reply.Calls);
        _longLearning = reply.LongLearning;
        return new Batch(reply.Slot, reply.EndSlot, reply.Log);
    }

    public async IAsyncEnumerable<byte[]> SaveAsync([EnumeratorCancellation] CancellationToken cancellation)
    {
        (byte[][] shared, Pause pause) = await ReadRootAsync(cancellation);
        yield return CheckpointPieces.Pack(shared);
        IAsyncEnumerable<(byte[], CallCount)> replies =
            CallLeavesAsync((leaf, _) => leaf.SaveAsync(pause), cancellation);
        await foreach ((byte[] piece, CallCount calls) in replies)
        {
            Count(calls);
            yield return piece;
        }
    }

    public async Task<RunResult> FinishAsync(CancellationToken cancellation)
    {
        (byte[][] shared, Pause pause) = await ReadRootAsync(cancellation);
        PairQueue[] queues = await CatchUpAsync(pause, cancellation);
        PacketTotals? packets = _scenario.Traffic.HasPackets ? await ClosePacketsAsync(cancellation) : null;
        Transmission[] last = new RadioMedium(_scenario, shared[1]).Transmissions.ToArray();
        return Accounts.Close(
            _scenario, new Observer(_scenario, shared[2]), new RunEnd(pause.Next.Broadcast, last, queues, packets));
    }

    public async ValueTask DisposeAsync()
    {
        Task stopping = Task.WhenAll(
            _root.StopAsync(),
            Task.WhenAll(_tree.Branches.Select(branch => _grains.GetGrain<IBranchBarrierGrain>(branch.Key).StopAsync())),
            Task.WhenAll(_tree.Leaves.GroupBy(leaf => Placement.Pinned.SiloOf(leaf.Key)).Select(StopLeavesAsync)),
            _copy.DisposeAsync().AsTask());
        stopping.Ignore();
        await stopping.WaitAsync(StopTimeout).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    /// <summary>Silo by silo, so that a dead one holds up no other.</summary>
    private async Task StopLeavesAsync(IEnumerable<BarrierSpan> leaves)
    {
        foreach (BarrierSpan leaf in leaves)
        {
            await _grains.GetGrain<ILeafBarrierGrain>(leaf.Key).StopAsync();
        }
    }

    /// <summary>One call of the coordinator's, and those that it caused.</summary>
    private void Count(CallCount caused) => _calls += caused + CallCount.One(isCrossSilo: false);

    private async Task<(byte[][] Shared, Pause Pause)> ReadRootAsync(CancellationToken cancellation)
    {
        (byte[][] shared, Pause pause, CallCount calls) = await _root.SaveAsync().WaitAsync(cancellation);
        Count(calls);
        return (shared, pause);
    }

    /// <returns>The queues, in the order of their pairs.</returns>
    private async Task<PairQueue[]> CatchUpAsync(Pause pause, CancellationToken cancellation)
    {
        var queues = new PairQueue[_scenario.Pairs];
        PairOrder order = PairOrder.Of(_scenario);
        int place = 0;
        IAsyncEnumerable<(PairQueue[], CallCount)> replies =
            CallLeavesAsync((leaf, _) => leaf.CatchUpAsync(pause), cancellation);
        await foreach ((PairQueue[] read, CallCount calls) in replies)
        {
            Count(calls);
            Array.ForEach(read, queue => queues[order.PairAt(place++)] = queue);
        }

        return queues;
    }

    private async Task<PacketTotals> ClosePacketsAsync(CancellationToken cancellation)
    {
        var sum = new PacketTotals();
        IAsyncEnumerable<(byte[], CallCount)> replies =
            CallLeavesAsync((leaf, _) => leaf.ClosePacketsAsync(), cancellation);
        await foreach ((byte[] totals, CallCount calls) in replies)
        {
            Count(calls);
            sum.Add(PacketTotals.Of(totals));
        }

        return sum;
    }

    /// <summary>
    /// The replies in the order of the pairs, with a few calls in flight so that memory stays bounded.
    /// </summary>
    private async IAsyncEnumerable<T> CallLeavesAsync<T>(
        Func<ILeafBarrierGrain, BarrierSpan, Task<T>> call, [EnumeratorCancellation] CancellationToken cancellation)
    {
        Queue<Task<T>> pending = [];
        foreach (BarrierSpan span in _tree.Leaves)
        {
            pending.Enqueue(call(_grains.GetGrain<ILeafBarrierGrain>(span.Key), span));
            if (pending.Count > 3 * _silos)
            {
                yield return await pending.Dequeue().WaitAsync(cancellation);
            }
        }

        while (pending.TryDequeue(out Task<T>? reply))
        {
            yield return await reply.WaitAsync(cancellation);
        }
    }
}
