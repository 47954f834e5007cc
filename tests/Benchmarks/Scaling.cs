namespace D2DActors.Benchmarks;

/// <summary>
/// The centralized scheduler on actors against N and the number of silos, and what those costs predict for many
/// machines.
/// </summary>
internal static class Scaling
{
    /// <summary>
    /// The 1.5 round trips that a slot was measured to wait for, at the 0.2 ms of a data centre's network.
    /// </summary>
    private const double NetworkSecondsPerSlot = 1.5 * 200e-6;

    /// <summary>Each case has ten times the pairs or the slots of one before it.</summary>
    private static readonly (int Pairs, int Slots)[] Sizes =
        [(1000, 20_000), (10_000, 4200), (10_000, 42_000), (100_000, 4200), (1_000_000, 4200)];

    public static async Task ReportAsync(Product product)
    {
        Table.Begin(
            "`centralized` on one silo",
            "pairs",
            "slots",
            "ns per pair-slot",
            "slots a second",
            "grain calls a slot",
            "peak memory, MB");
        double secondsPerPairSlot = 0;
        foreach ((int pairs, int slots) in Sizes)
        {
            Measured run = await product.RunAsync("centralized", pairs, slots);
            secondsPerPairSlot = 1 / run.PairSlotsPerSecond;
            Table.Row(
                $"{pairs:N0}",
                $"{slots:N0}",
                $"{1e9 * secondsPerPairSlot:G3}",
                $"{run.PairSlotsPerSecond / pairs:N0}",
                $"{run.GrainCalls / slots:N0}",
                $"{run.PeakBytes / 1e6:N0}");
        }

        Table.Begin(
            "`centralized`, 10,000 pairs on 3 embedded silos",
            "window",
            "ms a slot",
            "grain calls a slot",
            "between silos",
            "share");
        await AcrossSilosAsync(product, "1", 500, "--window", "1");
        double secondsPerSlot = await AcrossSilosAsync(product, "default", 20_000);

        Table.Begin("Prediction: slots a second on machines like this one", "pairs", "10 machines", "100 machines");
        foreach (int pairs in new[] { 100_000, 1_000_000, 2_000_000 })
        {
            string Predict(int machines) =>
                $"{1 / (secondsPerSlot + NetworkSecondsPerSlot + (secondsPerPairSlot * pairs / machines)):N0}";
            Table.Row($"{pairs:N0}", Predict(10), Predict(100));
        }
    }

    private static async Task<double> AcrossSilosAsync(Product product, string window, int slots, params string[] flags)
    {
        const int Pairs = 10_000;
        Measured run = await product.RunAsync("centralized", Pairs, slots, ["--silos", "3", .. flags]);
        double secondsPerSlot = Pairs / run.PairSlotsPerSecond;
        Table.Row(
            window,
            $"{1e3 * secondsPerSlot:G3}",
            $"{run.GrainCalls / slots:N0}",
            $"{run.CrossSiloCalls / slots:F1}",
            $"{100 * run.CrossSiloCalls / run.GrainCalls:G2}%");
        return secondsPerSlot;
    }
}
