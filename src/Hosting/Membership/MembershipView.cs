namespace D2DActors.Hosting.Membership;

/// <summary>What a coordinator makes of successive readings of the membership table.</summary>
internal sealed class MembershipView
{
    /// <summary>
    /// Silos refill an emptied Redis within this time, and write their heartbeat several times in it.
    /// </summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(20);

    /// <summary>After Redis was down, a silo may back off for this long before it writes its heartbeat again.</summary>
    private static readonly TimeSpan LongestBackoff = TimeSpan.FromSeconds(64);

    private int _version;
    private TimeSpan? _behindSince;
    private TimeSpan _heartbeatDue = Patience;

    /// <summary>The active silos, oldest first.</summary>
    public MembershipEntry[] Active { get; private set; } = [];

    /// <summary>Takes in a reading, and says whether calls that are under way may now never be answered.</summary>
    /// <param name="table">Null while Redis is down or empty, which says nothing about the silos.</param>
    /// <param name="now">On any steady clock.</param>
    public bool Update(MembershipTableData? table, TimeSpan now)
    {
        if (table is null || IsBehind(table.Version.Version, now))
        {
            _heartbeatDue = now + LongestBackoff + Patience;
            return false;
        }

        MembershipEntry[] before = Active;
        Active = [.. table.Members.Select(member => member.Item1)
            .Where(silo => silo.Status == SiloStatus.Active)
            .OrderBy(silo => silo.SiloAddress)];
        (_version, _behindSince) = (table.Version.Version, null);
        bool hasHeartbeat = !Active.Select(silo => silo.IAmAliveTime)
            .SequenceEqual(before.Select(silo => silo.IAmAliveTime));

        // When the last silo dies, none is left to vote it out: only its heartbeat stops.
        bool isSilent = !hasHeartbeat && now > _heartbeatDue;
        if ((hasHeartbeat || isSilent) && _heartbeatDue < now + Patience)
        {
            _heartbeatDue = now + Patience;
        }

        return isSilent
            || before.Select(silo => silo.SiloAddress).Except(Active.Select(silo => silo.SiloAddress)).Any();
    }

    /// <summary>A table that went back is a Redis that lost data. If no silo repairs it, it is a new cluster.</summary>
    private bool IsBehind(int version, TimeSpan now) => version < _version && now - (_behindSince ??= now) < Patience;
}
