using D2DActors.Benchmarks.Baselines;
using MathNet.Numerics.Statistics;

namespace D2DActors.Benchmarks;

/// <summary>The product as a multiple of a baseline. The two take turns, so that a change in the machine's load hits both.</summary>
internal static class Speed
{
    /// <summary>Just past the CDF refresh at slot 4,096, so that no learning is left undone.</summary>
    public const int LookaheadSlots = 4200;

    public static async Task ReportAsync(Product product, Peers peers, int repeats)
    {
        Table.Begin($"Millions of pair-slots a second, median of {repeats}", "case", "pairs", "slots", "d2d", "baseline", "ratio");
        await CompareAsync("actors", "centralized", 100_000, LookaheadSlots, "ns-3", peers.Ns3Async);
        await CompareAsync("actors", "splitting", 100_000, LookaheadSlots, "ns-3", peers.Ns3Async);
        await CompareAsync("actors", "cads-optimal", 100_000, LookaheadSlots, "ns-3", peers.Ns3Async);
        await CompareAsync("actors", "centralized", 1000, 20_000, "ns-3", peers.Ns3Async);
        await CompareAsync("`--window 1`", "centralized", 10_000, 1000, "empty calls", peers.EmptyCallsAsync, "--window", "1");
        await CompareAsync("direct, one core", "centralized", 1000, 100_000, "ns-3", peers.Ns3Async, "--engine", "direct");
        await CompareAsync("direct, one core", "centralized", 100_000, 1000, "ns-3", peers.Ns3Async, "--engine", "direct");

        async Task CompareAsync(string how, string scheduler, int pairs, int slots, string baselineName, Func<int, Task<double>> baseline, params string[] flags)
        {
            List<double> own = [], theirs = [];
            for (int repeat = 0; repeat < repeats; repeat++)
            {
                theirs.Add(await baseline(pairs));
                own.Add((await product.RunAsync(scheduler, pairs, slots, flags)).PairSlotsPerSecond);
            }

            Table.Row(
                $"`{scheduler}`, {how}", $"{pairs:N0}", $"{slots:N0}", $"{own.Median() / 1e6:G3}", $"{baselineName} {theirs.Median() / 1e6:G3}", $"{own.Median() / theirs.Median():G3}");
        }
    }
}
