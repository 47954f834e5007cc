namespace D2DActors.Hosting.Connections;

/// <summary>How to find a cluster and prove oneself to it.</summary>
/// <param name="Redis">Where the membership table is.</param>
/// <param name="ClusterId">Several clusters can share one Redis.</param>
/// <param name="Tls">Null for plain connections.</param>
/// <param name="AllowsInsecure">Whether the user has accepted plain connections beyond loopback.</param>
internal sealed record ConnectionSettings(
    RedisAddress Redis, string ClusterId, MutualTls? Tls = null, bool AllowsInsecure = false)
{
    public const string DefaultClusterId = "d2d";

    public override string ToString() => $"cluster '{ClusterId}' at {Redis}";
}
