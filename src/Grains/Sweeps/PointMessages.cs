using System.Text.Json;
using System.Text.Json.Serialization;
using D2DActors.Grains.Copying;
using D2DActors.Model.Engines;
using D2DActors.Model.Results;

namespace D2DActors.Grains.Sweeps;

/// <summary>One point of a sweep, and the engine to run it on.</summary>
[GenerateSerializer, Immutable]
internal sealed record PointOrder(ScenarioMessage Scenario, bool OnActors, int? Window);

/// <summary>How a point ended: with a result, or else with an <see cref="Error"/>.</summary>
[GenerateSerializer, Immutable]
internal sealed record PointOutcome
{
    /// <summary>A result keeps its pairs only up to this many, so that a point's size doesn't grow with N.</summary>
    public const int MaxPairsKept = 16;

    [Id(0)]
    public string? Error { get; init; }

    /// <summary>Whether the error may be the cluster's fault, so that another try may succeed.</summary>
    [Id(1)]
    public bool IsWorthRetrying { get; init; }

    /// <summary>JSON, because Model knows nothing of Orleans.</summary>
    [Id(2)]
    private string? Json { get; init; }

    public static PointOutcome Of(RunResult result, EmulationCost cost, double seconds)
    {
        RunResult brief = result with
        {
            Series = [],
            LastSenders = [],
            Pairs = result.Pairs.Length <= MaxPairsKept ? result.Pairs : [],
        };
        var finished = new PointResult(brief, cost, seconds);
        return new PointOutcome { Json = JsonSerializer.Serialize(finished, PointJson.Default.PointResult) };
    }

    /// <summary>Null if the point failed.</summary>
    public PointResult? ReadResult() =>
        Json is null ? null : JsonSerializer.Deserialize(Json, PointJson.Default.PointResult);
}

internal sealed record PointResult(RunResult Result, EmulationCost Cost, double Seconds);

[JsonSourceGenerationOptions(NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals)]
[JsonSerializable(typeof(PointResult))]
internal sealed partial class PointJson : JsonSerializerContext;
