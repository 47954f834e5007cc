using D2DActors.Coordinator.Tests.Cli;

namespace D2DActors.Plugins.Tests;

public sealed class TariffPluginTests : IDisposable
{
    private const string Short = "--engine direct --warmup 0 --slots 200";

    private readonly D2d _d2d = new();

    public void Dispose() => _d2d.Dispose();

    [Fact]
    public async Task A_plugin_whose_control_cannot_be_counted_says_so_in_its_row_and_is_not_ranked()
    {
        _d2d.Write("Aloha.cs", Sources.Aloha("declaring"));
        (await _d2d.RunAsync("init")).Succeeded();

        Outcome outcome =
            await _d2d.RunAsync(
                $"compare scenario.yaml {Short} --plugin Aloha.cs --schedulers centralized,irds,declaring");

        string[] marked = [.. outcome.Succeeded().Out.Split('\n').Where(line => line.Contains("  not counted"))];
        Assert.Equal(["declaring", "declaring"], marked.Select(line => line.Split(' ')[0]));
        Assert.Contains("Not ranked: declaring", outcome.Out);
        Assert.Contains("At 10 pairs, irds delivers", outcome.Out);
        (await _d2d.RunAsync("overhead scenario.yaml --plugin Aloha.cs --schedulers centralized,declaring"))
            .Refused("the control of declaring cannot be counted");
    }

    /// <summary>A listener that took its own noise for a tone would give up, and leave most slots idle.</summary>
    [Fact]
    public async Task The_scheduler_of_init_works_with_the_scenario_of_init_and_with_noisy_tones()
    {
        _d2d.Write("Mine.cs", Sources.Countdown("noisy"));
        (await _d2d.RunAsync("init")).Succeeded();

        Outcome outcome = await _d2d.RunAsync(
            $"run scenario.yaml {Short} --plugin Mine.cs --scheduler noisy --set cross.mean=100 --gamma 10 --json");

        Assert.InRange(outcome.Json.GetProperty("senders_per_slot").GetDouble(), 0.9, 1.5);
    }

    [Fact]
    public async Task A_plugin_that_reads_the_strongest_of_summed_tones_is_told_what_it_gets()
    {
        _d2d.Write("Mine.cs", Sources.Countdown("peak", "atReceiver.Sum >", "atReceiver.Strongest >"));
        string run = $"run {Short} --plugin Mine.cs --scheduler peak";

        Assert.DoesNotContain("reads the strongest tone", (await _d2d.RunAsync(run)).Succeeded().Error);
        (await _d2d.RunAsync($"{run} --set control.tone_samples=8")).Exited(0, "peak reads the strongest tone");
    }
}
