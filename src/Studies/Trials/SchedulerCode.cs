using System.Collections;
using System.Reflection;
using System.Reflection.Metadata;
using System.Runtime.CompilerServices;
using D2DActors.Model.Scheduling;

namespace D2DActors.Studies.Trials;

/// <summary>A field that all pairs share, with the numbers that it holds at one moment.</summary>
internal sealed record SharedField(string Name, bool IsNumber, object[] Values);

/// <summary>Looks into a plug-in for the usual causes of a result that cannot be repeated, to name them.</summary>
internal static class SchedulerCode
{
    private const BindingFlags Declared = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    /// <summary>Types of .NET that give other values in every run, or in every process.</summary>
    private static readonly string[] Unrepeatable =
    [
        "System.Random", "System.DateTime", "System.DateTimeOffset", "System.Guid", "System.HashCode",
        "System.Diagnostics.Stopwatch", "System.Security.Cryptography.RandomNumberGenerator",
    ];

    /// <summary>The names of those that the scheduler's plug-in uses anywhere.</summary>
    public static unsafe string[] UnrepeatableTypes(Scheduler scheduler)
    {
        if (!scheduler.GetType().Assembly.TryGetRawMetadata(out byte* start, out int length))
        {
            return [];
        }

        var metadata = new MetadataReader(start, length);
        IEnumerable<string> used = metadata.TypeReferences.Select(metadata.GetTypeReference)
            .Select(type => $"{metadata.GetString(type.Namespace)}.{metadata.GetString(type.Name)}");
        return [.. Unrepeatable.Intersect(used)];
    }

    /// <summary>
    /// The values of the fields that all pairs and all runs share: the static ones, and the scheduler's own. Numbers
    /// and collections of numbers are read, and any other object is not.
    /// </summary>
    public static SharedField[] SharedFields(Scheduler scheduler)
    {
        IEnumerable<SharedField> fields =
            from type in scheduler.GetType().Assembly.GetTypes()
            where !type.ContainsGenericParameters && !type.Name.StartsWith('<')
            where !type.IsDefined(typeof(CompilerGeneratedAttribute))
            from field in type.GetFields(Declared | BindingFlags.Static | BindingFlags.Instance)
            where field.IsStatic || type.IsInstanceOfType(scheduler)
            select new SharedField(NameOf(field), field.FieldType.IsPrimitive, Read(field, scheduler));
        return [.. fields];
    }

    private static object[] Read(FieldInfo field, Scheduler scheduler)
    {
        try
        {
            return field.GetValue(scheduler) switch
            {
                ICollection items => [items.Count, .. items.OfType<object>().Where(item => item.GetType().IsPrimitive)],
                { } value when value.GetType().IsPrimitive => [value],
                _ => [],
            };
        }
        catch (Exception exception) when (exception is TargetInvocationException or TypeInitializationException)
        {
            // Its class cannot be set up, so no run that got this far has used it.
            return [];
        }
    }

    /// <summary>The field behind a property is named &lt;Count&gt;k__BackingField.</summary>
    private static string NameOf(FieldInfo field) =>
        $"{field.DeclaringType!.Name}.{field.Name.TrimStart('<').Split('>')[0]}";
}
