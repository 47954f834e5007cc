using Orleans.Placement;

namespace D2DActors.Grains.Placement;

/// <summary>
/// Keys that say where their grain lives. Orleans would place grains by load and track each in its directory, and
/// it deactivates a healthy grain when the silo that held its entry leaves. A pinned grain has no entry at all.
/// </summary>
internal static class Pinned
{
    internal const char Mark = '~';
    internal const char Separator = '/';

    /// <summary>
    /// The key of the <see cref="PinnedAttribute"/> grain called <paramref name="name"/> on <paramref name="silo"/>.
    /// </summary>
    public static string Key(SiloAddress silo, string name) => $"{Mark}{silo.ToParsableString()}{Separator}{name}";

    public static SiloAddress SiloOf(string key) => SiloAddress.FromParsableString(key[1..EndOfSilo(key)]);

    public static string NameOf(string key) => key[(EndOfSilo(key) + 1)..];

    private static int EndOfSilo(string key) =>
        key.StartsWith(Mark) && key.IndexOf(Separator) is > 0 and int end
            ? end
            : throw new ArgumentException(
                $"'{key}' names no silo. Make the key of a pinned grain with Pinned.Key.", nameof(key));
}

/// <summary>Puts a string-keyed grain on the silo named in its <see cref="Pinned.Key"/>, and nowhere else.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class PinnedAttribute() : PlacementAttribute(new PinnedPlacement());
