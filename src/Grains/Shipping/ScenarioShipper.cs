using D2DActors.Model.Scenarios;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;

namespace D2DActors.Grains.Shipping;

/// <summary>Silos share no files with the coordinator, so a scenario travels through the cluster: once per silo, not once per pair.</summary>
internal static class ScenarioShipper
{
    private static readonly TimeSpan RenewalPeriod = TimeSpan.FromSeconds(30);

    /// <summary>Puts the scenario in the <see cref="ScenarioDepot"/> of each silo.</summary>
    public static async Task<Shipment> ShipAsync(IGrainFactory grains, Scenario scenario, IEnumerable<SiloAddress> silos, CancellationToken cancellation)
    {
        Shipment shipment = Open(grains, silos);
        try
        {
            await shipment.PublishAsync(await shipment.AddAsync(scenario, cancellation)).WaitAsync(cancellation);
            return shipment;
        }
        catch
        {
            await shipment.DisposeAsync();
            throw;
        }
    }

    /// <summary>An empty shipment, for many scenarios that share their traces: see <see cref="Shipment.AddAsync"/>.</summary>
    public static Shipment Open(IGrainFactory grains, IEnumerable<SiloAddress> silos) => new(grains, silos, RenewalPeriod);

    /// <summary>What a silo needs to receive shipments.</summary>
    public static ISiloBuilder AddShipping(this ISiloBuilder silo)
    {
        silo.Services.AddSingleton<ScenarioDepot>().TryAddSingleton(ParcelShelf.OfProcess);
        return silo;
    }
}
