using D2DActors.Model.Scenarios;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;

namespace D2DActors.Grains.Copying;

/// <summary>
/// Silos share no files with the coordinator, so a scenario travels through the cluster: once per silo, not once per
/// pair.
/// </summary>
internal static class ScenarioCopier
{
    private static readonly TimeSpan RenewalPeriod = TimeSpan.FromSeconds(30);

    /// <summary>Puts the scenario in the <see cref="ScenarioStore"/> of each silo.</summary>
    public static async Task<ScenarioCopy> CopyAsync(
        IGrainFactory grains, Scenario scenario, IEnumerable<SiloAddress> silos, CancellationToken cancellation)
    {
        ScenarioCopy copy = Open(grains, silos);
        try
        {
            await copy.PublishAsync(await copy.AddAsync(scenario, cancellation)).WaitAsync(cancellation);
            return copy;
        }
        catch
        {
            await copy.DisposeAsync();
            throw;
        }
    }

    /// <summary>
    /// An empty copy, for many scenarios that share their traces: see <see cref="ScenarioCopy.AddAsync"/>.
    /// </summary>
    public static ScenarioCopy Open(IGrainFactory grains, IEnumerable<SiloAddress> silos) =>
        new(grains, silos, RenewalPeriod);

    /// <summary>What a silo needs to receive copies.</summary>
    public static ISiloBuilder AddScenarioCopying(this ISiloBuilder silo)
    {
        silo.Services.AddSingleton<ScenarioStore>().TryAddSingleton(LargePartCache.OfProcess);
        return silo;
    }
}
