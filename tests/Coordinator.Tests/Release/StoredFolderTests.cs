using System.Text.Json;
using D2DActors.Coordinator.Tests.Cli;
using D2DActors.Model.Tests.Release;

namespace D2DActors.Coordinator.Tests.Release;

/// <summary>
/// Folders that the d2d of commit aa42065 left, without the plots and reports that resume does not read. Those in
/// unfinished/ were stopped by a signal, and expected/ has what --json printed for the same work when left alone.
/// </summary>
public sealed class StoredFolderTests : IDisposable
{
    private const string ReleasedBuild = "1.0.0+c4477b843a44";

    private static readonly string Stored =
        Path.Combine(D2d.Repository, "tests/Coordinator.Tests/Release/Stored/aa42065");

    private static readonly string[] Compared =
        ["scheduler", "fingerprint", "sum_rate", "admitted_rate", "interference_mean"];

    private readonly D2d _d2d = new();

    [Theory]
    [InlineData("devices", "direct", "from slot 440")]
    [InlineData("devices", "actors", "from slot 440")]
    [InlineData("map", "direct", "from slot 338")]
    public async Task A_run_goes_on_to_the_released_result(string name, string engine, string start)
    {
        Copy("unfinished");

        AssertAsReleased(name, (await _d2d.RunAsync($"resume {name} --engine {engine} --json")).Exited(0, start));
    }

    [Fact]
    public async Task A_run_with_a_plugin_goes_on_to_the_released_result()
    {
        Copy("unfinished");

        // In a process of its own, since a loaded scheduler would join the comparisons of other tests.
        Outcome outcome = await _d2d.Start("resume plugin --plugin Aloha.cs --engine direct --json").WaitAsync();

        AssertAsReleased("plugin", outcome.Exited(0, "from slot 2,222"));
    }

    [Fact]
    public async Task A_comparison_keeps_its_saved_rows_and_carries_on_the_others()
    {
        Copy("unfinished");

        Outcome outcome = await _d2d.RunAsync("resume comparison --engine direct --json");

        Assert.Equal(
            [(true, 0), (true, 0), (false, 1), (false, 1)],
            from run in Runs(outcome.Json)
            let runtime = run.GetProperty("runtime")
            let isKept = runtime.GetProperty("build").ValueEquals(ReleasedBuild)
            select (isKept, runtime.GetProperty("resumes").GetInt32()));
        AssertAsReleased("comparison", outcome);
    }

    [Fact]
    public async Task A_sweep_keeps_its_saved_points_and_runs_the_others()
    {
        Copy("unfinished");
        string saved = _d2d.Read("sweep/points.journal");

        Outcome outcome = (await _d2d.RunAsync("resume sweep --engine direct --json")).Succeeded();

        Assert.StartsWith(saved, _d2d.Read("sweep/points.journal"), StringComparison.Ordinal);
        AssertAsReleased("sweep", outcome);
    }

    [Theory]
    [InlineData("devices", "resume devices")]
    [InlineData("map", "resume map")]
    [InlineData("devices", "run devices/scenario.yaml --engine direct")]
    [InlineData("map", "run map/scenario.yaml --engine direct")]
    public async Task A_finished_run_opens_and_its_scenario_repeats_it(string name, string command)
    {
        Copy("finished");

        AssertAsReleased(name, (await _d2d.RunAsync($"{command} --json")).Succeeded());
    }

    public void Dispose() => _d2d.Dispose();

    private static void AssertAsReleased(string name, Outcome outcome)
    {
        PinnedPlatform.Require();
        JsonElement expected = JsonElement.Parse(File.ReadAllText(Path.Combine(Stored, "expected", $"{name}.json")));
        Assert.Equal(Runs(expected).Select(Describe), Runs(outcome.Json).Select(Describe));
    }

    private static JsonElement[] Runs(JsonElement json) =>
        json.ValueKind == JsonValueKind.Array ? [.. json.EnumerateArray()] : [json];

    private static string Describe(JsonElement run) => string.Join(' ', Compared.Select(key => run.GetProperty(key)));

    private void Copy(string folder)
    {
        string source = Path.Combine(Stored, folder);
        foreach (string file in Directory.EnumerateFiles(source, "*", SearchOption.AllDirectories))
        {
            string copy = _d2d.PathOf(Path.GetRelativePath(source, file));
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
            File.Copy(file, copy);
        }
    }
}
