using System.Globalization;
using D2DActors.Coordinator.Cli;
using D2DActors.Coordinator.Reports;
using D2DActors.Model.Scenarios;

namespace D2DActors.Coordinator.Runs;

/// <summary>Refuses a run that cannot fit, at once and in words, where the system would kill it later without any.</summary>
internal static class MemoryCheck
{
    /// <summary>What this process may use: the machine's memory, or less under a container's limit or DOTNET_GCHeapHardLimit.</summary>
    public static long AvailableBytes => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    /// <summary>The heap that a scenario's pairs take while it runs.</summary>
    /// <param name="engine"><see cref="EngineOptions.Actors"/> or <see cref="EngineOptions.Direct"/>.</param>
    public static long BytesFor(Scenario scenario, string engine) => scenario.Pairs * BytesPerPair(scenario, engine);

    /// <summary>For runs inside this process.</summary>
    public static void Require(Scenario scenario, string engine) =>
        Require(scenario, BytesPerPair(scenario, engine), AvailableBytes, "this process", "spread them over machines with --cluster");

    /// <summary>For a run on a cluster. Pairs spread evenly, so the smallest silo decides.</summary>
    public static void RequireOnSilos(Scenario scenario, IReadOnlyCollection<long> siloBytes) =>
        Require(scenario, BytesPerPair(scenario, EngineOptions.Actors), siloBytes.Min() * siloBytes.Count, Numbers.Count(siloBytes.Count, "silo"), "add silos");

    private static long BytesPerPair(Scenario scenario, string engine) =>
        (engine == EngineOptions.Actors ? 3_000 : 2_000) + (scenario.Scheduler == "cads-optimal" ? 2_000 : 0);

    private static void Require(Scenario scenario, long bytesPerPair, long availableBytes, string holder, string otherFix)
    {
        if (scenario.Pairs * bytesPerPair > availableBytes)
        {
            throw new BadInputException(
                $"{Numbers.Count(scenario.Pairs, "pair")} need about {Size(scenario.Pairs * bytesPerPair)} of memory, and {holder} can use {Size(availableBytes)}. "
                + $"Use fewer than {Numbers.Count(availableBytes / bytesPerPair)} pairs, or {otherFix}.");
        }
    }

    private static string Size(long bytes) => bytes < 1e9
        ? string.Create(CultureInfo.InvariantCulture, $"{bytes / 1e6:0} MB")
        : string.Create(CultureInfo.InvariantCulture, $"{bytes / 1e9:0.0} GB");
}
