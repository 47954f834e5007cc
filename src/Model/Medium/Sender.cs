using D2DActors.Model.Nodes;
using D2DActors.Model.Scheduling;

namespace D2DActors.Model.Medium;

/// <summary>One entry of a slot's allocation, with what is true of its pair on its sub-channel.</summary>
internal readonly record struct Sender(Assignment Assignment, PairStatus Status)
{
    /// <summary>p·P·g.</summary>
    public double AtEnb => Assignment.Power * Status.Actual.Interference;
}

/// <summary>
/// A pair's status has its first sub-channel only. The medium looks up the others here, when it needs them.
/// </summary>
internal sealed class OwnLinkTable(Setup setup)
{
    private Dictionary<int, SubchannelLinks>? _links;

    public Sender SenderOf(long slot, in Assignment assignment, in PairStatus status)
    {
        var sender = assignment.Subchannel == 0
            ? new Sender(assignment, status)
            : new Sender(
                assignment, status with { Actual = Of(status.Pair).On(assignment.Subchannel, slot, status.Actual) });

        // A grant may rest on an old or rounded g. The sender knows its present one, and can turn itself down.
        return setup.Protocol.IsWithinNu(sender.AtEnb) || !HasPowerControl(assignment) ? sender : sender with
        {
            Assignment = assignment with { Power = setup.Protocol.MaxPower(sender.Status.Actual.Interference) },
        };
    }

    public SubchannelLinks Of(int pair) =>
        (_links ??= []).TryGetValue(pair, out SubchannelLinks? links) ? links : _links[pair] = new(setup, pair);

    private bool HasPowerControl(in Assignment assignment) =>
        setup.Scheduler is AllocationScheduler && (assignment.Power < 1 || setup.Protocol.HasContinuousPower);
}
