using D2DActors.Inputs.Scenarios;
using D2DActors.Reports.Paper;
using D2DActors.Studies.Sweeps;

namespace D2DActors.Studies.Paper;

/// <summary>The sweep files of scenarios/paper.</summary>
internal static class ExperimentFiles
{
    private const int RoughReplications = 2;

    private static readonly Setting[] RoughSettings = [new("slots", "500", "--rough"), new("warmup", "500", "--rough")];

    public static string TextOf(string name) => BuiltInFiles.TextOf($"paper/{Experiments.FileOf(name)}");

    /// <param name="folder">Where the file's copy is.</param>
    /// <param name="isRough">Keeps the grid, and cuts the runs short.</param>
    public static Sweep Open(string name, string folder, bool isRough)
    {
        var source = ScenarioSource.FromYaml(
            TextOf(name), folder, Experiments.FileOf(name), isRough ? RoughSettings : []);
        return new Sweep(source, source.Sweep!.Vary, isRough ? RoughReplications : source.Sweep.Replications ?? 1);
    }
}
