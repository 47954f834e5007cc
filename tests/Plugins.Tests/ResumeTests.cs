using D2DActors.Coordinator.Tests.Cli;

namespace D2DActors.Plugins.Tests;

public sealed class ResumeTests : IDisposable
{
    /// <summary>Fails in a late slot while the file "hold" exists, which leaves any kind of study unfinished.</summary>
    private const string Begin = """
        _isIn = pair.Slot == 150 && File.Exists("hold") ? throw new IOException("Held.") : pair.IsEligible;
        """;

    private readonly D2d _d2d = new();

    public void Dispose() => _d2d.Dispose();

    [Theory]
    [InlineData("run --scheduler held")]
    [InlineData("compare --schedulers irds,held")]
    [InlineData("sweep --vary scheduler=irds,held")]
    public async Task Work_goes_on_only_with_the_same_plugin(string command)
    {
        string source = Sources.Countdown("held", "_isIn = pair.IsEligible;", Begin);
        _d2d.Write("Held.cs", source);
        _d2d.Write("moved/Held.cs", source);
        _d2d.Write("edited/Held.cs", source + "// edited\n");
        _d2d.Write("hold", "");
        (await _d2d.RunFreshAsync($"{command} --plugin Held.cs --engine direct --slots 200 --warmup 0 --out work"))
            .Exited(1, "Held.");
        File.Delete(_d2d.PathOf("hold"));

        (await _d2d.RunFreshAsync("resume work")).Refused("the scheduler 'held' from Held.cs", "add --plugin Held.cs");
        (await _d2d.RunFreshAsync("resume work --plugin edited/Held.cs")).Refused("Give the file as it was then");
        Outcome resumed = (await _d2d.RunFreshAsync("resume work --plugin moved/Held.cs --json")).Succeeded();

        Assert.Contains("\"file\": \"Held.cs\"", resumed.Out, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_finished_run_is_not_shown_as_that_of_an_edited_plugin()
    {
        const string Job = "run --plugin Job.cs --scheduler job --engine direct --slots 50 --out job --resume";
        _d2d.Write("Job.cs", Sources.Countdown("job"));
        (await _d2d.RunAsync(Job)).Succeeded();
        (await _d2d.RunAsync(Job)).Exited(0, "has already finished");

        File.AppendAllText(_d2d.PathOf("Job.cs"), "// edited\n");

        (await _d2d.RunFreshAsync(Job)).Refused("Give the file as it was then");
        (await _d2d.RunFreshAsync("run job/scenario.yaml")).Refused("not 'job'", "needs --plugin FILE");
    }
}
