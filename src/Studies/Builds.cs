using D2DActors.Grains.Copying;

namespace D2DActors.Studies;

/// <summary>
/// A researcher edits a scheduler, rebuilds, and resumes a sweep: its points then come from two algorithms.
/// So all saved work names the build that made it, and carrying on with another build gives a warning.
/// </summary>
internal static class Builds
{
    public static string Current => BuildStamp.Current;

    /// <summary>Empty if all the saved work is this build's.</summary>
    /// <param name="saved">The builds that made it. Null stands for release 1.0.0, which stored no build.</param>
    public static string[] Warnings(IEnumerable<string?> saved)
    {
        string[] others = [.. saved.Select(build => build ?? "1.0.0").Except([Current]).Order(StringComparer.Ordinal)];
        return others.Length == 0 ? [] :
        [
            $"Part or all of this work was done by another build of d2d ({string.Join(", ", others)}) than this one "
            + $"({Current}). If a scheduler or the model has changed since, start again with --overwrite.",
        ];
    }
}
