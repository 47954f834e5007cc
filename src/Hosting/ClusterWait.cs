namespace D2DActors.Hosting;

/// <summary>How long a coordinator waits for a cluster, and for how much of it.</summary>
/// <param name="MinSilos">Applies to the start only: after a fault, a run goes on with what is left.</param>
/// <param name="Limit">Null for the defaults.</param>
internal sealed record ClusterWait(int? MinSilos = null, TimeSpan? Limit = null)
{
    public TimeSpan ForRedis => Limit ?? TimeSpan.FromSeconds(10);

    /// <summary>By default, long enough for a silo that has just died to be voted out.</summary>
    public TimeSpan ForAnswers => Limit ?? TimeSpan.FromSeconds(20);

    public TimeSpan ForSilos => Limit ?? TimeSpan.FromSeconds(MinSilos is null ? 10 : 120);

    public TimeSpan ForRecovery => TimeSpan.FromSeconds(Math.Max(120, Limit?.TotalSeconds ?? 0));
}
