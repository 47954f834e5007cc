using System.Globalization;
using D2DActors.Inputs;
using D2DActors.Model.Nodes;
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

    /// <summary>What a pair takes beyond that when it is no ideal one, and for each part that it then has.</summary>
    private const long RealDeviceBytes = 600, BufferedPacketBytes = 2, DopplerLinkBytes = 850, LateReportBytes = 32;

    /// <summary>A pair's own two links and its tones, on each sub-channel after the first.</summary>
    private const long SubchannelBytes = 200;

    /// <summary>For each sender within range of a receiver.</summary>
    private const long NearLinkBytes = 65;

    /// <summary>For any two pairs, where the eNB knows all gains: the reports, and a scheduler's two copies.</summary>
    private const long ReportedGainBytes = 32;

    /// <summary>For each sender in range, where the eNB also keeps the gain that it expects.</summary>
    private const long ExpectedGainBytes = 16;

    /// <summary>
    /// What this process may use: the machine's memory, or less under a container's limit or DOTNET_GCHeapHardLimit.
    /// </summary>
    public static long AvailableBytes => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    /// <summary>The heap that a scenario's pairs take while it runs.</summary>
    /// <param name="engine"><see cref="EngineName.Actors"/> or <see cref="EngineName.Direct"/>.</param>
    public static long BytesFor(Scenario scenario, string engine) => scenario.Pairs * BytesPerPair(scenario, engine);

    /// <summary>How many such runs this process can hold at once, with as much again to spare; at least 1.</summary>
    public static int RunsThatFit(Scenario scenario, string engine) =>
        (int)Math.Clamp((AvailableBytes - SharedBytes(scenario)) / (2 * BytesFor(scenario, engine)), 1, int.MaxValue);

    /// <summary>For a run inside this process.</summary>
    public static void Require(Scenario scenario, string engine) =>
        Require(scenario, engine, [AvailableBytes], "this process", "spread them over machines with --cluster");

    public static void RequireOnSilos(Scenario scenario, long[] siloBytes) =>
        Require(scenario, EngineName.Actors, siloBytes, Numbers.Count(siloBytes.Length, "silo"), "add silos");

    /// <summary>Pairs spread evenly, so the smallest process decides.</summary>
    private static void Require(Scenario scenario, string engine, long[] processBytes, string holder, string otherFix)
    {
        long available = processBytes.Min() * processBytes.Length;
        long shared = SharedBytes(scenario) * processBytes.Length;
        long needed = shared + BytesFor(scenario, engine);
        long fittingPairs = (available - shared) / BytesPerPair(scenario, engine);
        if (needed > available)
        {
            throw new BadInputException(
                $"A run of {Numbers.Count(scenario.Pairs, "pair")} needs about {Size(needed)} of memory, "
                + $"and {holder} can use {Size(available)}. "
                + (NearLinks(scenario) > 0
                    ? $"Use fewer pairs{(scenario.Layout is null ? "" : ", or a shorter layout.range_m")}."
                    : fittingPairs > 0 ? $"Use at most {Numbers.Count(fittingPairs, "pair")}, or {otherFix}."
                    : "Allow more memory, or use shorter traces."));
        }
    }

    private static long BytesPerPair(Scenario scenario, string engine)
    {
        Scheduler scheduler = SchedulerCatalog.Find(scenario.Scheduler)!;
        long cdfBytes = scenario.Cdf == CdfSource.Learned ? LearnedCdfBytes : KnownCdfBytes;
        return PairBytes + (engine == EngineName.Actors ? GrainBytes : 0) + (scheduler.UsesCdf ? cdfBytes : 0)
            + DeviceBytes(scenario) + ((scenario.Subchannels - 1) * SubchannelBytes)
            + (scenario.Subchannels * BytesPerSubchannel(scenario, scheduler));
    }

    /// <summary>A pair's links, which each sub-channel has anew. It keeps its own copy of a diagonal.</summary>
    private static long BytesPerSubchannel(Scenario scenario, Scheduler scheduler)
    {
        bool reportsAll = Setup.Of(scenario).Scheduler is LinkScheduler { ReadsCrossGains: true };
        bool expectsGains = reportsAll && scenario.Control.ReportStrongest is not null;
        return (reportsAll ? scenario.Pairs * ReportedGainBytes : 0)
            + (expectsGains ? (long)NearLinks(scenario) * ExpectedGainBytes : 0)
            + (long)(NearLinks(scenario) * BytesPerNearLink(scenario, scheduler))
            + DopplerBytes(scenario.Direct) + DopplerBytes(scenario.Interference)
            + (scenario.Gains is { Matrices: not null } gains ? 2L * sizeof(double) * gains.Period : 0);
    }

    private static long DeviceBytes(Scenario scenario)
    {
        var setup = Setup.Of(scenario);
        Traffic traffic = scenario.Traffic;
        double arrivals = traffic.PacketsPerSlot * (scenario.Slots + (scenario.Warmup ?? scenario.Slots));
        double buffered = traffic.HasPackets ? Math.Min(traffic.BufferPackets, arrivals) : 0;
        return (setup.IsIdeal ? 0 : RealDeviceBytes)
            + (long)(BufferedPacketBytes * buffered)
            + (LateReportBytes * setup.ReportDelay);
    }

    private static long DopplerBytes(Channel channel) => channel.DopplerPeriod > 0 ? DopplerLinkBytes : 0;

    /// <summary>Tones go both ways, so with rounds the senders keep each link and its fading once more.</summary>
    private static long BytesPerNearLink(Scenario scenario, Scheduler scheduler) =>
        (NearLinkBytes + DopplerBytes(scenario.Cross))
        * (scheduler is MessageScheduler tones && tones.Rounds(Setup.Of(scenario).Protocol) > 0 ? 2 : 1);

    /// <summary>The senders whose gains to one receiver are kept, if the pairs spread evenly over their area.</summary>
    private static double NearLinks(Scenario scenario)
    {
        if (!scenario.HasCrossGains || !Setup.Of(scenario).SendersMayShare)
        {
            return 0;
        }

        if (scenario.Layout is not { RangeM: double range } layout)
        {
            return scenario.Pairs;
        }

        double Extent(Func<LinkPosition, double> coordinate) => scenario.HasPositions
            ? scenario.Devices.Max(device => coordinate(device.Position!.Value))
                - scenario.Devices.Min(device => coordinate(device.Position!.Value))
            : layout.SideM;

        // In a strip that is narrower than the range, such as a road, only its length thins the pairs out.
        double ShareWithin(double extent) => Math.Min(1, Math.Sqrt(Math.PI) * range / extent);
        return scenario.Pairs * ShareWithin(Extent(link => link.TxX)) * ShareWithin(Extent(link => link.TxY));
    }

    private static long SharedBytes(Scenario scenario) =>
        ProcessBytes + TraceBytes(scenario.Direct) + TraceBytes(scenario.Interference)
        + ((long)sizeof(double) * (scenario.Gains?.Matrices?.Gains.Length ?? 0));

    /// <summary>Each process holds a column twice: as it was read, and sorted.</summary>
    private static long TraceBytes(Channel channel) =>
        channel.Traces.Sum(column => 2L * sizeof(double) * column.Gains.Length);

    private static string Size(long bytes) => bytes < 1e9
        ? string.Create(CultureInfo.InvariantCulture, $"{bytes / 1e6:0} MB")
        : string.Create(CultureInfo.InvariantCulture, $"{bytes / 1e9:0.0} GB");
}
