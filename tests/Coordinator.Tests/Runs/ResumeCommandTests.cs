using System.Text.Json;
using System.Text.Json.Nodes;
using D2DActors.Coordinator.Tests.Cli;
using D2DActors.Reports.Results;
using D2DActors.Studies;
using D2DActors.Studies.Checkpoints;

namespace D2DActors.Coordinator.Tests.Runs;

public sealed class ResumeCommandTests : IDisposable
{
    private const string Run =
        "run --engine direct --scheduler cads-uniform --pairs 4 --gamma 0.3 --warmup 1000 --slots 4000 --json";

    private readonly D2d _d2d = new();

    private string[] Checkpoints =>
        [.. Directory.GetFiles(_d2d.PathOf("out/checkpoints"), "*.checkpoint").Order(StringComparer.Ordinal)];

    [Theory]
    [InlineData("resume out --json", "direct")]
    [InlineData("resume out --json --silos 2 --window 1", "actors")]
    [InlineData($"{Run} --out out --resume", "direct")]
    public async Task A_stopped_run_ends_as_if_left_alone(string resume, string engine)
    {
        await StopAtTheEndAsync();
        File.AppendAllText(_d2d.PathOf("out/slots.csv"), "5000,a torn ro");

        Outcome outcome = (await _d2d.RunAsync(resume)).Exited(0, "Resuming out from slot");

        JsonElement runtime = outcome.Json.GetProperty("runtime");
        Assert.Equal(
            (engine, 1), (runtime.GetProperty("engine").GetString(), runtime.GetProperty("resumes").GetInt32()));
        Assert.Equal(Builds.Current, runtime.GetProperty("build").GetString());
        Assert.DoesNotContain("another build", outcome.Error, StringComparison.Ordinal);
        Assert.DoesNotContain("from slot 0", outcome.Error, StringComparison.Ordinal);
        await AssertSameAsUndisturbedAsync("pairs.csv", "series.csv", "slots.csv");
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public async Task Damaged_checkpoints_cost_time_and_nothing_else(int damaged)
    {
        await StopAtTheEndAsync();
        Array.ForEach(Checkpoints[^damaged..], path => File.WriteAllBytes(path, File.ReadAllBytes(path)[..^1]));

        Outcome outcome = (await _d2d.RunAsync("resume out")).Exited(0, "is damaged");

        Assert.Equal(damaged == 2, outcome.Error.Contains("from slot 0.", StringComparison.Ordinal));
        await AssertSameAsUndisturbedAsync("pairs.csv", "slots.csv");
    }

    [Fact]
    public async Task A_run_remembers_every_build_that_took_part_in_it()
    {
        await StopAtTheEndAsync();
        File.Delete(Checkpoints[1]);
        string path = Checkpoints[0];
        CheckpointHeader header = CheckpointFile.Verify(path)! with { Builds = ["1.0.0+edited"] };
        await CheckpointFile.WriteAsync(path, header, CheckpointFile.ReadPieces(path).ToArray().ToAsyncEnumerable());
        Directory.CreateDirectory(_d2d.PathOf("out/series.csv"));
        (await _d2d.RunAsync("resume out --checkpoint-every 0")).Exited(1, "another build of d2d (1.0.0+edited)");
        Directory.Delete(_d2d.PathOf("out/series.csv"));

        Assert.Equal(["1.0.0+edited", Builds.Current], CheckpointFile.Verify(Checkpoints[^1])!.Builds);
        (await _d2d.RunAsync("resume out")).Exited(0, "another build of d2d (1.0.0+edited)");
        Assert.Contains("1.0.0+edited", _d2d.Read("out/report.html"), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_slot_log_that_was_replaced_is_left_alone()
    {
        await StopAtTheEndAsync();
        string other = new('x', 1_000_000);
        _d2d.Write("out/slots.csv", other);

        (await _d2d.RunAsync("resume out")).Exited(0, "goes on without it");

        Assert.Equal(other, _d2d.Read("out/slots.csv"));
        await AssertSameAsUndisturbedAsync("pairs.csv");
    }

    [Fact]
    public async Task Sigterm_saves_a_checkpoint_and_says_how_to_go_on()
    {
        D2dProcess endless = _d2d.Start("run --slots 1e10 --out out --slot-log slots.csv --checkpoint-every 1e6");
        await endless.RunsUntilAsync(
            () => new FileInfo(_d2d.PathOf("slots.csv")) is { Exists: true, Length: > 100 }, "the first slots");

        endless.Signal("TERM");

        (await endless.WaitAsync()).Exited(130, "Saved a checkpoint at slot", "To carry on: d2d resume out");
        Assert.Equal(
            File.ReadLines(_d2d.PathOf("slots.csv")).Count() - 1,
            CheckpointFile.Verify(Assert.Single(Checkpoints))!.Slot);
    }

    [Fact]
    public async Task A_job_that_is_started_again_keeps_its_result()
    {
        Directory.CreateDirectory(_d2d.PathOf("out/lost+found"));
        _d2d.Write("out/checkpoints/run.json.partial", "{ \"form");
        Outcome first = (await _d2d.RunAsync($"{Run} --out out --resume")).Succeeded();

        Outcome second = (await _d2d.RunAsync($"{Run} --out out --resume")).Exited(0, "has already finished");

        Assert.Equal(first.Out, second.Out);
        (await _d2d.RunAsync($"{Run} --out out --resume --seed 2"))
            .Refused("it has 'seed: 1' where this one has 'seed: 2'");
    }

    [Fact]
    public async Task A_job_never_carries_on_what_is_not_its_own()
    {
        await StopAtTheEndAsync();
        _d2d.Write("mine/notes.txt", "mine");

        (await _d2d.RunAsync($"{Run} --out out --resume --v 20")).Refused("another scenario", "d2d resume out");
        (await _d2d.RunAsync($"{Run} --out out --resume --slot-log other.csv"))
            .Refused("began without this --slot-log");
        (await _d2d.RunAsync($"{Run} --out mine --resume")).Refused("holds other files");

        Assert.Equal(2, Checkpoints.Length);
    }

    [Fact]
    public async Task In_a_folder_that_was_overwritten_the_latest_work_is_resumed()
    {
        await StopAtTheEndAsync();
        Array.ForEach(
            Directory.GetFiles(_d2d.Folder, "*", SearchOption.AllDirectories),
            file => File.SetLastWriteTimeUtc(file, DateTime.UnixEpoch));
        (await _d2d.RunAsync("sweep --vary pairs=1,2 --slots 10 --warmup 0 --out out --overwrite")).Succeeded();

        Assert.Equal(2, (await _d2d.RunAsync("resume out --json")).Json.GetArrayLength());
    }

    [Fact]
    public async Task The_dates_of_files_do_not_decide_what_is_resumed()
    {
        await StopAtTheEndAsync();
        (await _d2d.RunAsync("compare --engine direct --schedulers irds --slots 10 --out out --overwrite")).Succeeded();
        File.SetLastWriteTimeUtc(_d2d.PathOf("out/checkpoints/run.json"), DateTime.UtcNow.AddDays(1));

        (await _d2d.RunAsync("resume out")).Exited(0, "The comparison in out has already finished");

        // As release 1.0.0 left such a folder.
        File.Delete(_d2d.PathOf("out/.d2d-study"));
        (await _d2d.RunAsync("resume out")).Exited(0, "Resuming out from slot");
    }

    [Theory]
    [InlineData("{ \"format\": 2 }", "Upgrade d2d")]
    [InlineData("{ \"format\": 1 }", "is damaged")]
    [InlineData("[", "is damaged")]
    public async Task A_plan_that_cannot_be_read_is_refused(string plan, string message)
    {
        _d2d.Write("out/checkpoints/run.json", plan);

        (await _d2d.RunAsync("resume out")).Refused("run.json", message);
    }

    [Fact]
    public async Task What_release_1_stored_still_opens()
    {
        string stored = Path.Combine(D2d.Repository, "tests", "Coordinator.Tests", "Runs", "Stored");
        Directory.CreateDirectory(_d2d.PathOf("out/checkpoints"));
        Array.ForEach(
            Directory.GetFiles(Path.Combine(stored, "checkpoints")),
            file => File.Copy(file, _d2d.PathOf($"out/checkpoints/{Path.GetFileName(file)}")));
        Summary then = SummaryJson.Read(Path.Combine(stored, "summary.json"));

        Outcome outcome = (await _d2d.RunAsync("resume out --json"))
            .Exited(0, "from slot 2,048", "another build of d2d (1.0.0)");

        // The fingerprint holds for one platform's logarithm only.
        Assert.Equal(then.SumRate, outcome.Json.GetProperty("sum_rate").GetDouble(), 1e-9);
    }

    public void Dispose() => _d2d.Dispose();

    /// <summary>
    /// A folder in the place of a result file fails the run after its last slot, with two checkpoints kept and the log
    /// beyond them.
    /// </summary>
    private async Task StopAtTheEndAsync()
    {
        Directory.CreateDirectory(_d2d.PathOf("out/series.csv"));
        Outcome outcome = await _d2d.RunAsync(
            $"{Run} --out out --overwrite --slot-log out/slots.csv --checkpoint-every 0");
        Assert.Contains(
            "\"fingerprint\"",
            outcome.Exited(1, "Cannot write out", "To carry on: d2d resume out").Out,
            StringComparison.Ordinal);
        Directory.Delete(_d2d.PathOf("out/series.csv"));
    }

    private async Task AssertSameAsUndisturbedAsync(params string[] files)
    {
        (await _d2d.RunAsync($"{Run} --out calm --slot-log calm/slots.csv")).Succeeded();
        Assert.Equal(WithoutRuntime("calm"), WithoutRuntime("out"));
        Assert.All(files, name => Assert.Equal(_d2d.Read($"calm/{name}"), _d2d.Read($"out/{name}")));
        Assert.False(Directory.Exists(_d2d.PathOf("out/checkpoints")));
    }

    private string WithoutRuntime(string folder)
    {
        JsonObject summary = JsonNode.Parse(_d2d.Read($"{folder}/summary.json"))!.AsObject();
        summary.Remove("runtime");
        return summary.ToString();
    }
}
