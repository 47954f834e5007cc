using System.Text.Json.Serialization;
using D2DActors.Model.Engines;
using D2DActors.Reports.Results;

namespace D2DActors.Studies.Engines;

/// <summary>How runs are carried out, as a plan stores it. None of it changes a result.</summary>
/// <param name="Jobs">Points at once on each silo; null for one per core.</param>
internal sealed record Execution(string Engine = EngineName.Direct, int? Window = null, int? Jobs = null)
{
    public const int MaxJobs = 1024;

    [JsonIgnore]
    public bool IsValid =>
        Engine is EngineName.Direct or EngineName.Actors && Window is null or (>= 1 and <= EmulationOptions.MaxWindow)
            && Jobs is null or (>= 1 and <= MaxJobs);
}
