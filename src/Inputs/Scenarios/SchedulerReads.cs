using System.Collections.Concurrent;
using System.Reflection;
using System.Reflection.Metadata;
using D2DActors.Model.Scheduling;

namespace D2DActors.Inputs.Scenarios;

/// <summary>
/// Tells what a scheduler may read. A plug-in's compiled code lists every member that it uses, so one that is not
/// listed is certainly never read. Where that cannot be told, the scheduler may read anything.
/// </summary>
internal static class SchedulerReads
{
    private static readonly ConcurrentDictionary<string, HashSet<string>?> NamesByScheduler = [];

    /// <summary>Through these a plug-in can read a member without naming it.</summary>
    private static readonly string[] Detours = [nameof(SchedulerCatalog), nameof(PropertyInfo), "Binder"];

    /// <param name="name">A type such as "SchedulerMemory", or a member such as "Protocol.Tau".</param>
    /// <param name="builtIns">The built-in schedulers that read it.</param>
    public static bool MayRead(this Scheduler scheduler, string name, params string[] builtIns) =>
        SchedulerCatalog.IsBuiltIn(scheduler.Name)
            ? builtIns.Contains(scheduler.Name)
            : NamesByScheduler.GetOrAdd(scheduler.Name, _ => NamesIn(scheduler))?.Contains(name) ?? true;

    private static unsafe HashSet<string>? NamesIn(Scheduler scheduler)
    {
        // Unlike a plug-in, a program's own scheduler may have code in other libraries.
        if (SchedulerCatalog.PluginOf(scheduler.Name) is null
            || !scheduler.GetType().Assembly.TryGetRawMetadata(out byte* start, out int length))
        {
            return null;
        }

        var code = new MetadataReader(start, length);
        HashSet<string> names = [];
        foreach (MemberReference member in code.MemberReferences.Select(code.GetMemberReference))
        {
            if (member.Parent.Kind == HandleKind.TypeReference)
            {
                string type = code.GetString(code.GetTypeReference((TypeReferenceHandle)member.Parent).Name);
                names.Add(type);
                names.Add($"{type}.{code.GetString(member.Name).Replace("get_", "", StringComparison.Ordinal)}");
            }
        }

        return names.Overlaps(Detours) ? null : names;
    }
}
