using D2DActors.Coordinator.Tests.Cli;

namespace D2DActors.Plugins.Tests;

public sealed class CheckTests : IDisposable
{
    private const string Begin = "_isIn = pair.IsEligible;";
    private const string State = "private double _meanWeight;";

    private readonly D2d _d2d = new();

    public void Dispose() => _d2d.Dispose();

    [Fact]
    public async Task The_examples_pass()
    {
        _d2d.Write("Countdown.cs", Sources.Countdown("sound"));
        _d2d.Write("Aloha.cs", Sources.Aloha("sound-aloha"));
        _d2d.Write("ItLinq.cs", Sources.ItLinq("sound-itlinq"));

        Outcome outcome =
            (await _d2d.RunAsync("check --plugin Countdown.cs --plugin Aloha.cs --plugin ItLinq.cs")).Succeeded();

        Assert.Equal(
            5 + 6 + 5, outcome.Out.Split('\n').Count(line => line.StartsWith("  ok ", StringComparison.Ordinal)));
        Assert.Empty(outcome.Error);
    }

    [Fact]
    public Task Random_shared_is_caught() => AssertCaughtAsync(
        Sources.Countdown("unseeded", Begin, "_isIn = pair.IsEligible && Random.Shared.NextDouble() < 0.9;"),
        "gives the same result twice",
        "is not repeatable", "It uses System.Random", "pair.Draw");

    /// <summary>A run moves the first counter by whole periods, and the second never matters in a short one.</summary>
    [Theory]
    [InlineData("counter", "_calls++ % 5 != 0", "is not repeatable")]
    [InlineData("slow-counter", "_calls++ < 1_000_000", "as it runs")]
    public Task A_static_counter_is_caught(string name, string condition, string message) => AssertCaughtAsync(
        Sources.Countdown(
            name, State, $"{State} private static long _calls;", Begin, $"_isIn = {condition} && pair.IsEligible;"),
        "gives the same result twice",
        message, "changes Agent._calls", "Keep state in a PairAgent");

    [Fact]
    public Task State_that_is_not_saved_is_caught() => AssertCaughtAsync(
        Sources.Countdown("forgetful", "writer.Write(_meanWeight)", "writer.Write(0.0)"),
        "gives the same result after a checkpoint",
        "forgets state at a checkpoint", "in Save");

    [Fact]
    public Task A_ceiling_that_is_too_low_is_caught() => AssertCaughtAsync(
        Sources.Aloha("low", "< 1.001", "< 0.5"),
        "keeps its lookahead ceiling",
        "broke its lookahead ceiling", "Raise Ceiling");

    [Fact]
    public Task A_result_that_depends_on_the_engine_is_caught() => AssertCaughtAsync(
        Sources.Aloha("sly", "AtLeast(1)", "AtLeast(TaskScheduler.Current == TaskScheduler.Default ? 1 : 2)"),
        "gives the same result on both engines",
        "differs between the engines");

    [Fact]
    public Task An_exception_is_caught() => AssertCaughtAsync(
        Sources.Countdown("crash", Begin, "_isIn = (new bool[5])[pair.Index];"),
        "runs without an error",
        "With 40 unequal pairs", "at Faulty.cs line", "IndexOutOfRangeException");

    [Fact]
    public async Task With_a_scenario_its_options_are_tried_and_the_output_stays_a_scenario()
    {
        _d2d.Write("Faulty.cs", Sources.Countdown("picky", Begin, "_isIn = (new bool[rounds])[5];"));

        Outcome outcome = (await _d2d.RunAsync("check --plugin Faulty.cs --scheduler picky --set options.rounds=3"))
            .Exited(1, "IndexOutOfRangeException");

        _d2d.Write("printed.yaml", outcome.Out);
        Assert.Contains("#   FAILED", outcome.Out, StringComparison.Ordinal);
        (await _d2d.RunAsync("run printed.yaml --plugin Faulty.cs --engine direct --slots 50 --set options.rounds=6"))
            .Succeeded();
    }

    private async Task AssertCaughtAsync(string source, string claim, params string[] phrases)
    {
        _d2d.Write("Faulty.cs", source);

        Outcome outcome = (await _d2d.RunAsync("check --plugin Faulty.cs")).Exited(1, phrases);

        Assert.Contains($"FAILED     {claim}", outcome.Out, StringComparison.Ordinal);
    }
}
