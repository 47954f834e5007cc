using System.Diagnostics;
using D2DActors.Coordinator.Checkpoints;
using D2DActors.Coordinator.Cli;
using D2DActors.Coordinator.Reports;
using D2DActors.Coordinator.Results;
using D2DActors.Grains.Telemetry;
using D2DActors.Hosting;
using D2DActors.Inputs;
using D2DActors.Model.Engines;
using D2DActors.Model.Results;

namespace D2DActors.Coordinator.Runs;

/// <summary>
/// Takes one run to its end in short batches. Recovery is rollback: whatever goes wrong on a cluster, the nodes are
/// dropped and a fresh set starts from the last checkpoint. Draws are addressed by slot, so the replay is exact.
/// It needs no watchdog: once a dead or frozen silo is voted out, the client fails every pending call.
/// </summary>
/// <param name="engine">Makes the nodes.</param>
/// <param name="cluster">What to wait for after a fault. Null for the direct engine, whose faults would only repeat.</param>
internal sealed class RunLoop(IEngine engine, ICluster? cluster, RunJob job, Terminal terminal)
{
    /// <summary>Faults in a row, with the run getting no further, before it gives up. A rolling restart causes one per silo.</summary>
    public const int MaxRetries = 10;

    /// <summary>Bounds the slot log's share of a batch.</summary>
    private const int MaxLoggedSlots = 2_048;

    /// <summary>Short enough for a lively bar and a prompt Ctrl-C, and long enough to cost nothing.</summary>
    private static readonly TimeSpan BatchTime = TimeSpan.FromMilliseconds(250);

    private readonly CheckpointSchedule _schedule = new(job.Scenario.Pairs, job.CheckpointInterval);
    private readonly RunMeter _meter = new(job.Start?.Header.Cost ?? default, job.IsResumed);
    private long _furthestSlot = job.Start?.Header.Slot ?? 0;
    private int _retries;

    /// <summary>The first pause before a retry; later ones are multiples of it.</summary>
    public TimeSpan RetryPause { get; init; } = TimeSpan.FromMilliseconds(200);

    /// <param name="interruption">Stops the run at the end of a batch, after a checkpoint if the job asks for one.</param>
    public async Task<FinishedRun> RunAsync(CancellationToken interruption)
    {
        using Activity? span = Instruments.Spans.StartActivity("run")
            ?.SetTag("d2d.scheduler", job.Scenario.Scheduler).SetTag("d2d.pairs", job.Scenario.Pairs);
        using ProgressBar bar = terminal.StartProgress(job.Label);
        for (Checkpoint? start = job.Start; ;)
        {
            try
            {
                return await AttemptAsync(start, bar, interruption);
            }
            catch (InvalidDataException refusal) when (start is not null)
            {
                throw new RunFailedException($"The checkpoint {start.Path} cannot be used: {refusal.Message} Resume with the release that wrote it, or delete it.", refusal);
            }
            catch (NotSupportedException refusal)
            {
                throw new RunFailedException(refusal.Message, refusal);
            }
            catch (Exception fault) when (cluster is not null && MayPass(fault))
            {
                interruption.ThrowIfCancellationRequested();
                start = await RecoverAsync(cluster, fault, interruption);
            }
        }
    }

    /// <summary>Orleans has many exceptions for a lost silo, so all count but those that no retry can mend.</summary>
    private static bool MayPass(Exception fault) =>
        fault is not (BadInputException or OutOfMemoryException or RunFailedException);

    private async Task<FinishedRun> AttemptAsync(Checkpoint? start, ProgressBar bar, CancellationToken interruption)
    {
        var options = new EmulationOptions(job.Window, LogSlots: job.SlotLog is not null);
        await using IEmulation nodes = await engine.StartAsync(job.Scenario, options, start?.Pieces, interruption);
        try
        {
            _meter.Start();
            await AdvanceToEndAsync(nodes, bar, interruption);
            RuntimeSummary runtime = _meter.Summarize(cluster is null ? EngineOptions.Direct : EngineOptions.Actors, nodes.Cost, (double)job.Scenario.Pairs * _furthestSlot);
            return new FinishedRun(await nodes.FinishAsync(CancellationToken.None), runtime);
        }
        finally
        {
            _meter.Retire(nodes.Cost);
        }
    }

