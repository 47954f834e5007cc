using System.CommandLine;
using System.Text.RegularExpressions;
using D2DActors.Coordinator.Terminals;
using D2DActors.Inputs;
using D2DActors.Plugins;
using D2DActors.Reports.Files;
using D2DActors.Studies;

namespace D2DActors.Coordinator.Cli;

/// <summary>
/// <c>d2d init</c>: writes a commented scenario, and beside it the schema that lets editors complete and check it.
/// With --scheduler it writes a commented plug-in instead.
/// </summary>
internal static class InitCommand
{
    private const string SchemaName = "scenario.schema.json";

    public static Command Create(Terminal terminal)
    {
        var file = new Argument<string?>("file")
        {
            Description = "The file to write. Default: scenario.yaml, or the scheduler's name with .cs.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var scheduler = new Option<string>("--scheduler")
        {
            HelpName = "NAME",
            Description = "Write a scheduler of your own with this name, in place of a scenario.",
        };
        var overwrite = new Option<bool>("--overwrite") { Description = "Replace the file if it exists." };
        var command = new Command("init", "Write a commented scenario file, or a scheduler, to start from.")
        {
            file, scheduler, overwrite,
        };
        Examples.AddTo(command, "d2d init", "d2d init studies/dense.yaml", "d2d init --scheduler mine");
        command.SetAction(parsed => parsed.GetValue(scheduler) is string name
            ? WriteScheduler(name, parsed.GetValue(file), parsed.GetValue(overwrite), terminal)
            : WriteScenario(parsed.GetValue(file) ?? "scenario.yaml", parsed.GetValue(overwrite), terminal));
        return command;
    }

    private static int WriteScheduler(string name, string? file, bool overwrite, Terminal terminal)
    {
        if (PluginNames.ObjectionTo(name) is string objection)
        {
            throw new BadInputException($"--scheduler: {objection}");
        }

        IEnumerable<string> words = name.Split(['-', '_'], StringSplitOptions.RemoveEmptyEntries)
            .Select(word => char.ToUpperInvariant(word[0]) + word[1..]);
        string path = terminal.FullPath(file ?? $"{string.Concat(words)}.cs"), shown = terminal.ShortPath(path);
        if (Directory.Exists(path) || Path.GetExtension(path) != ".cs")
        {
            throw new BadInputException($"'{shown}' cannot be the scheduler. Name a .cs file, such as Mine.cs.");
        }

        RequireNew(path, overwrite, terminal);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        string word = Caller.ShellWord(shown);
        AtomicFile.WriteText(path, Regex.Replace(
            Resource("Mine.cs"), @"\bmine\b|Mine\.cs", found => found.Value == "mine" ? name : word));
        terminal.WriteLine(
            $"Wrote {shown}. It runs as it is:\n  d2d check --plugin {word}\n  d2d compare --plugin {word}");
        return ExitCode.Done;
    }

    private static int WriteScenario(string file, bool overwrite, Terminal terminal)
    {
        string path = terminal.FullPath(file), shown = terminal.ShortPath(path);
        if (Directory.Exists(path) || Path.GetFileName(path) == SchemaName)
        {
            throw new BadInputException($"'{shown}' cannot be the scenario. Name a file, such as scenario.yaml.");
        }

        RequireNew(path, overwrite, terminal);
        string folder = Path.GetDirectoryName(path)!, schema = Path.Combine(folder, SchemaName);
        Directory.CreateDirectory(folder);
        AtomicFile.WriteText(path, Resource("template.yaml"));
        if (overwrite || !File.Exists(schema))
        {
            AtomicFile.WriteText(schema, Resource(SchemaName));
        }

        terminal.WriteLine(
            $"Wrote {shown}; editors check it against {SchemaName} beside it. Edit it, "
            + $"then:\n  d2d check {shown}\n  d2d run {shown}");
        return ExitCode.Done;
    }

    private static void RequireNew(string path, bool overwrite, Terminal terminal)
    {
        if (File.Exists(path) && !overwrite)
        {
            throw new BadInputException(
                $"'{terminal.ShortPath(path)}' exists already. Name another file, or pass --overwrite to replace it.");
        }
    }

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(InitCommand).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
