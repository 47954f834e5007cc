using System.Collections.Immutable;
using D2DActors.Inputs.Scenarios;
using D2DActors.Model.Scenarios;

namespace D2DActors.Reports.Sweeps;

/// <summary>What a sweep set out to run: a scenario, and a grid over its keys.</summary>
internal interface ISweep
{
    ScenarioSource Source { get; }

    /// <summary>As the user wrote them, ranges and all.</summary>
    ImmutableArray<SweepAxis> GivenAxes { get; }

    Grid Grid { get; }

    /// <summary>The scenario that needs the most memory.</summary>
    Scenario Largest { get; }

    /// <summary>Whether every point has so few pairs that each pair's rate is kept.</summary>
    bool KeepsPairRates { get; }

    /// <summary>Doubts about the input, each once.</summary>
    IReadOnlyList<string> Warnings { get; }

    /// <summary>The cells in which no gain follows the seed, so that replications are not independent.</summary>
    IReadOnlySet<int> CellsWithFixedGains { get; }

    LoadedScenario Load(int cell);
}
