using System.Text.RegularExpressions;
using D2DActors.Coordinator.Cli;
using D2DActors.Coordinator.Tests.Cli;
using D2DActors.Inputs.Scenarios;
using D2DActors.Model.Engines;
using D2DActors.Model.Scenarios;

namespace D2DActors.Coordinator.Tests.Scenarios;

/// <summary>The two commands, the flags that every command shares, and the example files.</summary>
public sealed partial class CheckAndInitTests : IDisposable
{
    private readonly InputFolder _folder = new();

    public static TheoryData<string> Examples =>
        [.. Directory.GetFiles(
            Path.Combine(D2d.Repository, "scenarios"), "*.yaml").Select(path => Path.GetFileName(path))];

    [Fact]
    public async Task Flags_win_over_the_file_and_the_output_is_a_scenario()
    {
        _folder.With("in.yaml", "pairs: 3\ngamma: 9\ndirect: { fading: nakagami, m: 2, mean: 5 }");

        Outcome outcome = await _folder.D2d.RunAsync(
            "check in.yaml --scheduler irds --gamma 0.5 --nu 2 --v 1e2 --minislots 20 --tau 0.001 --cdf known --slots "
                + "1_000 --warmup 5 --seed -4 --set direct.fading=rayleigh --set Amax=3");

        var expected = new Scenario { Scheduler = "irds", Pairs = 3, Gamma = 0.5, Nu = 2, V = 100, MiniSlots = 20 };
        expected = expected with { Tau = 0.001, Cdf = CdfSource.Known, Slots = 1000, Warmup = 5, Seed = -4 };
        Assert.Equal(
            expected with { MaxAdmission = 3, Direct = new FadingChannel { Mean = 5 } },
            _folder.Load(outcome.Succeeded().Out).Scenario);
    }

    [Fact]
    public async Task A_path_is_relative_to_the_file_that_holds_it_and_in_a_flag_to_the_working_directory()
    {
        _folder.With("t.csv", "10\n")
            .With("study/data/t.csv", "20\n")
            .With("study/in.yaml", @"direct: { trace: data\t.csv, unit: dB }");

        Outcome outcome =
            await _folder.D2d.RunAsync("check study/in.yaml --set interference.trace=t.csv --set interference.unit=dB");

        Scenario scenario = _folder.Load(outcome.Succeeded().Out).Scenario;
        Assert.Equal(
            (100, 10), (PairProfile.Of(scenario, 0).Direct.Mean, PairProfile.Of(scenario, 0).Interference.Mean));
    }

    [Fact]
    public async Task Check_shows_how_a_trace_was_read()
    {
        _folder.With("t.csv", "Survey\nt;snr\n1;0,0\n2;\n3;NaN\n4;10\n").With(
            "in.yaml", "pairs: 2\ndirect: { trace: t.csv, column: snr, unit: dB }");

        Outcome outcome = (await _folder.D2d.RunAsync("check in.yaml")).Succeeded();

        // The gains are 1 and 10, and 5.5 is 7.40 dB.
        Assert.EndsWith(
            """
            # direct: t.csv (utf-8, delimiter semicolon, a header, data from line 3, decimal comma)
            #   column 2 'snr': 2 rows used, 2 skipped; range 0 to 10 dB; mean gain 7.40 dB

            """,
            outcome.Out,
            StringComparison.Ordinal);
        Assert.Empty(outcome.Error);
    }

    [Theory]
    [InlineData("irds")]
    [InlineData("centralized")]
    public async Task A_scheduler_that_does_not_use_M_takes_any_M_times_tau(string scheduler)
    {
        Outcome outcome = await _folder.D2d.RunAsync($"check --scheduler {scheduler} --tau 0.01");

        Assert.Equal(0.01, _folder.Load(outcome.Succeeded().Out).Scenario.Tau);
    }

    [Fact]
    public async Task Check_tries_every_value_of_a_sweep()
    {
        _folder.With("in.yaml", "sweep:\n  vary:\n    tau: [0.001, 0.01]\nscheduler: splitting\n");

        Outcome outcome =
            (await _folder.D2d.RunAsync("check in.yaml")).Exited(0, "tau = 0.01 would fail", "in.yaml, line 3");

        Assert.Equal(["0.001", "0.01"], _folder.With("out.yaml", outcome.Out).Open("out.yaml").Sweep!.Vary[0].Values);
    }

