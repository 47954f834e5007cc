using System.Text.Json;
using D2DActors.Coordinator.Tests.Cli;

namespace D2DActors.Coordinator.Tests.Matrices;

/// <summary>
/// Holds scenarios/published to figures from separate simulations, in bits per use. The sweeps are cut short, so a mean
/// may miss by three standard errors of its own, beside the interval of the figure.
/// </summary>
public sealed class PublishedResultsTests : IDisposable
{
    private readonly D2d _d2d = new();

    public void Dispose() => _d2d.Dispose();

    [Fact]
    public async Task Shens_setting_gives_the_recomputed_sum_rates()
    {
        const int Layouts = 150;
        const double Deviation = 20;

        JsonElement[] points = await SweepAsync("shen", $"--replications {Layouts}");

        double MeanOf(string name) => points.Where(point => point.GetProperty("scheduler").GetString() == name)
            .Average(point => point.GetProperty("sum_rate_mbps").GetDouble());
        double error = 3 * Deviation / Math.Sqrt(Layouts);
        Assert.Equal(200.1, MeanOf("fplinq"), error);
        Assert.Equal(200.4, MeanOf("wmmse"), error);
        Assert.Equal(144.3, MeanOf("all-active"), error);
    }

    [Fact]
    public async Task Suns_setting_gives_the_recomputed_sum_rates()
    {
        const int Samples = 2000;
        const double Deviation = 0.75, Interval = 0.01;

        JsonElement[] points = await SweepAsync("sun", $"--replications 1 --slots {Samples}");

        double error = Interval + (3 * Deviation / Math.Sqrt(Samples));
        Assert.Equal(
            [2.817, 3.648, 4.154],
            points.Select(point => point.GetProperty("sum_rate_mbps").GetDouble()),
            (expected, ours) => Math.Abs(expected - ours) <= error);
    }

    [Fact]
    public async Task Max_weight_solves_the_four_links_of_Qian_Zhang_and_Huang()
    {
        JsonElement result = (await _d2d.RunAsync("run --engine direct --json", PathOf("qian"))).Json;

        Assert.Equal(4.656, result.GetProperty("weighted_sum_rate").GetDouble() / Math.Log(2), 0.0005);
    }

    private static string PathOf(string name) => Path.Combine(D2d.Repository, "scenarios", "published", $"{name}.yaml");

    private async Task<JsonElement[]> SweepAsync(string name, string flags) =>
        [.. (await _d2d.RunAsync($"sweep --json {flags}", PathOf(name))).Json.EnumerateArray()];
}
