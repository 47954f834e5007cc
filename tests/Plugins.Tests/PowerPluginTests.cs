using System.Globalization;
using D2DActors.Coordinator.Tests.Cli;

namespace D2DActors.Plugins.Tests;

public sealed class PowerPluginTests : IDisposable
{
    private const string Run = "run --engine direct --warmup 0 --slots 5 --pairs 2 --set weights=equal "
        + "--set direct.fading=none --set direct.mean=500 --set cross.mean=1e-9 --set radio.subchannels=2";

    private readonly D2d _d2d = new();

    public void Dispose() => _d2d.Dispose();

    [Theory]
    [InlineData("TargetSinr.cs", "target-sinr")]
    [InlineData("Quietest.cs", "quietest")]
    public async Task An_example_passes_the_check_and_sends_at_its_target(string file, string name)
    {
        _d2d.Write(file, Sources.Read($"examples/{file}"));

        Outcome check = (await _d2d.RunAsync($"check --plugin {file}")).Succeeded();
        (await _d2d.RunAsync($"{Run} --plugin {file} --scheduler {name} --sender-log log.csv")).Succeeded();

        // An SNR of 1,000 on half the band takes a tenth of the power for 20 dB.
        double[] sent = [.. File.ReadLines(_d2d.PathOf("log.csv")).Last().Split(',')[4..6]
            .Select(cell => double.Parse(cell, CultureInfo.InvariantCulture))];
        Assert.Contains("on 6 scenarios", check.Out);
        Assert.Equal(0.1, sent[0], 1e-6);
        Assert.Equal(Math.Log(101) / 2, sent[1], 1e-6);
    }

    [Theory]
    [InlineData("TargetSinr.cs", "target-sinr", "Math.Min(power,", "Math.Max(2,", "a power above 0 and at most 1")]
    [InlineData("Quietest.cs", "quietest", "Add(best)", "Add(best with { Subchannel = 2 })", "from 0 to 1")]
    public async Task A_bad_power_or_sub_channel_is_named(string file, string name, string good, string bad, string fix)
    {
        _d2d.Write(file, Sources.Read($"examples/{file}").Replace(good, bad).Replace($"\"{name}", $"\"bad-{name}"));

        (await _d2d.RunAsync($"{Run} --plugin {file} --scheduler bad-{name}")).Exited(1, $"'bad-{name}'", fix);
    }

    [Fact]
    public async Task A_plugin_keeps_a_name_and_an_option_that_were_built_in_later()
    {
        _d2d.Write("Old.cs", Sources.ItLinq("wmmse", "\"eta\"", "\"power\""));

        Outcome outcome = await _d2d.RunFreshAsync(
            "compare --plugin Old.cs --schedulers wmmse,pricing --set options.power=0.5 --set layout.side_m=200 "
            + "--pairs 3 --engine direct --warmup 0 --slots 5 --json");

        outcome.Exited(0, "takes the place of the built-in wmmse");
        Assert.Equal(
            "Old.cs", outcome.Json[0].GetProperty("runtime").GetProperty("plugin").GetProperty("file").GetString());
    }

    [Fact]
    public async Task Work_with_a_built_in_scheduler_does_not_go_on_with_a_plugin_of_its_name()
    {
        _d2d.Write("Old.cs", Sources.Countdown("random"));
        Directory.CreateDirectory(_d2d.PathOf("out/series.csv"));
        (await _d2d.RunAsync("run --scheduler random --set cross.mean=1 --engine direct --warmup 0 --slots 5 "
            + "--out out --overwrite")).Exited(1, "d2d resume out");

        (await _d2d.RunFreshAsync("resume out --plugin Old.cs")).Refused("uses the built-in scheduler 'random'");
    }
}
