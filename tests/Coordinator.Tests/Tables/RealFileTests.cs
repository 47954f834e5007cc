using System.Text.RegularExpressions;
using D2DActors.Coordinator.Tests.Cli;
using D2DActors.Coordinator.Tests.Scenarios;
using D2DActors.Inputs.Scenarios;

namespace D2DActors.Coordinator.Tests.Tables;

/// <summary>
/// The made-up files under Cases have the shapes of public measurement files. Each must give its right value, worked
/// out apart from this program, either at once or when the advice of <c>d2d check</c> is followed to the letter.
/// </summary>
public sealed class RealFileTests : IDisposable
{
    private readonly InputFolder _folder = new();

    [Theory]
    [InlineData("gzip", 3, 232.544)]
    [InlineData("xlsx", 3, 232.544)]
    [InlineData("npy", 3, 232.544)]
    [InlineData("json-lines", 3, 9.25776)]
    [InlineData("key-value", 3, 461.111)]
    [InlineData("minus-inf-db", 3, 121.709)]
    [InlineData("ns3-blank-cells", 3, 55.0924)]
    [InlineData("omnet-vector-cell", 4, 15.9762)]
    [InlineData("serial-boot-noise", 4, 1111.66)]
    public async Task A_file_gives_its_readings_without_a_word(string name, int readings, double meanGain)
    {
        Outcome outcome = await CheckAsync(name);

        AssertGains(outcome, readings, meanGain);
        Assert.Empty(outcome.Error);
    }

    [Theory]
    [InlineData("links-by-number", "where", 6, 227.937)]
    [InlineData("links-by-number", "pair_by", 6, 227.937)]
    [InlineData("positive-loss", "loss", 3, 8.76803e-07)]
    [InlineData("time-along-rows", "row", 60, 0.959666)]
    [InlineData("trace-linear-header", "unit", 3, 23)]
    [InlineData("two-tables", "last_line", 3, 638.505)]
    [InlineData("zero-when-idle", "missing", 3, 703.647)]
    public async Task Following_the_advice_gives_the_readings(string name, string key, int readings, double meanGain)
    {
        string message = (await CheckAsync(name)).Error;
        Match advice = Regex.Match(message, $@"[Ss]et {key}: (\{{.*?\}}|\[.*?\]|\w+)");
        Assert.True(advice.Success, message);

        AssertGains(await CheckAsync(name, "--set", $"direct.{key}={advice.Groups[1]}"), readings, meanGain);
    }

    [Fact]
    public async Task Each_link_of_a_log_can_be_a_pair()
    {
        Outcome outcome = await CheckAsync("links-by-number", "--set", "direct.pair_by=rnti", "--pairs", "2");

        AssertGains(outcome, 6, 3.83066, pair: 1);
        Assert.Empty(outcome.Error);
    }

    [Fact]
    public async Task A_path_in_a_flag_may_hold_a_hash()
    {
        _folder.With("run #2/log.csv", File.ReadAllBytes(PathOf("hash-in-flag-path", "run #2/log.csv")));

        AssertGains(await CheckAsync("hash-in-flag-path", "--set", "direct.trace=run #2/log.csv"), 3, 232.544);
        InputFolder.Refused(() => _folder.Load("direct:\n  unit: dB\n  trace: run #2/log.csv"), "in quotes");
        InputFolder.Refused(() => _folder.Load("direct: { trace: run #2/log.csv, unit: dB }"), "in quotes");
    }

    [Fact]
    public async Task A_MATLAB_file_is_refused_with_the_command_that_exports_it()
    {
        (await CheckAsync("mat")).Refused("MATLAB", "writematrix(x(:), 'trace.csv')");

        // What that command writes for the file's one variable.
        _folder.With("trace.csv", "-64\n-67\n-70\n");
        AssertGains(await CheckAsync("mat", "--set", "direct.trace=trace.csv"), 3, 232.544);
    }

    [Theory]
    [InlineData("devices-db-header", "19.95 5.012")]
    [InlineData("devices-units-row", "19.95 2.512 5.012 1.585")]
    public async Task Device_means_in_dB_are_converted(string name, string means)
    {
        Outcome outcome = (await CheckAsync(name)).Succeeded();

        IEnumerable<double> read = _folder.Load(outcome.Out).Scenario.Devices
            .SelectMany(device => new[] { device.DirectMean, device.InterferenceMean })
            .OfType<double>();
        Assert.Equal(means, string.Join(' ', read.Select(mean => $"{mean:G4}")));
        Assert.Contains("converted from dB", outcome.Out, StringComparison.Ordinal);
    }

    public void Dispose() => _folder.Dispose();

    private static string PathOf(string name, string file) =>
        Path.Combine(D2d.Repository, "tests/Coordinator.Tests/Tables/Cases", name, file);

    private Task<Outcome> CheckAsync(string name, params string[] flags) =>
        _folder.D2d.RunAsync("check", [PathOf(name, "scenario.yaml"), .. flags]);

    /// <summary>Reads the scenario that was printed, so every new key must also survive being saved.</summary>
    private void AssertGains(Outcome outcome, int readings, double meanGain, int pair = 0)
    {
        LoadedScenario loaded = _folder.Load(outcome.Succeeded().Out);
        double[] gains = InputFolder.Gains(loaded, pair);

        Assert.Equal(readings, gains.Length);
        Assert.Equal(meanGain, gains.Average(), meanGain * 1e-5);
    }
}
