using Microsoft.Extensions.DependencyInjection;
using Orleans.Configuration;
using Orleans.Runtime.GrainDirectory;

namespace D2DActors.Grains.Placement;

internal static class PlacementServices
{
    /// <summary>What a silo needs to host and to call <see cref="PinnedAttribute"/> grains.</summary>
    public static ISiloBuilder AddPinnedPlacement(this ISiloBuilder silo)
    {
        silo.Services.AddPlacementDirector<PinnedPlacement, PinnedDirector>();
        silo.Services.AddSingleton<IGrainDirectoryCache>(services => new PinnedAddressCache(
            GrainDirectoryCacheFactory.CreateGrainDirectoryCache(
                services, new GrainDirectoryOptions { CacheSize = 10_000 }),
            address =>
                services.GetRequiredService<IClusterMembershipService>().CurrentSnapshot.GetSiloStatus(address)));
        return silo.Configure<GrainDirectoryOptions>(
            options => options.CachingStrategy = GrainDirectoryOptions.CachingStrategyType.Custom);
    }
}
