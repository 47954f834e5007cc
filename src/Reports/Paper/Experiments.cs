using System.Collections.Immutable;

namespace D2DActors.Reports.Paper;

/// <summary>The paper's experiments, named as their sweep files in scenarios/paper.</summary>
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

    /// <summary>Where a reproduction keeps its copies of the sweep files.</summary>
    public const string ScenarioFolder = "scenarios";

    public static ImmutableArray<string> Names { get; } =
    [
        RegionVsGamma, RegionVsGain, RateVsV, RateVsGamma, RateVsPairs, RateVsWmax, RateVsMiniSlots, UnequalVsGamma,
        UnequalVsPairs,
    ];

    public static string FileOf(string name) => $"{name}.yaml";
}
