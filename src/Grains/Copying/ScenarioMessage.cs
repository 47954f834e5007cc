using D2DActors.Model.Scenarios;

namespace D2DActors.Grains.Copying;

/// <summary>
/// A scenario that fits in a small message: its traces and its device list are only named, by digest.
/// </summary>
[GenerateSerializer, Immutable]
internal sealed record ScenarioMessage(string CopyId, string Json)
{
    /// <summary>The message, and the large parts that it names, in the order of the scenario's properties.</summary>
    public static (ScenarioMessage Message, List<LargePart> Parts) Of(string copyId, Scenario scenario)
    {
        List<LargePart> parts = [];
        string json = ScenarioJson.Write(scenario, parts.Add);
        return (new ScenarioMessage(copyId, json), parts);
    }

    public Scenario ToScenario(Func<string, LargePart> partOf) => ScenarioJson.Read(Json, partOf);
}
