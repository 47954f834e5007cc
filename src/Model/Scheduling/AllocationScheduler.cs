using D2DActors.Model.Nodes;

namespace D2DActors.Model.Scheduling;

/// <summary>
/// A <see cref="LinkScheduler"/> that also chooses each sender's power, and its sub-channel if it
/// <see cref="Scheduler.UsesSubchannels"/>. The grant then carries those too.
/// </summary>
public abstract class AllocationScheduler : LinkScheduler
{
    /// <summary>The senders of the slot, each named once by its report. It must be a pure function.</summary>
    public abstract IEnumerable<Assignment> Allocate(LinkReports reports, Protocol protocol);

    /// <summary>The senders of <see cref="Allocate"/>.</summary>
    public sealed override IEnumerable<int> Choose(LinkReports reports, Protocol protocol) =>
        Allocate(reports, protocol).Select(sender => sender.Pair);

    internal sealed override Assignment[] AllocationOf(LinkReports reports, Protocol protocol)
    {
        Assignment[] allocation = [.. Allocate(reports, protocol)];
        return Assignment.ProblemOf(allocation, reports.Count, protocol.Subchannels) is string problem
            ? throw new SchedulerException($"In slot {reports.Slot} the scheduler '{Name}' failed: {problem}")
            : allocation;
    }
}