    [Theory]
    [InlineData("check nowhere.yaml", "'nowhere.yaml' does not exist")]
    [InlineData("check --gamma -1", "--gamma: gamma must be from")]
    [InlineData("check --pairs many", "--pairs: pairs must be a whole number, not 'many'")]
    [InlineData("check --scheduler splitting --minislots 10000", "--minislots: minislots × tau")]
    [InlineData("check --scheduler cads-linear --tau 0.01", "--tau: minislots × tau")]
    [InlineData("check --scheduler irds --tau 1", "--tau: tau is a whole slot")]
    [InlineData("check --set direct.men=3", "--set direct.men: unknown key", "Did you mean 'mean'?")]
    [InlineData("check --set gamma", "key=value")]
    [InlineData("check --set gamma.x=1", "gamma must be a number")]
    [InlineData("check --gamma 1 --set gamma=2", "set twice")]
    public async Task A_bad_flag_or_file_exits_with_2(string words, params string[] phrases) =>
        (await _folder.D2d.RunAsync(words)).Refused(phrases);

    [Fact]
    public async Task Init_writes_the_template_and_its_schema_and_overwrites_only_when_asked()
    {
        (await _folder.D2d.RunAsync("init")).Succeeded();
        var expected = new Scenario
        {
            Price = PriceRule.Adaptive,
            Radio = new Radio(),
            Control = new Control { Cost = ControlCost.Radio, ToneSamples = 32, ReportEvery = null },
            BitsPerValue = 6,
            MiniSlots = 12,
        };
        Assert.Equal(expected, _folder.Open("scenario.yaml").Load().Scenario);
        Assert.Equal(
            File.ReadAllText(Path.Combine(D2d.Repository, "scenarios/scenario.schema.json")),
            _folder.D2d.Read("scenario.schema.json"));

        _folder.With("scenario.yaml", "pairs: 3");
        (await _folder.D2d.RunAsync("init")).Refused("exists already", "--overwrite");
        Assert.Equal("pairs: 3", _folder.D2d.Read("scenario.yaml"));

        (await _folder.D2d.RunAsync("init --overwrite")).Succeeded();
        Assert.Equal(10, _folder.Open("scenario.yaml").Load().Scenario.Pairs);
    }

    [Fact]
    public async Task The_template_shows_every_key_and_its_commented_lines_work()
    {
        _folder.With("h.csv", "1,0.1\n0.1,1\n");
        await _folder.With("rssi.csv", "RSSI\n-70\n").With("devices.csv", "name,weight\na,2\n").D2d.RunAsync("init");
        string template = _folder.D2d.Read("scenario.yaml");
        string[] samples = [.. CommentedSample().Matches(template).Select(match => match.Groups[1].Value)];

        Assert.All(ScenarioKeys.Top, key => Assert.Matches($"(?m)^(#   )?{key}:( |$)", template));
        int layout = Array.FindIndex(samples, sample => sample.StartsWith("layout:", StringComparison.Ordinal));
        Assert.Equal(16, samples[..layout].Count(sample => _folder.Load(sample).Scenario.Pairs > 0));
        Assert.NotNull(_folder.Load(string.Join('\n', samples[layout..])).Scenario.Layout);
    }

    [Theory]
    [MemberData(nameof(Examples))]
    public async Task An_example_passes_check_without_a_warning_and_runs(string name)
    {
        Outcome outcome =
            (await _folder.D2d.RunAsync("check", Path.Combine(D2d.Repository, "scenarios", name))).Succeeded();
        Scenario shortened = _folder.Load(outcome.Out).Scenario with { Slots = 300, Warmup = 100 };

        Assert.Empty(outcome.Error);
        double rate = DirectEngine.Run(shortened, TestContext.Current.CancellationToken).SumRate.Mean;
        Assert.InRange(rate, 0.1, shortened.Layout is null ? 5 : 70);
    }

    public void Dispose() => _folder.Dispose();

    [GeneratedRegex("^#   (.+)$", RegexOptions.Multiline)]
    private static partial Regex CommentedSample();
}
