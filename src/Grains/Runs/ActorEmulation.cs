using System.Runtime.CompilerServices;
using D2DActors.Grains.Barriers;
using D2DActors.Grains.Copying;
using D2DActors.Model.Barriers;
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
    private readonly Setup _setup;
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
        (_grains, _setup, _options, _copy, _silos) = (grains, Setup.Of(scenario), options, copy, silos.Length);
        _window = new Windows(_setup, options.Window).Length;
        _tree = new BarrierTree(scenario.Pairs, silos, copy.Id);
        _root = grains.GetGrain<IRootBarrierGrain>(_tree.RootKey);
    }

    public EmulationCost Cost => new(_silos, _window, _calls.All, _calls.CrossSilo);

    public async Task StartAsync(IEnumerable<byte[]>? checkpoint, CancellationToken cancellation)
    {
        using IEnumerator<byte[]?> states = CheckpointPieces.Unpack(checkpoint, _setup.Protocol.Pairs).GetEnumerator();
        byte[]?[] shared = Next(CheckpointPieces.SharedStates);
        BarrierSpan[] children = [.. _tree.RootChildren];
        await _root.StartAsync(_copy.Id, children, _options.Window, shared).WaitAsync(cancellation);
        foreach ((string key, BarrierSpan[] leaves) in _tree.Branches)
        {
            await _grains.GetGrain<IBranchBarrierGrain>(key).StartAsync(_copy.Id, leaves).WaitAsync(cancellation);
        }

        // The root has called the eNB.
        _calls += new CallCount(2 + _tree.Branches.Count);
        await CallLeavesAsync(
            (leaf, span) => leaf.StartAsync(_copy.Id, _options.Window, span.First, Next(span.Count)),
            cancellation).CountAsync(cancellation);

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

        BatchReply reply = await _root.AdvanceAsync(maxSlots, maxTime, _options.LogSlots, _options.LogSenders)
            .WaitAsync(cancellation);
        _calls += reply.Calls + new CallCount(1);
        _longLearning = reply.LongLearning;
        var senders = new SenderRecord[reply.Senders];
        for (int first = 0; first < senders.Length; first += SenderRecord.BatchSize)
        {
            _calls += new CallCount(1);
            (await _root.ReadSendersAsync(first).WaitAsync(cancellation)).CopyTo(senders, first);
        }

        return new Batch(reply.Slot, reply.EndSlot, reply.Log) { Senders = senders };
    }

    public async IAsyncEnumerable<byte[]> SaveAsync([EnumeratorCancellation] CancellationToken cancellation)
    {
        (byte[][] shared, Pause pause) = await ReadRootAsync(cancellation);
        yield return CheckpointPieces.Pack(shared);
        await foreach (byte[] piece in CallLeavesAsync((leaf, _) => leaf.SaveAsync(pause), cancellation))
        {
            yield return piece;
        }
    }

    public async Task<RunResult> FinishAsync(CancellationToken cancellation)
    {
        (byte[][] shared, Pause pause) = await ReadRootAsync(cancellation);
        PairQueue[] queues = await CatchUpAsync(pause, cancellation);
        PacketTotals? packets = _setup.Scenario.Traffic.HasPackets ? await ClosePacketsAsync(cancellation) : null;
        var end = new RunEnd(pause.Next.Broadcast, new DataChannel(_setup, shared[1]), queues, packets);
        return Accounts.Close(_setup, new Observer(_setup, shared[2]), end);
    }

    public async ValueTask DisposeAsync()
    {
        Task stopping = Task.WhenAll(
            _root.StopAsync(),
            Task.WhenAll(_tree.Branches.Select(branch => _grains.GetGrain<IBranchBarrierGrain>(branch.Key))
                .Select(branch => branch.StopAsync())),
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

    private Task<(byte[][] Shared, Pause Pause)> ReadRootAsync(CancellationToken cancellation)
    {
        // The root calls the eNB.
        _calls += new CallCount(2);
        return _root.SaveAsync().WaitAsync(cancellation);
    }

    /// <returns>The queues, in the order of their pairs.</returns>
    private async Task<PairQueue[]> CatchUpAsync(Pause pause, CancellationToken cancellation)
    {
        var queues = new PairQueue[_setup.Protocol.Pairs];
        int place = 0;
        await foreach (PairQueue[] read in CallLeavesAsync((leaf, _) => leaf.CatchUpAsync(pause), cancellation))
        {
            Array.ForEach(read, queue => queues[_setup.Gains.Order.PairAt(place++)] = queue);
        }

        return queues;
    }

    private async Task<PacketTotals> ClosePacketsAsync(CancellationToken cancellation) =>
        await CallLeavesAsync((leaf, _) => leaf.ClosePacketsAsync(), cancellation).AggregateAsync(
            new PacketTotals(), (sum, totals) => PacketTotals.Sum([sum, PacketTotals.Of(totals)]), cancellation);

    /// <summary>
    /// The replies in the order of the pairs, with a few calls in flight so that memory stays bounded.
    /// </summary>
    private async IAsyncEnumerable<T> CallLeavesAsync<T>(
        Func<ILeafBarrierGrain, BarrierSpan, Task<T>> call, [EnumeratorCancellation] CancellationToken cancellation)
    {
        Queue<Task<T>> pending = [];
        foreach (BarrierSpan span in _tree.Leaves)
        {
            _calls += new CallCount(1 + span.Count);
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
