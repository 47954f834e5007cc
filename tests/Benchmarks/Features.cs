namespace D2DActors.Benchmarks;

/// <summary>What real devices cost beside the ideal network, and how a map scales.</summary>
internal static class Features
{
    private const string Lossy = "--set control.report_loss=0.01 --set control.downlink_loss=0.01";
    private const string Doppler = "--set direct.doppler=0.05 --set interference.doppler=0.05";

    public static async Task ReportAsync(Product product)
    {
        await ReportDevicesAsync(product);
        await ReportMapsAsync(product);
    }

    /// <summary>One nat a slot in all, whatever the number of pairs.</summary>
    private static string Packets(int pairs) =>
        $"--set traffic.arrivals=poisson --set traffic.packets_per_slot={0.5 / pairs}";

    private static async Task ReportDevicesAsync(Product product)
    {
        const int FewPairs = 1000, ManyPairs = 100_000;
        (string Name, Func<int, string> Flags, bool IsLockstep)[] features =
        [
            ("the ideal network", _ => "", false),
            ("lost reports and grants", _ => Lossy, false),
            ("packets, and lost reports and grants", pairs => $"{Packets(pairs)} {Lossy}", false),
            ("churn", _ => "--set churn.mean_on_slots=20000 --set churn.mean_off_slots=20000", false),
            ("Doppler on both gains", _ => Doppler, false),
            ("late reports, in lockstep", _ => "--set control.report_delay=4", true),
        ];
        Table.Begin(
            "`centralized`, in ns per pair-slot", "with", "direct, 1,000 pairs", "actors, 100,000 pairs", "peak memory of the latter, MB");
        foreach ((string name, Func<int, string> flags, bool isLockstep) in features)
        {
            Measured direct =
                await product.RunAsync("centralized", FewPairs, 100_000, flags(FewPairs), "--engine direct");
            Measured actors = await product.RunAsync("centralized", ManyPairs, isLockstep ? 20 : 4096, flags(ManyPairs));
            Table.Row(
                name, $"{1e9 / direct.PairSlotsPerSecond:N0}", $"{1e9 / actors.PairSlotsPerSecond:N0}", $"{actors.PeakBytes / 1e6:N0}");
        }
    }

    private static async Task ReportMapsAsync(Product product)
    {
        Table.Begin(
            "`pricing` on actors, at the benchmark's density with a range of 300 m",
            "pairs",
            "ms a slot",
            "peak memory, MB");
        foreach ((int pairs, int slots) in new[] { (2000, 400), (20_000, 40) })
        {
            string layout = $"--set layout.side_m={500 * Math.Sqrt(pairs / 50.0):F0} --set layout.range_m=300";
            Measured run = await product.RunAsync($"--scheduler pricing --pairs {pairs} --warmup 0 --slots {slots} "
                + $"--gamma 1e20 {layout}");
            Table.Row($"{pairs:N0}", $"{1e3 * pairs / run.PairSlotsPerSecond:G3}", $"{run.PeakBytes / 1e6:N0}");
        }
    }
}
