using System.Text.Json.Serialization;
using D2DActors.Coordinator.Cli;
using D2DActors.Model.Engines;

namespace D2DActors.Coordinator.Sweeps;

/// <summary>How the points of a sweep run. None of it changes a result.</summary>
/// <param name="Jobs">Points at once on each silo; null for one per core.</param>
internal sealed record Execution(string Engine = EngineOptions.Direct, int? Window = null, int? Jobs = null)
{
    public const int MaxJobs = 1024;

    [JsonIgnore]
    public bool IsValid =>
        Engine is EngineOptions.Direct or EngineOptions.Actors && Window is null or (>= 1 and <= EmulationOptions.MaxWindow) && Jobs is null or (>= 1 and <= MaxJobs);
}
