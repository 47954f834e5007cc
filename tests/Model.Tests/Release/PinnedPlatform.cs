using System.Runtime.InteropServices;

namespace D2DActors.Model.Tests.Release;

/// <summary>
/// .NET takes logarithms and powers from the C library, whose last bit depends on the library and on the processor.
/// The pinned results hold only where it rounds as glibc 2.36 does on x86-64 with FMA.
/// </summary>
internal static class PinnedPlatform
{
    /// <summary>Many, since two good libraries agree on nearly every argument.</summary>
    private const int Arguments = 200_000;

    /// <summary>The hashes are from Python's math module on that platform.</summary>
    private static readonly (string Name, Func<double, double> Function, ulong Hash)[] Probes =
    [
        ("log", Math.Log, 0x93f623c3e969942c),
        ("log2", Math.Log2, 0x9835cd27d8984532),
        ("log10", Math.Log10, 0xaedda34f6835fe88),
        ("exp", x => Math.Exp(-x), 0x8cd955fb03f0e875),
        ("pow", x => Math.Pow(x, x - 7), 0xfca13374f7c7c45b),
    ];

    private static readonly string[] RoundedOtherwise =
        [.. Probes.Where(probe => HashOf(probe.Function) != probe.Hash).Select(probe => probe.Name)];

    private static bool IsCiOnLinuxX64 =>
        Environment.GetEnvironmentVariable("CI")?.ToUpperInvariant() is "TRUE" or "1"
        && OperatingSystem.IsLinux()
        && RuntimeInformation.ProcessArchitecture == Architecture.X64;

    /// <summary>Skips the test on another platform. CI must check the pins, so there it fails instead.</summary>
    public static void Require()
    {
        if (RoundedOtherwise is [])
        {
            return;
        }

        string reason = $"This system rounds {string.Join(", ", RoundedOtherwise)} differently from the one that the "
            + "pinned results are from: x86-64 Linux with glibc 2.36 and FMA.";
        Assert.False(IsCiOnLinuxX64, $"{reason} CI may not skip them, so run it on such a system.");
        Assert.Skip(reason);
    }

    private static ulong HashOf(Func<double, double> function) => Enumerable.Range(1, Arguments).Aggregate(
        0UL, (hash, step) => (hash * 1099511628211) + BitConverter.DoubleToUInt64Bits(function(step / 9973.0)));
}
