using D2DActors.Benchmarks.Baselines;
using MathNet.Numerics.Statistics;

namespace D2DActors.Benchmarks;

/// <summary>
/// The product as a multiple of a baseline. The two take turns, so that a change in the machine's load hits both.
/// </summary>
internal static class Speed
{
    public static async Task ReportAsync(Product product, Peers peers, int repeats)
    {
        Table.Begin(
            $"Millions of pair-slots a second, median of {repeats}", "scheduler", "pairs", "flags", "d2d", "baseline", "ratio");
        const string Direct = "--engine direct --slots";
        await CompareAsync("centralized", 100, $"{Direct} 4000000", "plain C++", peers.PlainAsync);
        await CompareAsync("centralized", 1000, $"{Direct} 400000", "plain C++", peers.PlainAsync);
        await CompareAsync("cads-optimal", 100, $"{Direct} 1000000", "plain C++", peers.PlainAsync);
        await CompareAsync("cads-optimal", 100, "", "ns-3", peers.Ns3Async);
        await CompareAsync("centralized", 1000, "", "ns-3", peers.Ns3Async);
        await CompareAsync("centralized", 100_000, "", "ns-3", peers.Ns3Async);
        await CompareAsync("cads-optimal", 100_000, "--warmup 4096 --slots 8192", "ns-3", peers.Ns3Async);
        await CompareAsync(
            "centralized", 10_000, "--window 1 --warmup 0 --slots 500", "empty calls", peers.EmptyCallsAsync);

        async Task CompareAsync(string scheduler, int pairs, string flags, string name, Func<int, Task<double>> baseline)
        {
            List<double> own = [], theirs = [];
            for (int repeat = 0; repeat < repeats; repeat++)
            {
                theirs.Add(await baseline(pairs));
                own.Add((await product.RunAsync($"--scheduler {scheduler} --pairs {pairs} --gamma 0.5 {flags}")).PairSlotsPerSecond);
            }

            Table.Row(
                $"`{scheduler}`",
                $"{pairs:N0}",
                flags.Length > 0 ? $"`{flags}`" : "",
                $"{own.Median() / 1e6:G3}",
                $"{name} {theirs.Median() / 1e6:G3}",
                $"{own.Median() / theirs.Median():G3}");
        }
    }
}
