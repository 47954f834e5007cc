using System.CommandLine;
using D2DActors.Coordinator.Terminals;
using D2DActors.Inputs;
using D2DActors.Reports.Files;

namespace D2DActors.Coordinator.Cli;

/// <summary>
/// <c>d2d init</c>: writes a commented scenario, and beside it the schema that lets editors complete and check it.
/// </summary>
internal static class InitCommand
{
    private const string SchemaName = "scenario.schema.json";

    public static Command Create(Terminal terminal)
    {
        var file = new Argument<string>("file")
        {
            Description = "The scenario file to write.",
            DefaultValueFactory = _ => "scenario.yaml",
        };
        var overwrite = new Option<bool>("--overwrite") { Description = "Replace the file if it exists." };
        var command = new Command("init", "Write a commented scenario file to start from.") { file, overwrite };
        Examples.AddTo(command, "d2d init", "d2d init studies/dense.yaml");
        command.SetAction(parsed =>
            Write(terminal.FullPath(parsed.GetRequiredValue(file)), parsed.GetValue(overwrite), terminal));
        return command;
    }

    private static int Write(string path, bool overwrite, Terminal terminal)
    {
        string shown = terminal.ShortPath(path);
        if (Directory.Exists(path) || Path.GetFileName(path) == SchemaName)
        {
            throw new BadInputException($"'{shown}' cannot be the scenario. Name a file, such as scenario.yaml.");
        }

        if (File.Exists(path) && !overwrite)
        {
            throw new BadInputException(
                $"'{shown}' exists already. Name another file, or pass --overwrite to replace it.");
        }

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

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(InitCommand).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
