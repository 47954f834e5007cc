namespace D2DActors.Hosting.Connections;

/// <summary>How long a coordinator waits for a cluster, and for how much of it.</summary>
/// <param name="MinSilos">Applies to the start only: after a fault, a run goes on with what is left.</param>
/// <param name="Limit">Null for the defaults.</param>
internal sealed record ClusterWait(int? MinSilos = null, TimeSpan? Limit = null)
{
    public TimeSpan ForRedis => Limit ?? TimeSpan.FromSeconds(10);

    /// <summary>By default, long enough for a silo that has just died to be voted out.</summary>
    public TimeSpan ForAnswers => Limit ?? TimeSpan.FromSeconds(20);

    public TimeSpan ForSilos => Limit ?? TimeSpan.FromSeconds(MinSilos is null ? 10 : 120);

    /// <summary>It outlasts the silos' vote on a dead one, however long their probes are.</summary>
    public TimeSpan ForRecovery(TimeSpan probeTimeout) =>
        new[] { TimeSpan.FromSeconds(120), Limit ?? TimeSpan.Zero, SiloDefaults.LongestVote(probeTimeout) }.Max();
}
