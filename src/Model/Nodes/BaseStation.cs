namespace D2DActors.Model.Nodes;

/// <summary>The eNB's interference queue Z. All it needs from a slot is the interference that it received.</summary>
internal sealed class BaseStation(Protocol protocol, in Broadcast start)
{
    private long _slot = start.Slot;
    private double _interferenceQueue = start.InterferenceQueue;

    public Protocol Protocol => protocol;

    /// <returns>Z for the next slot.</returns>
    public double EndSlot(long slot, double interference)
    {
        if (slot != _slot)
        {
            throw new InvalidOperationException($"The eNB is at slot {_slot} and was asked to end slot {slot}.");
        }

        _slot++;
        return _interferenceQueue = Math.Max(0, _interferenceQueue - protocol.Gamma + interference);
    }
}
