using D2DActors.Model.Barriers;
using D2DActors.Model.Observing;
using D2DActors.Model.Results;
using D2DActors.Model.Scenarios;

namespace D2DActors.Model.Engines;

/// <summary>Runs scenarios. Every engine gives the same result, and opens the checkpoints of every other.</summary>
internal interface IEngine
{
    /// <summary>
    /// Starts a fresh set of nodes, at slot 0 or from the pieces of a <see cref="IEmulation.SaveAsync"/>, in their
    /// order.
    /// </summary>
    Task<IEmulation> StartAsync(
        Scenario scenario, EmulationOptions options, IEnumerable<byte[]>? checkpoint, CancellationToken cancellation);
}

/// <summary>
/// One set of nodes, used by one caller at a time. After any exception it is of no more use: dispose of it, which
/// frees what can be reached and never throws, and start another from the last checkpoint. A cancelled call
/// is such an exception.
/// </summary>
internal interface IEmulation : IAsyncDisposable
{
    /// <summary>What this set of nodes has cost so far.</summary>
    EmulationCost Cost { get; }

    /// <summary>Runs at least one slot unless the run is over, and stops once either limit is reached.</summary>
    Task<Batch> AdvanceAsync(int maxSlots, TimeSpan maxTime, CancellationToken cancellation);

    /// <summary>The state between two slots, in pieces of about a megabyte at most.</summary>
    IAsyncEnumerable<byte[]> SaveAsync(CancellationToken cancellation);

    /// <summary>The result, once a batch has said that the run is over.</summary>
    Task<RunResult> FinishAsync(CancellationToken cancellation);
}

/// <param name="Window">Slots of lookahead; 1 is lockstep and null picks one. The direct engine has none.</param>
/// <param name="LogSlots">Whether batches carry a record of each slot.</param>
/// <param name="LogSenders">Whether they carry one of each sender in each slot.</param>
internal sealed record EmulationOptions(int? Window = null, bool LogSlots = false, bool LogSenders = false)
{
    public const int MaxWindow = Windows.MaxLength;
}

/// <summary>Counted calls, never air messages. The direct engine has no silo and makes none.</summary>
internal readonly record struct EmulationCost(int Silos, int Window, long GrainCalls, long CrossSiloCalls);

/// <param name="Slot">The slots done, warm-up included.</param>
/// <param name="EndSlot">The slot at which the run ends; null during an automatic warm-up.</param>
/// <param name="Log">The slots of this batch, if asked for.</param>
internal sealed record Batch(long Slot, long? EndSlot, SlotRecord[] Log)
{
    /// <summary>The senders of this batch, if asked for, by slot and then by pair.</summary>
    public SenderRecord[] Senders { get; init; } = [];

    public bool IsOver => Slot == EndSlot;
}
