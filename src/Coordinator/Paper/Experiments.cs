using System.Collections.Immutable;
using D2DActors.Coordinator.Sweeps;
using D2DActors.Inputs.Scenarios;

namespace D2DActors.Coordinator.Paper;

/// <summary>The paper's experiments: the sweep files of scenarios/paper, which are built into the tool so that it needs no checkout.</summary>
internal static class Experiments
{
    public const string RegionVsGamma = "region-vs-gamma";
    public const string RegionVsGain = "region-vs-gain";
    public const string RateVsV = "rate-vs-v";
    public const string RateVsGamma = "rate-vs-gamma";
    public const string RateVsPairs = "rate-vs-pairs";
    public const string RateVsWmax = "rate-vs-wmax";
    public const string RateVsMiniSlots = "rate-vs-minislots";
    public const string UnequalVsGamma = "unequal-vs-gamma";
    public const string UnequalVsPairs = "unequal-vs-pairs";

    private const int RoughReplications = 2;

    private static readonly Setting[] RoughSettings = [new("slots", "500", "--rough"), new("warmup", "500", "--rough")];

    public static ImmutableArray<string> Names { get; } =
        [RegionVsGamma, RegionVsGain, RateVsV, RateVsGamma, RateVsPairs, RateVsWmax, RateVsMiniSlots, UnequalVsGamma, UnequalVsPairs];

    public static string FileOf(string name) => $"{name}.yaml";

    public static string TextOf(string name)
    {
        using var reader = new StreamReader(typeof(Experiments).Assembly.GetManifestResourceStream($"paper/{FileOf(name)}")!);
        return reader.ReadToEnd();
    }

    /// <param name="folder">Where the file's copy is.</param>
    /// <param name="isRough">Keeps the grid, and cuts the runs short.</param>
    public static Sweep Open(string name, string folder, bool isRough)
    {
        var source = ScenarioSource.FromYaml(TextOf(name), folder, FileOf(name), isRough ? RoughSettings : []);
        return new Sweep(source, source.Sweep!.Vary, isRough ? RoughReplications : source.Sweep.Replications ?? 1);
    }
}
