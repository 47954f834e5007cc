using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using D2DActors.Coordinator.Tests.Cli;
using D2DActors.Reports.Comparisons;

namespace D2DActors.Plugins.Tests;

public sealed class LoadingTests : IDisposable
{
    private const string Quick = "--engine direct --pairs 3 --slots 100 --warmup 0";
    private const string Begin = "_isIn = pair.IsEligible;";

    private readonly D2d _d2d = new();

    public void Dispose() => _d2d.Dispose();

    [Fact]
    public async Task What_init_writes_is_compared_with_the_built_in_schedulers()
    {
        (await _d2d.RunAsync("init --scheduler my-idea")).Succeeded();

        Outcome outcome = await _d2d.RunFreshAsync("compare --plugin MyIdea.cs --engine direct --slots 2000 --json");

        var rates = outcome.Json.EnumerateArray().ToDictionary(
            run => run.GetProperty("scheduler").GetString()!, run => run.GetProperty("sum_rate").GetDouble());
        Assert.InRange(rates["my-idea"] / rates["centralized"], 0.97, 1.01);
        Assert.Contains("irds", rates.Keys);
        string report = File.ReadAllText(Directory.GetDirectories(_d2d.PathOf("results")).Single() + "/report.html");
        Assert.Contains("my-idea --pairs 10 --plugin MyIdea.cs", report, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("init --scheduler splitting", "taken by a built-in scheduler")]
    [InlineData("init --scheduler CADS_uniform", "'cads-uniform' is taken")]
    [InlineData("init --scheduler ../up", "cannot be a scheduler's name")]
    [InlineData("init --scheduler fresh notes.txt", "Name a .cs file")]
    [InlineData("run --plugin Absent.cs", "'Absent.cs' does not exist")]
    [InlineData("sweep --plugin mine.py", "must be a .cs file or a .dll")]
    public async Task A_mistake_is_named_and_leaves_no_file(string command, string message)
    {
        (await _d2d.RunAsync(command)).Refused(message);

        Assert.Empty(Directory.GetFileSystemEntries(_d2d.Folder));
    }

    [Fact]
    public void No_plugin_can_take_the_name_of_a_row_of_a_comparison_but_the_three_that_give_way() => Assert.All(
        RowName.All.Except(["max-weight", "wmmse", "random"]).Where(name => !RowName.Of(name).IsFree),
        name => Assert.NotNull(PluginNames.ObjectionTo(name)));

    /// <summary>Plug-ins could have such a name before there were free rows.</summary>
    [Fact]
    public async Task A_plugin_keeps_the_name_of_a_free_row()
    {
        _d2d.Write("Old.cs", Sources.Aloha("greedy-free"));
        Outcome outcome = await _d2d.RunFreshAsync(
            "compare --plugin Old.cs --schedulers greedy-free --engine direct --warmup 0 --slots 5 --json");
        Assert.Equal(
            "Old.cs", outcome.Json[0].GetProperty("runtime").GetProperty("plugin").GetProperty("file").GetString());
    }

    [Fact]
    public async Task Init_keeps_a_file_that_is_there()
    {
        _d2d.Write("Kept.cs", "my work");

        (await _d2d.RunAsync("init --scheduler kept")).Refused("exists already");

        Assert.Equal("my work", _d2d.Read("Kept.cs"));
    }

    [Fact]
    public async Task A_compile_error_gives_file_line_and_message()
    {
        string source = Sources.Countdown("broken", Begin, "_isIn = pair.IsHappy;");
        _d2d.Write("ideas/Broken.cs", source);

        (await _d2d.RunAsync("run --plugin ideas/Broken.cs")).Refused(
            $"ideas/Broken.cs({Sources.LineOf(source, "IsHappy")},26): error CS1061: 'Pair' does not contain");
    }

    [Theory]
    [InlineData("irds", "Rounds(protocol),", "Rounds(protocol),", "the name 'irds' is taken by a built-in scheduler")]
    [InlineData("a b", "Rounds(protocol),", "Rounds(protocol),", "'a b' cannot be a scheduler's name")]
    [InlineData("odd", "\"memory_slots\"", "\"rounds\"", "two options are named 'rounds'")]
    [InlineData("odd", "\"memory_slots\"", "\"a.b\"", "'a.b' cannot be an option's name")]
    [InlineData("odd", "byDefault: 12", "byDefault: 99", "The default of the option 'rounds' must be")]
    [InlineData("odd", "class MyScheduler", "class MyScheduler(int n)", "needs a constructor without parameters")]
    [InlineData("odd", "sealed class MyScheduler", "abstract class MyScheduler", "holds no scheduler")]
    [InlineData("odd", Begin, "_isIn = pair.Protocol.Seed > 0;", "'Seed'")]
    public async Task A_plugin_that_cannot_be_used_is_refused(string name, string text, string edited, string message)
    {
        _d2d.Write("Odd.cs", Sources.Countdown(name, text, edited));

        (await _d2d.RunAsync("run --plugin Odd.cs")).Refused("Odd.cs", message);
    }

    [Fact]
    public async Task Two_plugins_may_share_a_class_name_but_not_a_scheduler_name()
    {
        _d2d.Write("One.cs", Sources.Countdown("one"));
        _d2d.Write("Two.cs", Sources.Countdown("two"));
        _d2d.Write("Clash.cs", Sources.Countdown("one") + "// edited\n");

        (await _d2d.RunAsync($"run --plugin One.cs --plugin Two.cs --plugin One.cs --scheduler two {Quick}"))
            .Exited(0, "No scheduler of One.cs takes part. Name it with --scheduler one");
        (await _d2d.RunAsync("run --plugin One.cs --plugin Clash.cs")).Refused("taken by a scheduler of One.cs");
    }

    [Fact]
    public async Task The_stored_digest_is_that_of_the_text_whatever_its_line_ends()
    {
        string source = Sources.Countdown("windows");
        File.WriteAllText(_d2d.PathOf("Windows.cs"), source.ReplaceLineEndings("\r\n"), Encoding.Unicode);

        JsonElement plugin = (await _d2d.RunAsync($"run --plugin Windows.cs --scheduler windows {Quick} --json"))
            .Json.GetProperty("runtime").GetProperty("plugin");

        string digest = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(source)));
        Assert.Equal(digest, plugin.GetProperty("digest").GetString());
        Assert.Equal("Windows.cs", plugin.GetProperty("file").GetString());
    }

    [Fact]
    public async Task A_dll_runs_as_its_source_does()
    {
        _d2d.Write("Text.cs", Sources.Aloha("as-text"));
        File.WriteAllBytes(_d2d.PathOf("Built.dll"), Compiler.Compile(Sources.Aloha("as-dll"), "Built.cs", "Built.cs"));

        Assert.Equal(
            (await _d2d.RunAsync($"run --plugin Text.cs --scheduler as-text {Quick} --json")).Fingerprint,
            (await _d2d.RunAsync($"run --plugin Built.dll --scheduler as-dll {Quick} --json")).Fingerprint);
    }

    [Fact]
    public async Task A_dll_that_cannot_run_is_refused()
    {
        _d2d.Write("Text.dll", "not a library");

        (await _d2d.RunAsync("run --plugin Text.dll")).Refused("is no .NET library");
        (await _d2d.RunFreshAsync("run --plugin", typeof(LoadingTests).Assembly.Location))
            .Refused("needs xunit", "which d2d does not have");
    }

    /// <summary>By the later slot, .NET has optimised the engine.</summary>
    [Theory]
    [InlineData(0)]
    [InlineData(300_000)]
    public async Task An_exception_names_the_line_of_the_plugin(int slot)
    {
        string name = $"throws-{slot}";
        string throwing = $"{Begin}\nif (pair.Slot == {slot})\n_isIn = (new bool[1])[rounds];";
        string source = Sources.Countdown(name, Begin, throwing, "byDefault: 12", "byDefault: 1");
        _d2d.Write("Throws.cs", source);

        (await _d2d.RunAsync($"run --plugin Throws.cs --scheduler {name} --engine direct --pairs 1 --slots 1e6"))
            .Exited(1, $"slot {slot}, at Throws.cs line {Sources.LineOf(source, "new bool")}: IndexOutOfRange");
    }

    [Fact]
    public async Task The_compiler_is_loaded_only_for_a_source_that_is_new()
    {
        const string Name = "public override string Name";
        const string Tell = """
            public MyScheduler() => Console.Error.WriteLine("compiler: " + AppDomain.CurrentDomain.GetAssemblies()
                .Any(assembly => assembly.FullName!.Contains("CodeAnalysis")));
            """;
        string command = $"run --plugin Tell.cs --scheduler tell {Quick}";
        _d2d.Write("Tell.cs", Sources.Countdown("tell", Name, Tell + Name) + $"// {Guid.NewGuid()}\n");

        (await _d2d.Start(Sources.Variables, command).WaitAsync()).Exited(0, "compiler: True");
        (await _d2d.Start(Sources.Variables, command).WaitAsync()).Exited(0, "compiler: False");
        File.AppendAllText(_d2d.PathOf("Tell.cs"), "oops");
        (await _d2d.RunAsync(command)).Refused("does not compile");
    }
}
