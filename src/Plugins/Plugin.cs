using System.Reflection;
using D2DActors.Model.Scheduling;

namespace D2DActors.Plugins;

/// <summary>Loads users' own schedulers. A plug-in is code, and runs with all the rights of the process.</summary>
public static class Plugin
{
    private static readonly Lock Gate = new();
    private static readonly Dictionary<string, string[]> NamesByDigest = [];
    private static readonly Dictionary<string, PluginFile> FilesByScheduler = [];

    /// <summary>
    /// Adds the schedulers of a .cs file or a .dll to the <see cref="SchedulerCatalog"/>, as <c>--plugin</c> does.
    /// Loading the same content again changes nothing.
    /// </summary>
    /// <returns>Their names.</returns>
    /// <exception cref="PluginException">The file cannot be read, compiled or used.</exception>
    public static IReadOnlyList<string> Load(string path) => Load(path, shownPath: path);

    /// <param name="shownPath">What messages call the file.</param>
    internal static IReadOnlyList<string> Load(string path, string shownPath)
    {
        var file = PluginFile.Read(path, shownPath);
        lock (Gate)
        {
            if (!NamesByDigest.TryGetValue(file.Digest, out string[]? names))
            {
                Scheduler[] schedulers = SchedulersIn(file);
                foreach (Scheduler scheduler in schedulers)
                {
                    SchedulerCatalog.Register(scheduler, new PluginStamp(scheduler.Name, file.Name, file.Digest));
                    FilesByScheduler[scheduler.Name] = file;
                }

                NamesByDigest[file.Digest] = names = [.. schedulers.Select(scheduler => scheduler.Name)];
            }

            return [.. names];
        }
    }

    /// <summary>A loaded scheduler once more, as another process would have it: even its statics are its own.</summary>
    internal static Scheduler LoadCopy(string name)
    {
        lock (Gate)
        {
            string? typeName = SchedulerCatalog.Find(name)!.GetType().FullName;
            Type type = TypesIn(FilesByScheduler[name]).Single(type => type.FullName == typeName);
            return (Scheduler)Activator.CreateInstance(type, nonPublic: true)!;
        }
    }

    /// <summary>All are checked before any is registered, so that a plug-in loads whole or not at all.</summary>
    private static Scheduler[] SchedulersIn(PluginFile file)
    {
        List<Scheduler> schedulers = [];
        foreach (Type type in TypesIn(file).Where(IsScheduler).OrderBy(type => type.MetadataToken))
        {
            schedulers.Add(Create(type, file, schedulers));
        }

        return schedulers.Count > 0 ? [.. schedulers] : throw new PluginException(
            $"{file.ShownPath} holds no scheduler. It needs a class that derives from Scheduler, MessageScheduler, "
            + "LinkScheduler or AllocationScheduler, and is not abstract. 'd2d init --scheduler NAME' writes one.");
    }

    private static bool IsScheduler(Type type) =>
        type is { IsAbstract: false, ContainsGenericParameters: false } && type.IsSubclassOf(typeof(Scheduler));

    private static Type[] TypesIn(PluginFile file)
    {
        try
        {
            return file.LoadAssembly().GetTypes();
        }
        catch (ReflectionTypeLoadException exception)
        {
            throw new PluginException(
                $"{file.ShownPath} does not fit this d2d: {exception.LoaderExceptions[0]?.Message} "
                    + "Build it again, against the D2DActors.Model of this version.",
                exception);
        }
    }

    private static Scheduler Create(Type type, PluginFile file, List<Scheduler> earlier)
    {
        string where = $"{file.ShownPath}, class {type.Name}";
        const BindingFlags AnyAccess = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;
        ConstructorInfo constructor = type.GetConstructor(AnyAccess, Type.EmptyTypes) ?? throw new PluginException(
            $"{where}: a scheduler needs a constructor without parameters. Make them Options, "
            + "or make the class abstract if it is only a base for others.");
        Scheduler scheduler;
        string? objection;
        try
        {
            scheduler = (Scheduler)constructor.Invoke(null);
            objection = PluginNames.ObjectionTo(scheduler.Name, earlier.Select(other => other.Name))
                ?? PluginNames.ObjectionTo(scheduler.Options);
        }
        catch (Exception exception) when (SchedulerException.ShouldWrap(exception))
        {
            throw new PluginException(
                $"{where} could not be set up{SchedulerException.Describe(exception, type.Assembly)}", exception);
        }

        return objection is null ? scheduler : throw new PluginException($"{where}: {objection}");
    }
}