    private async Task AdvanceToEndAsync(IEmulation nodes, ProgressBar bar, CancellationToken interruption)
    {
        // A cancelled call spoils the nodes, so a run that is to be saved finishes its batch.
        CancellationToken abort = job.SavesOnInterrupt ? CancellationToken.None : interruption;
        for (Batch batch = await AdvanceAsync(nodes, abort); !batch.IsOver; batch = await AdvanceAsync(nodes, abort))
        {
            bar.Report(batch.Slot, batch.EndSlot, batch.EndSlot is long end
                ? $"slot {Numbers.Count(batch.Slot)} of {Numbers.Count(end)}"
                : $"warming up, slot {Numbers.Count(batch.Slot)}");
            abort.ThrowIfCancellationRequested();
            bool isInterrupted = interruption.IsCancellationRequested;
            if (isInterrupted || _schedule.IsDue(_meter.Elapsed))
            {
                await SaveAsync(nodes, batch.Slot, abort);
            }

            if (isInterrupted)
            {
                terminal.Note($"Saved a checkpoint at slot {Numbers.Count(batch.Slot)}.");
                throw new OperationCanceledException(interruption);
            }
        }
    }

    private async Task<Batch> AdvanceAsync(IEmulation nodes, CancellationToken abort)
    {
        using Activity? span = Instruments.Spans.StartActivity("batch");
        Batch batch = await nodes.AdvanceAsync(job.SlotLog is null ? int.MaxValue : MaxLoggedSlots, BatchTime, abort);
        span?.SetTag("d2d.slot", batch.Slot);
        job.SlotLog?.Append(batch.Log);
        if (batch.Slot > _furthestSlot)
        {
            // On actors the eNB's silo counts the slots.
            Instruments.Slots.Add(cluster is null ? batch.Slot - _furthestSlot : 0);
            (_furthestSlot, _retries) = (batch.Slot, 0);
        }

        return batch;
    }

    private async Task SaveAsync(IEmulation nodes, long slot, CancellationToken abort)
    {
        using Activity? span = Instruments.Spans.StartActivity("checkpoint")?.SetTag("d2d.slot", slot);
        TimeSpan start = _meter.Elapsed;
        await job.Checkpoints.SaveAsync(slot, _meter.Total(nodes.Cost), job.SlotLog?.Commit(), nodes.SaveAsync(abort));
        TimeSpan end = _meter.Elapsed;
        _schedule.Taken(start, end);
        _meter.AddCheckpoint(end - start);
    }

    private async Task<Checkpoint?> RecoverAsync(ICluster cluster, Exception fault, CancellationToken interruption)
    {
        string cause = fault.Message.Split('\n', 2)[0].Trim().TrimEnd('.');
        if (++_retries > MaxRetries)
        {
            throw new RunFailedException(
                $"The run failed {_retries} times without getting past slot {Numbers.Count(_furthestSlot)}. The last fault: {cause}. Look at the silos' logs, or add --verbose.", fault);
        }

        using Activity? span = Instruments.Spans.StartActivity("recovery")?.AddException(fault);
        terminal.Note($"A fault stopped the run: {cause}.");
        await Task.Delay((_retries - 1) * RetryPause, interruption);
        await cluster.WaitUntilHealthyAsync(interruption);
        Checkpoint? checkpoint = job.Checkpoints.Latest(terminal.Warn);
        terminal.Note($"Rolling back to slot {Numbers.Count(checkpoint?.Header.Slot ?? 0)}. The result will be the same.");
        _meter.AddRecovery();
        return checkpoint;
    }
}

/// <summary>What a run measured, and what it cost.</summary>
internal sealed record FinishedRun(RunResult Result, RuntimeSummary Runtime);
