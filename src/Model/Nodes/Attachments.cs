using D2DActors.Model.Scenarios;

namespace D2DActors.Model.Nodes;

/// <summary>
/// The eNB's count of the pairs that are off. A real pair tells its eNB when it attaches and detaches.
/// </summary>
internal sealed class Attachments
{
    private readonly PriorityQueue<Presence, long> _byNextChange = new();
    private int _off;

    public Attachments(Scenario scenario)
    {
        for (int pair = 0; pair < scenario.Pairs; pair++)
        {
            Add(new Presence(scenario, pair));
        }
    }

    /// <summary>The slots must be asked for in their order.</summary>
    public int PairsOffAt(long slot)
    {
        while (_byNextChange.Peek().Until <= slot)
        {
            Presence presence = _byNextChange.Dequeue();
            _off -= presence.IsOn ? 0 : 1;
            presence.AdvanceTo(slot);
            Add(presence);
        }

        return _off;
    }

    private void Add(Presence presence)
    {
        _off += presence.IsOn ? 0 : 1;
        _byNextChange.Enqueue(presence, presence.Until);
    }
}
