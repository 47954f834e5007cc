using System.Globalization;
using D2DActors.Coordinator.Tests.Cli;
using D2DActors.Coordinator.Tests.Sweeps;

namespace D2DActors.Coordinator.Tests.Comparisons;

public sealed class LayoutComparisonTests : IDisposable
{
    private readonly D2d _d2d = new();

    public void Dispose() => _d2d.Dispose();

    [Fact]
    public async Task The_standard_benchmark_gives_the_reference_rates_free_and_paid()
    {
        Outcome outcome = await _d2d.RunAsync(
            "compare --engine direct --slots 3 --warmup 0 --set control.cost=minislots --out c",
            Path.Combine(D2d.Repository, "scenarios", "sum-rate-benchmark.yaml"));

        Assert.DoesNotContain("γ", outcome.Succeeded().Error);
        var rates = CsvRows.Parse(_d2d.Read("c/comparison.csv")).ToDictionary(
            row => row["scheduler"], row => double.Parse(row["sum_rate_mbps"], CultureInfo.InvariantCulture));
        Assert.Equal(
            "centralized centralized-paid all-active greedy greedy-paid fplinq fplinq-paid "
            + "flashlinq flashlinq-weight pricing max-weight max-weight-paid",
            string.Join(' ', rates.Keys.Take(12)));

        // 50 pilots, 50 reports of 52 values at three to a mini-slot, and the grant.
        const double Airtime = 1 - (0.0001 * (50 + (50 * 52 / 3.0) + 1));
        (string Row, double Mbps)[] references =
        [
            ("fplinq", 456.64), ("flashlinq-weight", 427.38), ("greedy", 437.80), ("all-active", 298.81),
            ("centralized", 153.57), ("fplinq-paid", 456.64 * Airtime),
        ];
        Assert.All(references, reference => Assert.InRange(rates[reference.Row] / reference.Mbps, 0.999, 1.001));
    }

    [Fact]
    public async Task Several_sizes_keep_the_density_and_resume_to_the_same_plots()
    {
        const string Command = "compare s.yaml --engine direct --schedulers greedy,pricing --pairs 2,8";
        _d2d.Write(
            "s.yaml",
            "pairs: 50\nslots: 100\nwarmup: 0\ngamma_dbm: -47\nlayout: { side_m: 500, enb: { x_m: 100 } }\n"
            + "traffic: { arrivals: poisson }");
        string obstacle = _d2d.Write("out/unfinished/pricing-8", "");
        Assert.NotEqual(0, (await _d2d.RunAsync($"{Command} --out out --overwrite")).ExitCode);
        File.Delete(obstacle);
        string kept = _d2d.Read("out/unfinished/greedy-8/summary.json");

        Outcome resumed = (await _d2d.RunAsync("resume out")).Succeeded();
        (await _d2d.RunAsync($"{Command} --out alone")).Succeeded();

        Assert.Contains("from 100 to 200 m", resumed.Out.ReplaceLineEndings(" ").Replace("   ", " "));
        Assert.Contains("enb: { x_m: 40, y_m: auto", _d2d.Read("out/runs/pricing-8/scenario.yaml"));
        Assert.Equal(kept, _d2d.Read("out/runs/greedy-8/summary.json"));
        Assert.All(
            ["delay.csv", "sinr.csv", "rate-distribution.csv"],
            plot => Assert.Equal(_d2d.Read($"alone/plots/{plot}"), _d2d.Read($"out/plots/{plot}")));
    }
}
