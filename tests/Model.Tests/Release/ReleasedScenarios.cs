using System.Globalization;
using D2DActors.Model.Channels;
using D2DActors.Model.Results;
using D2DActors.Model.Scenarios;

namespace D2DActors.Model.Tests.Release;

/// <summary>
/// The scenarios whose results commit 97215bf wrote to Stored/results.txt. Neither they nor that file may change.
/// The results are those of the <see cref="PinnedPlatform"/>.
/// </summary>
internal static class ReleasedScenarios
{
    public static readonly string[] Schedulers =
        ["centralized", "cads-uniform", "cads-linear", "cads-optimal", "irds", "splitting"];

    private static readonly Scenario Short = new() { Pairs = 12, Warmup = 300, Slots = 1200, Gamma = 0.4, Seed = 7 };

    private static readonly Dictionary<string, Scenario> Cases = new()
    {
        ["defaults"] = new Scenario { Slots = 2000 },
        ["rayleigh"] = Short,
        ["known-cdf"] = Short with { Cdf = CdfSource.Known },
        ["past-a-refresh"] = Short with { Pairs = 4, Warmup = 4000, Slots = 4500 },
        ["nakagami"] = Short with { Direct = Law(Fading.Nakagami, 2, 2), Interference = Law(Fading.Nakagami, 0.5, 1) },
        ["rician"] = Short with { Direct = Law(Fading.Rician, 5, 2), Interference = Law(Fading.Rician, 1, 1) },
        ["rician-known"] = Short with { Direct = Law(Fading.Rician, 5, 2), Cdf = CdfSource.Known, Nu = 1.5 },
        ["unequal"] = Short with
        {
            Direct = Law(Fading.Rayleigh, 0, new Spread(1.2, 2.8)),
            Interference = Law(Fading.Rayleigh, 0, new Spread(0.2, 1.8)),
            Weight = new Spread(0.5, 2),
        },
        ["peak-limit"] = Short with { Nu = 0.3, Power = 3, ReportCost = 0.001, MiniSlots = 40, Tau = 0.002 },
        ["alpha-fair"] = Short with { Alpha = 2, V = 30, MaxAdmission = 2 },
        ["weak-link"] = Short with { Direct = Law(Fading.Rayleigh, 0, 1e-4), V = 5 },
        ["replayed"] =
            Short with { Direct = Traces(TraceOrder.Replay, 13), Interference = Traces(TraceOrder.Replay, 97) },
        ["shuffled"] =
            Short with { Direct = Traces(TraceOrder.Shuffle, 13, 211), Interference = Traces(TraceOrder.Shuffle, 31) },
        ["shuffled-known"] = Short with { Direct = Traces(TraceOrder.Shuffle, 13, 211), Cdf = CdfSource.Known },
        ["devices"] = Short with
        {
            Pairs = 3,
            Devices = [new("near", 4, 0.5, 1), new("far", DirectMean: 0.4), new("heavy", Weight: 3)],
        },
        ["many-pairs"] = Short with { Pairs = 400, Warmup = 200, Slots = 400 },
    };

    /// <summary>Each is "scheduler/case".</summary>
    public static IEnumerable<string> Names =>
        Schedulers.SelectMany(scheduler => Cases.Keys.Select(name => $"{scheduler}/{name}"));

    public static Scenario Find(string name) => Cases[name.Split('/')[1]] with { Scheduler = name.Split('/')[0] };

    /// <summary>The fingerprint, and the results that it does not cover.</summary>
    public static string Describe(RunResult result) => string.Create(
        CultureInfo.InvariantCulture,
        $"{result.Fingerprint} {result.Warmup} {result.SumRate.Mean:R} {result.SumRate.HalfWidth:R} "
        + $"{result.Interference.Mean:R} {result.QueueMean:R} {result.CollisionFraction:R} "
        + $"{result.Air.Messages:R} {result.Air.Bits:R} {result.Air.UsedAirtime:R}");

    /// <summary>What <see cref="Describe"/> gave in the release.</summary>
    public static string Pinned(string name)
    {
        PinnedPlatform.Require();
        return File
            .ReadLines(StoredPath("results.txt"))
            .Single(line => line.StartsWith(name + " ", StringComparison.Ordinal))[(name.Length + 1)..];
    }

    /// <summary>The release's checkpoint of a scheduler's case "devices" at slot 700, stored a piece to a line.</summary>
    public static byte[][] Checkpoint(string scheduler) =>
        [.. File.ReadLines(StoredPath($"{scheduler}.base64")).Select(Convert.FromBase64String)];

    private static string StoredPath(string file) => Path.Combine(AppContext.BaseDirectory, "Release", "Stored", file);

    private static FadingChannel Law(Fading fading, double shape, Spread mean) =>
        new() { Fading = fading, Shape = shape, Mean = mean };

    /// <summary>A column for each number of distinct gains. Few distinct gains make weights tie.</summary>
    private static TraceChannel Traces(TraceOrder order, params int[] levels) => new(
        [.. levels.Select(count => new Trace([.. Enumerable.Range(0, 701).Select(row => Gain(row, count))]))],
        order);

    private static double Gain(int row, int levels) => (1 + (row * row * 7 % 701 % levels)) * 4.0 / levels;
}
