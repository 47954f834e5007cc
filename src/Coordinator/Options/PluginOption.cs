using System.CommandLine;
using D2DActors.Coordinator.Terminals;
using D2DActors.Model.Scheduling;
using D2DActors.Plugins;

namespace D2DActors.Coordinator.Options;

/// <summary>
/// --plugin, the only way in which d2d loads code. No variable, scenario or result folder can stand in for it.
/// </summary>
internal static class PluginOption
{
    private const string Name = "--plugin";

    /// <summary>Gives the flag to a command that reads a scenario or a result folder.</summary>
    public static void AddTo(Command command)
    {
        if (command.Name is not ("init" or "reproduce"))
        {
            command.Options.Add(new Option<string[]>(Name)
            {
                HelpName = "FILE",
                Description = "Load your own schedulers from a .cs file or a .dll. Repeatable.",
            });
        }
    }

    /// <summary>Comes before the command reads anything that may name a scheduler.</summary>
    public static void Load(ParseResult parsed, Terminal terminal)
    {
        if (parsed.CommandResult.Command.Options.FirstOrDefault(flag => flag.Name == Name) is Option<string[]> option)
        {
            foreach (string path in parsed.GetValue(option) ?? [])
            {
                terminal.Plugins[path] = Plugin.Load(terminal.FullPath(path), shownPath: path);
                foreach (string replaced in terminal.Plugins[path].Select(SchedulerCatalog.ReplacedBy).OfType<string>())
                {
                    terminal.Note(
                        $"A scheduler of {path} takes the place of the built-in {replaced}. "
                        + "Give it another Name to use both.");
                }
            }
        }
    }
}
