using System.Globalization;
using D2DActors.Inputs;
using D2DActors.Model.Scenarios;
using D2DActors.Model.Scheduling;
using D2DActors.Reports.Results;
using D2DActors.Reports.Text;

namespace D2DActors.Studies.Engines;

/// <summary>
/// Refuses a run that cannot fit, at once and in words, where the system would kill it later without any.
/// </summary>
internal static class MemoryCheck
{
    /// <summary>The heap of a process with no pairs.</summary>
    private const long ProcessBytes = 40_000_000;

    /// <summary>A pair's live heap, measured at 10,000 pairs, with room for calls, results and the collector.</summary>
    private const long PairBytes = 900, GrainBytes = 2_800, LearnedCdfBytes = 1_800, KnownCdfBytes = 800;

    /// <summary>
    /// What this process may use: the machine's memory, or less under a container's limit or DOTNET_GCHeapHardLimit.
    /// </summary>
    public static long AvailableBytes => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    /// <summary>The heap that a scenario's pairs take while it runs.</summary>
    /// <param name="engine"><see cref="EngineName.Actors"/> or <see cref="EngineName.Direct"/>.</param>
    public static long BytesFor(Scenario scenario, string engine) => scenario.Pairs * BytesPerPair(scenario, engine);

    /// <summary>For a run inside this process.</summary>
    public static void Require(Scenario scenario, string engine) =>
        Require(scenario, engine, [AvailableBytes], "this process", "spread them over machines with --cluster");

    public static void RequireOnSilos(Scenario scenario, long[] siloBytes) =>
        Require(scenario, EngineName.Actors, siloBytes, Numbers.Count(siloBytes.Length, "silo"), "add silos");

    /// <summary>Pairs spread evenly, so the smallest process decides.</summary>
    private static void Require(Scenario scenario, string engine, long[] processBytes, string holder, string otherFix)
    {
        long available = processBytes.Min() * processBytes.Length;
        long traceBytes = TraceBytes(scenario.Direct) + TraceBytes(scenario.Interference);
        long shared = (ProcessBytes + traceBytes) * processBytes.Length;
        long needed = shared + BytesFor(scenario, engine);
        long fittingPairs = (available - shared) / BytesPerPair(scenario, engine);
        if (needed > available)
        {
            throw new BadInputException(
                $"A run of {Numbers.Count(scenario.Pairs, "pair")} needs about {Size(needed)} of memory, "
                + $"and {holder} can use {Size(available)}. "
                + (fittingPairs > 0
                    ? $"Use at most {Numbers.Count(fittingPairs, "pair")}, or {otherFix}."
                    : "Allow more memory, or use shorter traces."));
        }
    }

    private static long BytesPerPair(Scenario scenario, string engine)
    {
        bool usesCdf = SchedulerCatalog.Find(scenario.Scheduler) is { UsesCdf: true };
        long cdfBytes = scenario.Cdf == CdfSource.Learned ? LearnedCdfBytes : KnownCdfBytes;
        return PairBytes + (engine == EngineName.Actors ? GrainBytes : 0) + (usesCdf ? cdfBytes : 0);
    }

    /// <summary>Each process holds a column twice: as it was read, and sorted.</summary>
    private static long TraceBytes(Channel channel) =>
        channel.Traces.Sum(column => 2L * sizeof(double) * column.Gains.Length);

    private static string Size(long bytes) => bytes < 1e9
        ? string.Create(CultureInfo.InvariantCulture, $"{bytes / 1e6:0} MB")
        : string.Create(CultureInfo.InvariantCulture, $"{bytes / 1e9:0.0} GB");
}
