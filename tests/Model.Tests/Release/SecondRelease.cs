using System.Globalization;
using D2DActors.Model.Results;
using D2DActors.Model.Scenarios;

namespace D2DActors.Model.Tests.Release;

/// <summary>
/// The scenarios whose results and checkpoints commit aa42065 wrote to Stored/aa42065: real devices, maps and the three
/// forms of plug-in. Neither they nor those files may change.
/// </summary>
internal static class SecondRelease
{
    public const int CheckpointSlot = 130;

    private static readonly string[] WithoutMap = [.. ReleasedScenarios.Schedulers, "aloha", "mine"];

    private static readonly string[] WithMap =
        [.. WithoutMap, "all-active", "greedy", "fplinq", "flashlinq", "pricing", "itlinq"];

    private static readonly Scenario Plain = new() { Pairs = 12, Warmup = 100, Slots = 700, Gamma = 0.4, Seed = 11 };

    private static readonly Scenario Map = new()
    {
        Pairs = 14,
        Warmup = 60,
        Slots = 140,
        Seed = 13,
        Gamma = 1e5,
        Price = PriceRule.Adaptive,
        MaxAdmission = 30,
        ReportCost = 1e-4,
        Layout = new Layout { SideM = 300, LinkM = new(10, 65) },
    };

    private static readonly Traffic Poisson = new() { Arrivals = Arrivals.Poisson, PacketsPerSlot = 0.03 };
    private static readonly Churn ShortStays = new() { MeanOnSlots = 150, MeanOffSlots = 50 };
    private static readonly Control Losses = new() { ReportLoss = 0.1, DownlinkLoss = 0.05 };
    private static readonly FadingChannel Lasting = new() { Mean = 2, Doppler = 0.02 };
    private static readonly FadingChannel Steady = new() { Fading = Fading.None };

    private static readonly Dictionary<string, Scenario> Cases = new()
    {
        ["ideal"] = Plain,
        ["adaptive"] = Plain with { Price = PriceRule.Adaptive, Nu = 1.5 },
        ["equal"] = Plain with { Weights = Weights.Equal },
        ["losses"] = Plain with { Control = Losses },
        ["misses"] = Plain with { Control = new Control { SignalMiss = 0.1 } },
        ["late"] = Plain with { Control = new Control { ReportDelay = 3 }, Direct = Lasting, Nu = 1.5 },
        ["five-bits"] = Plain with { Control = Losses with { Quantize = true }, BitsPerValue = 5, Churn = ShortStays },
        ["one-bit"] = Plain with { Control = new Control { Quantize = true }, BitsPerValue = 1 },
        ["poisson"] = Plain with { Traffic = Poisson },
        ["periodic"] = Plain with
        {
            Traffic = new Traffic { Arrivals = Arrivals.Periodic, PacketsPerSlot = 0.2, BufferPackets = 5 },
        },
        ["late-packets"] = Plain with { Traffic = Poisson, Control = new Control { ReportDelay = 3 } },
        ["churn"] = Plain with { Churn = ShortStays, CdfMemorySlots = 64 },
        ["visitors"] = Plain with
        {
            Pairs = 3,
            Devices = [new("stays"), new("visits") { Joins = 50, Leaves = 400 }, new("comes") { Joins = 300 }],
        },
        ["mixed"] = Plain with { Control = Losses, Traffic = Poisson, Churn = ShortStays, Direct = Lasting },
        ["map"] = Map,
        ["map-equal"] = Map with { Weights = Weights.Equal, Direct = Steady, Interference = Steady, Cross = Steady },
        ["map-peak"] = Map with { Nu = 3e4, PathLoss = new PathLoss { D2d = PathLossModel.LogDistance } },
        ["map-range"] = Map with
        {
            Pairs = 40,
            Layout = new Layout { SideM = 600, LinkM = new(10, 65), RangeM = 150 },
            PathLoss = new PathLoss { D2d = PathLossModel.Umi, Enb = PathLossModel.Uma, ShadowingDb = 6 },
        },
        ["map-sensing"] = Map with { Control = new Control { SensingDbm = -45 } },
        ["map-misses"] = Map with { Control = Losses with { SignalMiss = 0.1 } },
        ["map-late"] = Map with
        {
            Control = new Control { ReportDelay = 2, Quantize = true },
            BitsPerValue = 6,
            Direct = Lasting,
            Cross = Lasting,
        },
        ["map-mixed"] = Map with
        {
            Control = Losses,
            Traffic = Poisson with { PacketsPerSlot = 0.5 },
            Churn = ShortStays,
        },
    };

    /// <summary>The results of the release that were wrong, and why.</summary>
    public static Dictionary<string, string> Corrected { get; } = new()
    {
        ["aloha/misses"] = "a one-bid plug-in heard every signal",
        ["aloha/map-misses"] = "a one-bid plug-in heard every signal",
        ["centralized/late-packets"] = "a pair with nothing to send transmitted",
        ["irds/one-bit"] = "N was quantised though it was never sent",
        ["splitting/churn"] = "a pair that joined got the threshold for free",
        ["splitting/visitors"] = "a pair that joined got the threshold for free",
    };

    /// <summary>Each is "scheduler/case".</summary>
    public static IEnumerable<string> Names =>
        from named in Cases
        from scheduler in named.Value.Layout is null ? WithoutMap : WithMap
        select $"{scheduler}/{named.Key}";

    public static IEnumerable<string> NamesWithCheckpoint =>
        Names.Where(name => name.Split('/')[1] is "mixed" or "late" or "map-mixed" or "map-late" or "ideal");

    public static Scenario Find(string name)
    {
        ExamplePlugins.Register();
        return Cases[name.Split('/')[1]] with { Scheduler = name.Split('/')[0] };
    }

    /// <summary>The fingerprint, and the results that it does not cover.</summary>
    public static string Describe(RunResult result) => string.Create(
        CultureInfo.InvariantCulture,
        $"{ReleasedScenarios.Describe(result)} {result.Utility:R} {result.IdleFraction:R} "
        + $"{result.DataCollisionFraction:R} {result.UnusedGrantFraction:R} {result.SendersPerSlot:R} "
        + $"{result.DroppedRate:R} {result.Pairs[0].Interference:R} {result.SinrDb?.Mean:R} "
        + $"{result.Packets?.Delivered} {result.Packets?.Dropped} {result.Packets?.DelaySlots?.Mean:R};");

    /// <summary>What <see cref="Describe"/> gave in the release.</summary>
    public static string Pinned(string name)
    {
        PinnedPlatform.Require();
        return Stored("results.txt", name);
    }

    /// <summary>The pieces of the release's checkpoint at <see cref="CheckpointSlot"/>.</summary>
    public static byte[][] Checkpoint(string name) =>
        Array.ConvertAll(Stored("checkpoints.txt", name).Split(' '), Convert.FromBase64String);

    private static string Stored(string file, string name) => File
        .ReadLines(Path.Combine(AppContext.BaseDirectory, "Release", "Stored", "aa42065", file))
        .Single(line => line.StartsWith(name + " ", StringComparison.Ordinal))[(name.Length + 1)..];
}
