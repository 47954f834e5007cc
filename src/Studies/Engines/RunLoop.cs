using System.Diagnostics;
using D2DActors.Grains.Telemetry;
using D2DActors.Hosting;
using D2DActors.Inputs;
using D2DActors.Model.Engines;
using D2DActors.Model.Results;
using D2DActors.Model.Scheduling;
using D2DActors.Reports;
using D2DActors.Reports.Figures;
using D2DActors.Reports.Results;
using D2DActors.Reports.Text;
using D2DActors.Studies.Checkpoints;

namespace D2DActors.Studies.Engines;

/// <summary>
/// Takes one run to its end in short batches. Recovery is rollback: whatever goes wrong on a cluster, the nodes are
/// dropped and a fresh set starts from the last checkpoint. Draws are addressed by slot, so the replay is exact.
/// It needs no watchdog: once a dead or frozen silo is voted out, the client fails every pending call.
/// </summary>
/// <param name="engine">Makes the nodes.</param>
/// <param name="cluster">
/// What to wait for after a fault. Null for the direct engine, whose faults would only repeat.
/// </param>
internal sealed class RunLoop(IEngine engine, ICluster? cluster, RunJob job, Caller caller)
{
    /// <summary>
    /// Faults in a row, with the run getting no further, before it gives up. A rolling restart causes one per silo.
    /// </summary>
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

    /// <param name="interruption">Stops the run at the end of a batch, after a checkpoint.</param>
    public async Task<FinishedRun> RunAsync(CancellationToken interruption)
    {
        using Activity? span = Instruments.Spans.StartActivity("run")
            ?.SetTag("d2d.scheduler", job.Scenario.Scheduler).SetTag("d2d.pairs", job.Scenario.Pairs);
        using IProgressBar? ownBar = job.Progress is null ? caller.StartProgress(job.Label) : null;
        IProgressBar bar = job.Progress ?? ownBar!;
        for (Checkpoint? start = job.Start; ;)
        {
            try
            {
                return await AttemptAsync(start, bar, interruption);
            }
            catch (InvalidDataException refusal) when (start is not null)
            {
                throw new RunFailedException(
                    $"The checkpoint {start.Path} cannot be used: {refusal.Message} Resume with the release that wrote "
                        + "it, or delete it.",
                    refusal);
            }
            catch (NotSupportedException refusal)
            {
                throw new RunFailedException(refusal.Message, refusal);
            }
            catch (Exception fault) when (cluster is not null && MayBeClusterFault(fault))
            {
                interruption.ThrowIfCancellationRequested();
                start = await RecoverAsync(cluster, fault, interruption);
            }
        }
    }

    /// <summary>Orleans has many exceptions for a lost silo, so all count but those that no retry can mend.</summary>
    private static bool MayBeClusterFault(Exception fault) =>
        fault is not (BadInputException or OutOfMemoryException or RunFailedException or SchedulerException);

    private async Task<FinishedRun> AttemptAsync(Checkpoint? start, IProgressBar bar, CancellationToken interruption)
    {
        var options =
            new EmulationOptions(job.Window, LogSlots: job.SlotLog is not null, LogSenders: job.SenderLog is not null);
        await using IEmulation nodes = await engine.StartAsync(job.Scenario, options, start?.Pieces, interruption);
        try
        {
            _meter.Start();
            await AdvanceToEndAsync(nodes, bar, interruption);
            RuntimeSummary runtime = _meter.Summarize(
                cluster is null ? EngineName.Direct : EngineName.Actors,
                nodes.Cost,
                (double)job.Scenario.Pairs * _furthestSlot);
            return new FinishedRun(await nodes.FinishAsync(CancellationToken.None), runtime);
        }
        finally
        {
            _meter.Retire(nodes.Cost);
        }
    }

    private async Task AdvanceToEndAsync(IEmulation nodes, IProgressBar bar, CancellationToken interruption)
    {
        for (Batch batch = await AdvanceAsync(nodes); !batch.IsOver; batch = await AdvanceAsync(nodes))
        {
            bar.Report(batch.Slot, batch.EndSlot, batch.EndSlot is long end
                ? $"slot {Numbers.Count(batch.Slot)} of {Numbers.Count(end)}"
                : $"warming up, slot {Numbers.Count(batch.Slot)}");
            bool isInterrupted = interruption.IsCancellationRequested;
            if (isInterrupted || _schedule.IsDue(_meter.Elapsed))
            {
                await SaveAsync(nodes, batch.Slot);
            }

            if (isInterrupted)
            {
                caller.Note($"Saved a checkpoint at slot {Numbers.Count(batch.Slot)}.");
                throw new OperationCanceledException(interruption);
            }
        }
    }

    private async Task<Batch> AdvanceAsync(IEmulation nodes)
    {
        using Activity? span = Instruments.Spans.StartActivity("batch");
        int maxSlots = job.SlotLog is null ? int.MaxValue : MaxLoggedSlots;

        // A cancelled call spoils the nodes, so an interrupted run finishes its batch before it is saved.
        Batch batch = await nodes.AdvanceAsync(maxSlots, BatchTime, CancellationToken.None);
        span?.SetTag("d2d.slot", batch.Slot);
        job.SlotLog?.Append(batch);
        job.SenderLog?.Append(batch);
        if (batch.Slot > _furthestSlot)
        {
            // On actors the eNB's silo counts the slots.
            Instruments.Slots.Add(cluster is null ? batch.Slot - _furthestSlot : 0);
            (_furthestSlot, _retries) = (batch.Slot, 0);
        }

        return batch;
    }

    private async Task SaveAsync(IEmulation nodes, long slot)
    {
        using Activity? span = Instruments.Spans.StartActivity("checkpoint")?.SetTag("d2d.slot", slot);
        TimeSpan start = _meter.Elapsed;
        await job.Checkpoints.SaveAsync(
            slot,
            _meter.Total(nodes.Cost),
            job.SlotLog?.Commit(),
            nodes.SaveAsync(CancellationToken.None),
            job.SenderLog?.Commit());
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
                $"The run failed {_retries} times without getting past slot {Numbers.Count(_furthestSlot)}. "
                + $"The last fault: {cause}. Look at the silos' logs, or add --verbose.",
                fault);
        }

        using Activity? span = Instruments.Spans.StartActivity("recovery")?.AddException(fault);
        caller.Note($"A fault stopped the run: {cause}.");
        await Task.Delay((_retries - 1) * RetryPause, interruption);
        await cluster.WaitUntilHealthyAsync(interruption);
        Checkpoint? checkpoint = job.Checkpoints.Latest(caller.Warn);
        caller.Note(
            $"Rolling back to slot {Numbers.Count(checkpoint?.Header.Slot ?? 0)}. The result will be the same.");
        _meter.AddRecovery();
        return checkpoint;
    }
}

/// <summary>What a run measured, and what it cost.</summary>
internal sealed record FinishedRun(RunResult Result, RuntimeSummary Runtime);
