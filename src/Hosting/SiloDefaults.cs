using D2DActors.Grains.Copying;
using D2DActors.Grains.Placement;
using Orleans.Configuration;

namespace D2DActors.Hosting;

/// <summary>
/// What embedded silos and d2d-silo have in common. It adds no call filter and no activity propagation, which would
/// cost on every call.
/// </summary>
internal static class SiloDefaults
{
    public const string ServiceId = "d2d";

    /// <summary>Frees the grains of an abandoned run.</summary>
    public static readonly TimeSpan CollectionAge = TimeSpan.FromMinutes(10);

    /// <summary>
    /// Generous, so that a slow call on a busy machine succeeds. Calls to a lost silo fail much sooner, by membership.
    /// </summary>
    public static readonly TimeSpan ClusterResponseTimeout = TimeSpan.FromMinutes(2);

    /// <summary>
    /// How long the silos may take to vote a dead one out. The probe under way, three missed ones and one more for a
    /// second vote each take up to twice the probe time-out.
    /// </summary>
    public static TimeSpan LongestVote(TimeSpan probeTimeout) => 10 * probeTimeout;

    public static Action<ClusterOptions> NameCluster(string clusterId) =>
        options => (options.ServiceId, options.ClusterId) = (ServiceId, clusterId);

    public static ISiloBuilder AddEmulator(this ISiloBuilder silo) => silo
        .AddPinnedPlacement()
        .AddScenarioCopying()
        .Configure<GrainCollectionOptions>(options => options.CollectionAge = CollectionAge);
}
