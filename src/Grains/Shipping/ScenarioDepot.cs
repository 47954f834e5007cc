using System.Collections.Concurrent;
using D2DActors.Model.Scenarios;

namespace D2DActors.Grains.Shipping;

/// <summary>The scenarios that were shipped to this silo. Its grains all read the same copy, without a grain call.</summary>
internal sealed class ScenarioDepot
{
    private readonly ConcurrentDictionary<string, Holding> _holdings = new();

    /// <summary>How many shipments are held.</summary>
    public int Count => _holdings.Count;

    /// <summary>The scenario of a <see cref="Shipment.Id"/>.</summary>
    public Scenario Get(string id) => HoldingOf(id).Scenario ?? throw Missing();

    /// <summary>A scenario that was added with <see cref="Shipment.AddAsync"/>.</summary>
    public Scenario Get(ScenarioOutline outline)
    {
        Holding holding = HoldingOf(outline.ShipmentId);
        return outline.Fill(digest => holding.Parcels.GetValueOrDefault(digest) ?? throw Missing());
    }

    internal Holding Open(string id) => _holdings.GetOrAdd(id, static _ => new Holding());

    internal void Close(string id) => _holdings.TryRemove(id, out _);

    private static InvalidOperationException Missing() =>
        new("This silo does not hold the scenario: it was never shipped here, or its coordinator was silent for too long.");

    private Holding HoldingOf(string id) => _holdings.TryGetValue(id, out Holding? holding) ? holding : throw Missing();

    internal sealed class Holding
    {
        public ConcurrentDictionary<string, Parcel> Parcels { get; } = new();

        public Scenario? Scenario { get; set; }
    }
}
