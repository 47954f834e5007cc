using System.CommandLine;
using System.CommandLine.Parsing;
using D2DActors.Coordinator.Cli;
using D2DActors.Coordinator.Terminals;

namespace D2DActors.Coordinator.Tests.Cli;

public sealed class CommandsTests : IDisposable
{
    private static readonly Terminal Silent = new(TextWriter.Null, TextWriter.Null, Path.GetTempPath());

    private readonly D2d _d2d = new();

    public static TheoryData<string> Names =>
        ["", .. Commands.Root(Silent).Subcommands.Select(command => command.Name)];

    [Theory]
    [MemberData(nameof(Names))]
    public async Task Help_ends_with_examples_that_parse(string name)
    {
        string help = (await _d2d.RunAsync($"{name} --help")).Succeeded().Out;

        string[] examples = help.Split("Examples:\n")[1]
            .Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        Assert.Contains(examples, example => example.StartsWith($"d2d {name}", StringComparison.Ordinal));
        Assert.All(examples, example =>
        {
            ParseResult parsed = Commands.Parse([.. CommandLineParser.SplitCommandLine(example).Skip(1)], Silent);
            Usage.Check(parsed);
            Assert.Empty(parsed.Errors);
        });
    }

    [Fact]
    public void The_manual_names_every_command_and_every_flag_of_run()
    {
        string manual = File.ReadAllText(Path.Combine(D2d.Repository, "docs", "reference", "commands.md"));
        IList<Command> commands = Commands.Root(Silent).Subcommands;

        Assert.All(commands, command => Assert.Contains($"d2d {command.Name}", manual, StringComparison.Ordinal));
        Assert.All(
            commands.Single(command => command.Name == "run").Options,
            option => Assert.Contains(option.Name, manual, StringComparison.Ordinal));
    }

    [Fact]
    public async Task No_arguments_show_the_commands() =>
        Assert.Contains("resume", (await _d2d.RunAsync("")).Succeeded().Out, StringComparison.Ordinal);

    [Theory]
    [InlineData("rnu --pairs 3", "Unknown command 'rnu'. Did you mean 'run'?")]
    [InlineData("run --gama 1", "Unknown option '--gama'. Did you mean '--gamma'?")]
    [InlineData("run --gama=1", "Did you mean '--gamma'?")]
    [InlineData("run --pairs", "--pairs")]
    [InlineData("run --pairs 1 --pairs 2", "--pairs")]
    [InlineData("run a.yaml b.yaml", "b.yaml")]
    [InlineData("run --engine actor", "actors or direct")]
    [InlineData("run --window 0", "from 1 to")]
    [InlineData("run --checkpoint-every soon", "number of seconds")]
    [InlineData("run --engine direct --silos 3", "--silos has no effect")]
    [InlineData("run --engine direct --window 8", "--window has no effect")]
    [InlineData("run --resume", "needs --out")]
    [InlineData("run --resume --out a --overwrite", "Leave out one")]
    [InlineData("run --out a --slot-log a/pairs.csv", "would replace the slot log")]
    [InlineData("run --slot-log .", "is a folder")]
    [InlineData("resume", "d2d resume --help")]
    [InlineData("resume nowhere", "There is no folder nowhere")]
    [InlineData("resume .", "holds no run")]
    public async Task A_mistake_is_named_and_leaves_no_file(string command, string message)
    {
        Outcome outcome = (await _d2d.RunAsync(command)).Refused(message);

        Assert.Empty(outcome.Out);
        Assert.Empty(Directory.GetFiles(_d2d.Folder, "*", SearchOption.AllDirectories));
    }

    public void Dispose() => _d2d.Dispose();
}
