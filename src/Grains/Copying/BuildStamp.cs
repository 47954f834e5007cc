using System.Reflection;

namespace D2DActors.Grains.Copying;

/// <summary>
/// Names the code that decides a result. Researchers edit schedulers without raising the version, and a silo
/// that still ran yesterday's scheduler would give wrong numbers without any error.
/// </summary>
internal static class BuildStamp
{
    /// <summary>The version and a hash of the sources, such as 1.0.0+3f9a1c0b77de.</summary>
    public static string Current { get; } = typeof(BuildStamp).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
        .Single(attribute => attribute.Key == nameof(BuildStamp)).Value!;
}
