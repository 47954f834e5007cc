using System.Collections.Concurrent;
using D2DActors.Model.Scenarios;

namespace D2DActors.Grains.Copying;

/// <summary>
/// The scenarios that were copied to this silo. Its grains all read the same copy, without a grain call.
/// </summary>
internal sealed class ScenarioStore
{
    private readonly ConcurrentDictionary<string, Holding> _holdings = new();

    /// <summary>How many copies are held.</summary>
    public int Count => _holdings.Count;

    /// <summary>The scenario of a <see cref="ScenarioCopy.Id"/>.</summary>
    public Scenario Get(string id) => HoldingOf(id).Scenario ?? throw Missing();

    /// <summary>A scenario that was added with <see cref="ScenarioCopy.AddAsync"/>.</summary>
    public Scenario Get(ScenarioMessage message)
    {
        Holding holding = HoldingOf(message.CopyId);
        return message.ToScenario(digest => holding.Parts.GetValueOrDefault(digest) ?? throw Missing());
    }

    internal Holding Open(string id) => _holdings.GetOrAdd(id, static _ => new Holding());

    internal void Close(string id) => _holdings.TryRemove(id, out _);

    private static InvalidOperationException Missing() =>
        new(
            "This silo does not hold the scenario: it was never copied here, "
            + "or its coordinator was silent for too long.");

    private Holding HoldingOf(string id) => _holdings.TryGetValue(id, out Holding? holding) ? holding : throw Missing();

    internal sealed class Holding
    {
        public ConcurrentDictionary<string, LargePart> Parts { get; } = new();

        public Scenario? Scenario { get; set; }
    }
}
