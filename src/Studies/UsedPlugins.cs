using D2DActors.Inputs;
using D2DActors.Model.Scheduling;

namespace D2DActors.Studies;

/// <summary>
/// A plan names the plug-ins that its schedulers came from, and goes on only with the very same code. Otherwise half
/// of a result could come from one algorithm and half from another. A plan never makes d2d load one.
/// </summary>
internal static class UsedPlugins
{
    /// <summary>Null if none of the schedulers came from a plug-in.</summary>
    public static PluginStamp[]? Of(IEnumerable<string> schedulers) =>
        schedulers.Distinct().Select(SchedulerCatalog.PluginOf).OfType<PluginStamp>().ToArray() is [_, ..] used
            ? used
            : null;

    /// <summary>The end of a command line that loads these files.</summary>
    public static string Flags(IEnumerable<string> files) =>
        string.Concat(files.Distinct().Select(file => $" --plugin {Caller.ShellWord(file)}"));

    /// <exception cref="BadInputException">One of them is not loaded, or has changed.</exception>
    public static void Require(ResultFolder folder, IReadOnlyList<PluginStamp>? stored)
    {
        PluginStamp[] needed = [.. stored?.OfType<PluginStamp>() ?? []];
        foreach (PluginStamp plugin in needed)
        {
            string used = $"The work in {folder.ShortPath} uses the scheduler '{plugin.Scheduler}' from {plugin}";
            if (SchedulerCatalog.PluginOf(plugin.Scheduler) is not PluginStamp loaded)
            {
                IEnumerable<string> missing = needed
                    .Where(other => SchedulerCatalog.PluginOf(other.Scheduler) is null).Select(other => other.File);
                throw new BadInputException($"{used}. Code is loaded only when you name it, so add{Flags(missing)}");
            }

            if (loaded.Digest != plugin.Digest)
            {
                throw new BadInputException(
                    $"{used}, and --plugin gave {loaded}. Give the file as it was then, "
                    + "or start the work again in another folder.");
            }
        }
    }

    /// <summary>Work that began with a built-in scheduler must not go on with a plug-in of the same name.</summary>
    /// <exception cref="BadInputException">It would.</exception>
    public static void RefuseStandIns(
        ResultFolder folder, IReadOnlyList<PluginStamp>? stored, IEnumerable<string> schedulers)
    {
        if (Of(schedulers)?.FirstOrDefault(loaded => SchedulerCatalog.ReplacedBy(loaded.Scheduler) is not null
            && stored?.Any(plugin => plugin?.Scheduler == loaded.Scheduler) != true) is PluginStamp standIn)
        {
            throw new BadInputException(
                $"The work in {folder.ShortPath} uses the built-in scheduler '{standIn.Scheduler}', and {standIn} "
                + "would take its place. Leave that --plugin out.");
        }
    }

    /// <summary>Loading a plug-in does not choose its scheduler, and a user may think that it does.</summary>
    public static IEnumerable<string> Warnings(
        Dictionary<string, IReadOnlyList<string>> loaded, IEnumerable<string> schedulers) =>
        from plugin in loaded
        where !plugin.Value.Intersect(schedulers).Any()
        let name = plugin.Value[0]
        select $"No scheduler of {plugin.Key} takes part. Name it with --scheduler {name}, or in --schedulers"
            + (SchedulerCatalog.Find(name)!.NeedsLayout ? ", and give the scenario the layout that it needs." : ".");
}
